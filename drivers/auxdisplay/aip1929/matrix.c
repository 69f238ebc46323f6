// SPDX-License-Identifier: GPL-2.0
/*
 * Text on a dot matrix.
 *
 * A cell is one byte for one column, with bit 0 for its top dot. So linedisp,
 * which scrolls bytes, moves a text by a column at each step.
 */

#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/property.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"
#include "matrix.h"
#include "panel.h"
#include "property.h"

static_assert(AIP1929_FONT_DEGREE == AIP1929_CODE_DEGREE);
static_assert(AIP1929_FONT_SLOT <= AIP1929_MATRIX_CELLS_PER_BYTE);

static int aip1929_matrix_read_dots(struct aip1929_panel *panel, struct fwnode_handle *node,
				    struct aip1929_column *column)
{
	struct aip1929_layout *layout = &panel->layout;
	struct device *dev = panel->dev;
	u32 pairs[2 * AIP1929_MAX_ROWS];
	char why[AIP1929_WHY_SIZE];
	int cells, bit;

	cells = aip1929_count_cells(dev, node, "dots");
	if (cells < 0)
		return cells;
	if (cells % 2 || cells < 2 * AIP1929_MIN_ROWS || cells > 2 * AIP1929_MAX_ROWS ||
	    fwnode_property_read_u32_array(node, "dots", pairs, cells))
		return aip1929_refuse(dev, node, "dots",
				      "must be %d to %d pairs, but has %d numbers",
				      AIP1929_MIN_ROWS, AIP1929_MAX_ROWS, cells);
	if (layout->rows && layout->rows != cells / 2)
		return aip1929_refuse(dev, node, "dots", "%d rows, but another column has %u",
				      cells / 2, layout->rows);
	layout->rows = cells / 2;

	for (unsigned int row = 0; row < layout->rows; row++) {
		bit = aip1929_layout_claim(layout, pairs[2 * row], pairs[2 * row + 1], why);
		if (bit < 0)
			return aip1929_refuse(dev, node, "dots", "%s", why);

		column->bits[row] = bit;
		aip1929_image_assign(layout->text, bit, true);
	}

	column->wired = true;
	return 0;
}

static int aip1929_matrix_column(struct aip1929_panel *panel, struct fwnode_handle *node)
{
	struct aip1929_layout *layout = &panel->layout;
	struct device *dev = panel->dev;
	int index;

	index = aip1929_read_position(dev, node, layout->num_columns, "columns");
	if (index < 0)
		return index;
	if (layout->columns[index].wired)
		return aip1929_refuse(dev, node, "reg", "%d is used twice", index);

	return aip1929_matrix_read_dots(panel, node, &layout->columns[index]);
}

/* Read the node "columns" into a layout that has no digits. */
int aip1929_matrix_parse(struct aip1929_panel *panel, struct fwnode_handle *columns)
{
	struct aip1929_layout *layout = &panel->layout;
	struct device *dev = panel->dev;
	int ret;

	fwnode_for_each_available_child_node_scoped(columns, node)
		layout->num_columns++;

	if (!layout->num_columns || layout->num_columns > AIP1929_MAX_COLUMNS)
		return aip1929_refuse(dev, dev_fwnode(dev), "columns", "%u, but must be 1 to %d",
				      layout->num_columns, AIP1929_MAX_COLUMNS);

	layout->columns = devm_kcalloc(dev, layout->num_columns, sizeof(*layout->columns),
				       GFP_KERNEL);
	if (!layout->columns)
		return -ENOMEM;

	fwnode_for_each_available_child_node_scoped(columns, node) {
		ret = aip1929_matrix_column(panel, node);
		if (ret)
			return ret;
	}

	return 0;
}

/* How many figures fit. The last needs no gap. */
unsigned int aip1929_matrix_figures(const struct aip1929_layout *layout)
{
	unsigned int gap = aip1929_font_gap('0', false);

	return (layout->num_columns + gap) / (aip1929_font_width(layout->rows, '0') + gap);
}

/* Put a character's columns before @end, and return the first. */
static u8 *aip1929_matrix_put(unsigned int rows, u8 code, u8 *end)
{
	unsigned int width = aip1929_font_width(rows, code);
	u8 *first = end - width;

	memset(first, 0, width);
	for (unsigned int y = 0; y < aip1929_font_height(rows); y++) {
		const char *picture = aip1929_font_row(rows, code, y);

		for (unsigned int x = 0; x < width; x++)
			if (picture[x] == '#')
				first[x] |= BIT(y);
	}

	return first;
}

/**
 * aip1929_matrix_fold() - turn text into columns
 * @layout: the panel
 * @text: any bytes
 * @len: their number
 * @cells: room for AIP1929_MATRIX_CELLS_PER_BYTE cells for each byte, and for no
 *         fewer than the panel has columns
 *
 * Return: the number of cells. Text that fits is centred in the panel's columns.
 */
size_t aip1929_matrix_fold(const struct aip1929_layout *layout, const u8 *text, size_t len,
			   u8 *cells)
{
	unsigned int count = aip1929_charset_last_line(text, len, cells);
	unsigned int rows = layout->rows, total = layout->num_columns;
	unsigned int loose = aip1929_font_text_width(rows, cells, count, false);
	unsigned int least = aip1929_font_text_width(rows, cells, count, true);
	bool tight = loose > total && least <= total;
	unsigned int width = tight ? least : loose;
	u8 *at = cells + width;

	/* A text that scrolls has a gap before it starts again. */
	if (width > total)
		total = width + 1;
	else
		at += (total - width) / 2;
	memset(at, 0, cells + total - at);

	/* From the end, so that no column overwrites a code that is still needed. */
	for (unsigned int i = count; i--;) {
		u8 code = cells[i];

		if (i + 1 < count && aip1929_font_gap(code, tight))
			*--at = 0;
		at = aip1929_matrix_put(rows, code, at);
	}

	memset(cells, 0, at - cells);
	return total;
}

/* Draw a cell on each column. No other bit of @image changes. */
void aip1929_matrix_draw(const struct aip1929_layout *layout, const u8 *cells, u8 *image)
{
	unsigned int right = layout->num_columns - 1, bottom = layout->rows - 1;

	for (unsigned int x = 0; x <= right; x++) {
		const u16 *bits = layout->columns[layout->turned ? right - x : x].bits;

		for (unsigned int y = 0; y <= bottom; y++)
			aip1929_image_assign(image, bits[layout->turned ? bottom - y : y],
					     cells[x] & BIT(y));
	}
}
