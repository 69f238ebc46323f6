// SPDX-License-Identifier: GPL-2.0
/*
 * Text to cells, and cells to segments.
 *
 * A cell is one byte for one digit: a code and a bit for the point. So
 * linedisp, which scrolls bytes, moves whole digits with their points.
 */

#include <linux/bits.h>
#include <linux/string.h>

#include "charset.h"
#include "layout.h"
#include "line-display.h"
#include "text.h"

#define AIP1929_CELL_POINT	BIT(7)

#define AIP1929_DEGREE_SEG7	0x63
#define AIP1929_DEGREE_SEG14	0xe3

/* What a ':' in a still text does */
enum aip1929_colon_use {
	AIP1929_COLON_IS_GLYPH,
	AIP1929_COLON_IS_POINT,
	AIP1929_COLON_LIGHTS_ALL,
	AIP1929_COLON_LIGHTS_ITS_OWN,
};

/**
 * struct aip1929_still - tries at making a text stand still
 * @layout: the panel
 * @codes: the text
 * @count: its length
 * @cells: the result
 * @colons: image of the colon LEDs that the result lights
 */
struct aip1929_still {
	const struct aip1929_layout *layout;
	const u8 *codes;
	size_t count;
	u8 cells[AIP1929_MAX_DIGITS];
	u8 *colons;
};

static bool aip1929_text_is_dot(u8 code)
{
	return code == '.' || code == ',';
}

/* Lay the text out from the digit @shift on, and return whether that works. */
static bool aip1929_text_place(struct aip1929_still *still, enum aip1929_colon_use use,
			       unsigned int shift)
{
	const struct aip1929_layout *layout = still->layout;
	unsigned int digit = shift;
	bool point_free = false;

	memset(still->cells, AIP1929_CODE_BLANK, layout->num_digits);
	memset(still->colons, 0, AIP1929_MAX_RAM);

	for (size_t i = 0; i < still->count; i++) {
		u8 code = still->codes[i];
		bool colon = code == ':' && use != AIP1929_COLON_IS_GLYPH;

		if (colon && use == AIP1929_COLON_LIGHTS_ALL) {
			memcpy(still->colons, layout->colon, AIP1929_MAX_RAM);
		} else if (colon && use == AIP1929_COLON_LIGHTS_ITS_OWN) {
			if (!digit || !aip1929_layout_draw_colon(layout, digit - 1, still->colons))
				return false;
		} else if ((colon || aip1929_text_is_dot(code)) && point_free) {
			still->cells[digit - 1] |= AIP1929_CELL_POINT;
			point_free = false;
		} else if (colon) {
			return false;
		} else if (digit < layout->num_digits) {
			point_free = !aip1929_text_is_dot(code) &&
				     aip1929_layout_has_point(layout, digit);
			still->cells[digit++] = code;
		} else if (code == ' ' && shift) {
			/* Padding may be pushed off the end. */
			point_free = false;
			shift--;
		} else {
			return false;
		}
	}

	return true;
}

static bool aip1929_text_fit(struct aip1929_still *still)
{
	const struct aip1929_layout *layout = still->layout;

	if (!layout->has_colon)
		return aip1929_text_place(still, AIP1929_COLON_IS_GLYPH, 0) ||
		       aip1929_text_place(still, AIP1929_COLON_IS_POINT, 0);

	if (!layout->colon_unplaced && memchr(still->codes, ':', still->count))
		for (unsigned int shift = 0; shift < layout->num_digits; shift++)
			if (aip1929_text_place(still, AIP1929_COLON_LIGHTS_ITS_OWN, shift))
				return true;

	return aip1929_text_place(still, AIP1929_COLON_LIGHTS_ALL, 0);
}

/* A cell that scrolls visits every digit, so it takes a point only if all have one. */
static size_t aip1929_text_fold_scrolling(const struct aip1929_layout *layout, u8 *cells,
					  size_t count)
{
	bool point_free = false;
	size_t folded = 0;

	for (unsigned int i = 0; i < layout->num_digits; i++)
		if (!aip1929_layout_has_point(layout, i))
			return count;

	for (size_t i = 0; i < count; i++) {
		bool dot = aip1929_text_is_dot(cells[i]);

		if (dot && point_free)
			cells[folded - 1] |= AIP1929_CELL_POINT;
		else
			cells[folded++] = cells[i];
		point_free = !dot;
	}

	return folded;
}

/**
 * aip1929_text_fold() - turn text into cells
 * @layout: the panel
 * @text: any bytes
 * @len: their number
 * @cells: room for @len cells, and for no fewer than the panel has digits
 * @colons: set to the image of the colon LEDs that the text lights
 *
 * Return: the number of cells. Text that fits is padded to the panel's digits.
 */
size_t aip1929_text_fold(const struct aip1929_layout *layout, const u8 *text, size_t len,
			 u8 *cells, u8 *colons)
{
	struct aip1929_still still = {
		.layout = layout,
		.codes = cells,
		.count = aip1929_charset_last_line(text, len, cells),
		.colons = colons,
	};

	if (aip1929_text_fit(&still)) {
		memcpy(cells, still.cells, layout->num_digits);
		return layout->num_digits;
	}

	memset(colons, 0, AIP1929_MAX_RAM);
	return layout->num_digits ? aip1929_text_fold_scrolling(layout, cells, still.count) : 0;
}

static u16 aip1929_text_glyph(struct linedisp_map *font, u8 code)
{
	bool seg7 = font->type == LINEDISP_MAP_SEG7;

	if (code == AIP1929_CODE_BLANK)
		return 0;
	if (code == AIP1929_CODE_DEGREE)
		return seg7 ? AIP1929_DEGREE_SEG7 : AIP1929_DEGREE_SEG14;

	return seg7 ? map_to_seg7(&font->map.seg7, code) : map_to_seg14(&font->map.seg14, code);
}

/* Draw a cell on each digit. No other bit of @image changes. */
void aip1929_text_draw(const struct aip1929_layout *layout, struct linedisp_map *font,
		       const u8 *cells, u8 *image)
{
	u16 point = BIT(layout->segments);

	for (unsigned int i = 0; i < layout->num_digits; i++) {
		u16 glyph = aip1929_text_glyph(font, cells[i] & ~AIP1929_CELL_POINT);

		if (cells[i] & AIP1929_CELL_POINT)
			glyph |= point;
		else if (aip1929_text_is_dot(cells[i]) && aip1929_layout_has_point(layout, i))
			glyph = point;

		aip1929_layout_draw(layout, i, glyph, image);
	}
}
