// SPDX-License-Identifier: GPL-2.0
/* The panel's text. linedisp keeps it, scrolls it and owns the font; we fold and draw it. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/sysfs.h>

#include "line-display.h"
#include "matrix.h"
#include "panel.h"
#include "text.h"

static struct aip1929_panel *aip1929_line_panel(struct linedisp *linedisp)
{
	return container_of(linedisp, struct aip1929_panel, linedisp);
}

static bool aip1929_line_is_matrix(const struct aip1929_panel *panel)
{
	return IS_ENABLED(CONFIG_AIP1929_MATRIX) && panel->layout.num_columns;
}

static unsigned int aip1929_line_get_num_chars(struct linedisp *linedisp)
{
	struct aip1929_panel *panel = aip1929_line_panel(linedisp);

	return aip1929_line_is_matrix(panel) ? aip1929_matrix_figures(&panel->layout) :
					       panel->layout.num_digits;
}

static int aip1929_line_get_map_type(struct linedisp *linedisp)
{
	struct aip1929_panel *panel = aip1929_line_panel(linedisp);

	return panel->layout.segments == 7 ? LINEDISP_MAP_SEG7 : LINEDISP_MAP_SEG14;
}

static size_t aip1929_line_fold(struct linedisp *linedisp, const char *text, size_t len,
				char *cells)
{
	struct aip1929_panel *panel = aip1929_line_panel(linedisp);
	struct kernfs_node *file = READ_ONCE(panel->message_file);

	/* Every write comes here. A reader that this wakes waits for linedisp's lock. */
	if (file)
		sysfs_notify_dirent(file);
	panel->written = true;

	if (aip1929_line_is_matrix(panel))
		return aip1929_matrix_fold(&panel->layout, text, len, cells);

	if (!panel->layout.num_digits && !panel->told_no_digits && len && text[0] != '\n') {
		dev_warn(panel->dev, "digits: the panel has none, so it shows no text\n");
		panel->told_no_digits = true;
	}

	return aip1929_text_fold(&panel->layout, text, len, cells, panel->colons);
}

static void aip1929_line_update(struct linedisp *linedisp)
{
	struct aip1929_panel *panel = aip1929_line_panel(linedisp);
	u8 image[AIP1929_MAX_RAM] = { };

	if (aip1929_line_is_matrix(panel))
		aip1929_matrix_draw(&panel->layout, linedisp->buf, image);
	else
		aip1929_text_draw(&panel->layout, linedisp->map, linedisp->buf, image);
	aip1929_ctrl_set_text(&panel->ctrl, image, panel->colons, panel->written);
	panel->written = false;
}

static const struct linedisp_ops aip1929_line_ops = {
	.get_map_type = aip1929_line_get_map_type,
	.fold = aip1929_line_fold,
	.update = aip1929_line_update,
	.no_greeting = true,
};

static const struct linedisp_ops aip1929_line_matrix_ops = {
	.get_num_chars = aip1929_line_get_num_chars,
	.fold = aip1929_line_fold,
	.update = aip1929_line_update,
	.cells_per_byte = AIP1929_MATRIX_CELLS_PER_BYTE,
	.scroll_step_ms = AIP1929_MATRIX_STEP_MS,
	.no_greeting = true,
};

/* The LED device goes before the line does, but this reference keeps its file safe to notify. */
void aip1929_line_notify_led(struct aip1929_panel *panel)
{
	WRITE_ONCE(panel->message_file, sysfs_get_dirent(panel->led.dev->kobj.sd, "message"));
}

static void aip1929_line_unregister(void *data)
{
	struct aip1929_panel *panel = data;

	linedisp_unregister(&panel->linedisp);
	sysfs_put(panel->message_file);
}

int aip1929_line_register(struct aip1929_panel *panel)
{
	int ret;

	if (aip1929_line_is_matrix(panel))
		ret = linedisp_register(&panel->linedisp, panel->dev, panel->layout.num_columns,
					&aip1929_line_matrix_ops);
	else
		ret = linedisp_register(&panel->linedisp, panel->dev, panel->layout.num_digits,
					&aip1929_line_ops);
	if (ret)
		return ret;

	if (panel->linedisp.map)
		aip1929_text_mend_font(panel->linedisp.map);

	return devm_add_action_or_reset(panel->dev, aip1929_line_unregister, panel);
}

MODULE_IMPORT_NS("LINEDISP");
