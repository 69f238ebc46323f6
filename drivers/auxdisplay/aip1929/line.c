// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's text, on top of linedisp, which scrolls it and owns the font.
 *
 * linedisp takes input only through its sysfs files, and they have no lock:
 * two writers can free the message twice. So the files are taken off its
 * device, and their handlers are called from here, one at a time.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "controller.h"
#include "line-display.h"
#include "line.h"
#include "text.h"

/**
 * struct aip1929_line - freed with the last reference to linedisp's device
 * @linedisp: its message is the folded text
 * @ctrl: not valid once @gone is set
 * @files: linedisp's attributes
 * @lock: serialises the calls to @files, and protects @gone to @len
 * @gone: the driver is unbound
 * @text: as it was written, without the final newline
 * @len: length of @text
 * @draw_lock: protects the rest; taken after @lock and before the controller's
 * @muted: @window is not drawn; changes only under both locks
 * @colons: the colon LEDs that the text lights; changes only under @lock while @muted
 * @window: the cells that linedisp showed last
 */
struct aip1929_line {
	struct linedisp linedisp;
	struct aip1929_ctrl *ctrl;
	struct device_attribute *files[AIP1929_LINE_FILES];

	struct mutex lock; /* linedisp and the text */
	bool gone;
	char *text;
	size_t len;

	spinlock_t draw_lock; /* what the scroll timer uses */
	bool muted;
	u8 colons[AIP1929_MAX_RAM];
	u8 window[];
};

static struct aip1929_line *to_aip1929_line(struct linedisp *linedisp)
{
	return container_of(linedisp, struct aip1929_line, linedisp);
}

static void aip1929_line_draw(struct aip1929_line *line)
{
	u8 image[AIP1929_MAX_RAM] = { };

	lockdep_assert_held(&line->draw_lock);

	if (line->muted)
		return;

	aip1929_text_draw(line->ctrl->layout, line->linedisp.map, line->window, image);
	aip1929_ctrl_set_text(line->ctrl, image, line->colons);
}

static void aip1929_line_update(struct linedisp *linedisp)
{
	struct aip1929_line *line = to_aip1929_line(linedisp);

	spin_lock_bh(&line->draw_lock);
	memcpy(line->window, linedisp->buf, linedisp->num_chars);
	aip1929_line_draw(line);
	spin_unlock_bh(&line->draw_lock);
}

static int aip1929_line_get_map_type(struct linedisp *linedisp)
{
	const struct aip1929_layout *layout = to_aip1929_line(linedisp)->ctrl->layout;

	return layout->segments == 7 ? LINEDISP_MAP_SEG7 : LINEDISP_MAP_SEG14;
}

static const struct linedisp_ops aip1929_line_ops = {
	.get_map_type = aip1929_line_get_map_type,
	.update = aip1929_line_update,
};

static ssize_t aip1929_line_call(struct aip1929_line *line, enum aip1929_line_file file,
				 const char *buf, size_t count)
{
	lockdep_assert_held(&line->lock);

	return line->files[file]->store(&line->linedisp.dev, line->files[file], buf, count);
}

/* Stop drawing, or draw now and from now on. */
static void aip1929_line_mute(struct aip1929_line *line, bool muted)
{
	spin_lock_bh(&line->draw_lock);
	line->muted = muted;
	aip1929_line_draw(line);
	spin_unlock_bh(&line->draw_lock);
}

/* linedisp stops its timer before it finds that it has no memory. */
static void aip1929_line_resume_scroll(struct aip1929_line *line)
{
	char ms[sizeof("4294967295")];
	int len;

	len = scnprintf(ms, sizeof(ms), "%u", jiffies_to_msecs(line->linedisp.scroll_rate));
	aip1929_line_call(line, AIP1929_LINE_SCROLL, ms, len);
}

static int aip1929_line_show_text(struct aip1929_line *line, const char *text, size_t len)
{
	const struct aip1929_layout *layout = line->ctrl->layout;
	bool was_muted = line->muted;
	u8 colons[AIP1929_MAX_RAM];
	size_t count;
	ssize_t ret;

	u8 *cells __free(kfree) = kmalloc(max_t(size_t, len, layout->num_digits) + 1, GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	count = aip1929_text_fold(layout, text, len, cells, colons);
	/* linedisp drops one final newline, and the last cell may look like one. */
	cells[count++] = '\n';

	/* The new window and the new colon are drawn together. */
	aip1929_line_mute(line, true);
	ret = aip1929_line_call(line, AIP1929_LINE_MESSAGE, cells, count);
	if (ret < 0) {
		aip1929_line_mute(line, was_muted);
		aip1929_line_resume_scroll(line);
		return ret;
	}

	memcpy(line->colons, colons, sizeof(colons));
	aip1929_line_mute(line, false);
	return 0;
}

/* Replace the text. On an error the old text stays. */
int aip1929_line_write(struct aip1929_line *line, const char *text, size_t len)
{
	size_t kept = len && text[len - 1] == '\n' ? len - 1 : len;
	int ret;

	guard(mutex)(&line->lock);

	if (line->gone)
		return -ENODEV;
	if (len > AIP1929_MAX_TEXT)
		return -EMSGSIZE;

	char *copy __free(kfree) = kmemdup(text, kept, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	ret = aip1929_line_show_text(line, text, len);
	if (ret)
		return ret;

	swap(line->text, copy);
	line->len = kept;
	return 0;
}

/* Copy the text, and a newline if it fits. @size is at least AIP1929_MAX_TEXT. */
ssize_t aip1929_line_read(struct aip1929_line *line, char *buf, size_t size)
{
	size_t len;

	guard(mutex)(&line->lock);

	if (line->gone)
		return -ENODEV;

	len = line->len;
	memcpy(buf, line->text, len);
	if (len < size)
		buf[len++] = '\n';

	return len;
}

/* Stop a scroll, and change the RAM under the text. New text draws again. */
void aip1929_line_write_ram(struct aip1929_line *line, const u8 *bytes, unsigned int offset,
			    unsigned int len)
{
	guard(mutex)(&line->lock);

	aip1929_line_mute(line, true);
	/* Clearing needs no memory, so it cannot fail. */
	aip1929_line_call(line, AIP1929_LINE_MESSAGE, "\n", 1);
	aip1929_ctrl_set_ram(line->ctrl, bytes, offset, len);
}

ssize_t aip1929_line_show(struct aip1929_line *line, enum aip1929_line_file file, char *buf)
{
	guard(mutex)(&line->lock);
	return line->files[file]->show(&line->linedisp.dev, line->files[file], buf);
}

ssize_t aip1929_line_store(struct aip1929_line *line, enum aip1929_line_file file,
			   const char *buf, size_t count)
{
	ssize_t ret;

	guard(mutex)(&line->lock);
	ret = aip1929_line_call(line, file, buf, count);

	/* linedisp would show a new font only with the next text. */
	aip1929_line_mute(line, line->muted);
	return ret;
}

void aip1929_line_get(struct aip1929_line *line)
{
	get_device(&line->linedisp.dev);
}

void aip1929_line_put(struct aip1929_line *line)
{
	put_device(&line->linedisp.dev);
}

static void aip1929_line_release(struct device *dev)
{
	struct aip1929_line *line = container_of(dev, struct aip1929_line, linedisp.dev);

	dev->type->release(dev);
	kfree(line->text);
	kfree(line);
}

static void aip1929_line_unregister(void *data)
{
	struct aip1929_line *line = data;

	scoped_guard(mutex, &line->lock)
		line->gone = true;

	linedisp_unregister(&line->linedisp);
}

static int aip1929_line_take_files(struct aip1929_line *line)
{
	const char * const names[AIP1929_LINE_FILES] = {
		[AIP1929_LINE_MESSAGE] = "message",
		[AIP1929_LINE_SCROLL] = "scroll_step_ms",
		[AIP1929_LINE_FONT] = line->ctrl->layout->segments == 7 ? "map_seg7" : "map_seg14",
	};
	struct device *dev = &line->linedisp.dev;
	unsigned int found = 0;

	device_remove_groups(dev, dev->type->groups);

	for (struct attribute **attr = dev->type->groups[0]->attrs; *attr; attr++) {
		int i = match_string(names, AIP1929_LINE_FILES, (*attr)->name);

		if (i >= 0) {
			line->files[i] = container_of(*attr, struct device_attribute, attr);
			found += line->files[i]->show && line->files[i]->store;
		}
	}

	if (found != AIP1929_LINE_FILES)
		return dev_err_probe(dev->parent, -ENXIO, "linedisp lacks a file that we need\n");

	return 0;
}

struct aip1929_line *devm_aip1929_line_register(struct device *dev, struct aip1929_ctrl *ctrl)
{
	unsigned int digits = ctrl->layout->num_digits;
	struct aip1929_line *line;
	int ret;

	line = kzalloc(struct_size(line, window, digits), GFP_KERNEL);
	if (!line)
		return ERR_PTR(-ENOMEM);

	mutex_init(&line->lock);
	spin_lock_init(&line->draw_lock);
	line->ctrl = ctrl;
	/* A panel starts blank, not with linedisp's greeting. */
	line->muted = true;

	ret = linedisp_register(&line->linedisp, dev, digits, &aip1929_line_ops);
	if (ret) {
		/* linedisp has dropped its device before we could take over the release. */
		kfree(line);
		return ERR_PTR(ret);
	}
	line->linedisp.dev.release = aip1929_line_release;

	ret = devm_add_action_or_reset(dev, aip1929_line_unregister, line) ?:
	      aip1929_line_take_files(line) ?:
	      aip1929_line_write(line, "", 0);

	return ret ? ERR_PTR(ret) : line;
}

MODULE_IMPORT_NS("LINEDISP");
