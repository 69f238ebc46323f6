// SPDX-License-Identifier: GPL-2.0
/*
 * Text to cells, and cells to segments.
 *
 * A cell is one byte for one digit: a code and a bit for the point. So
 * linedisp, which scrolls bytes, moves whole digits with their points.
 */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "charset.h"
#include "layout.h"
#include "line-display.h"
#include "text.h"

#define AIP1929_CELL_POINT	BIT(7)

#define AIP1929_DEGREE_SEG7	0x63
#define AIP1929_DEGREE_SEG14	0xe3

/* What a separator may become. It takes the first of those allowed that its place offers. */
#define AIP1929_AS_COLON	BIT(0)	/* the colon LED that is known to be there */
#define AIP1929_AS_ANY_COLON	BIT(1)	/* colon LEDs, wherever they are */
#define AIP1929_AS_POINT	BIT(2)	/* the point of the digit before */
#define AIP1929_AS_GLYPH	BIT(3)	/* a digit of its own */
#define AIP1929_AS_LIGHT	(AIP1929_AS_COLON | AIP1929_AS_ANY_COLON | AIP1929_AS_POINT)

/**
 * struct aip1929_try - a way to make a text stand still
 * @dot: what a '.' or a ',' may become; a colon only between two numerals
 * @time: what a ':' between two numerals may become
 * @colon: what any other ':' may become
 * @slides: the text may move right
 * @for_room: the text would scroll, so a point will do for the colon of 14 or 16 segments
 */
struct aip1929_try {
	u8 dot, time, colon;
	bool slides, for_room;
};

/* The first that works is taken. The manual has them in the same order. */
static const struct aip1929_try aip1929_tries[] = {
	{
		.dot = AIP1929_AS_POINT,
		.time = AIP1929_AS_COLON,
		.colon = AIP1929_AS_COLON,
		.slides = true,
	}, {
		.dot = AIP1929_AS_POINT | AIP1929_AS_GLYPH,
		.time = AIP1929_AS_COLON,
		.colon = AIP1929_AS_COLON,
		.slides = true,
	}, {
		.dot = AIP1929_AS_POINT,
		.time = AIP1929_AS_LIGHT,
		.colon = AIP1929_AS_ANY_COLON | AIP1929_AS_GLYPH,
		.slides = true,
	}, {
		.dot = AIP1929_AS_POINT | AIP1929_AS_GLYPH,
		.time = AIP1929_AS_LIGHT | AIP1929_AS_GLYPH,
		.colon = AIP1929_AS_ANY_COLON | AIP1929_AS_GLYPH,
	}, {
		.dot = AIP1929_AS_POINT | AIP1929_AS_GLYPH,
		.time = AIP1929_AS_LIGHT | AIP1929_AS_GLYPH,
		.colon = AIP1929_AS_ANY_COLON | AIP1929_AS_POINT,
		.slides = true,
		.for_room = true,
	}, {
		.dot = AIP1929_AS_POINT | AIP1929_AS_COLON | AIP1929_AS_GLYPH,
		.time = AIP1929_AS_LIGHT | AIP1929_AS_GLYPH,
		.colon = AIP1929_AS_ANY_COLON,
		.slides = true,
		.for_room = true,
	},
};

/**
 * struct aip1929_still - a text that is being laid out
 * @layout: the panel
 * @codes: the text
 * @count: its length
 * @cells: the result
 * @colons: image of the colon LEDs that the result lights
 * @blinks: a blank may be a colon that is dark
 * @digit: the next free one
 * @dark: the digit after the last such blank, or 0
 * @bare: the digit before it shows a character, and no point yet
 * @unplaced: the colon LEDs whose places are unknown are to light too
 * @all: all of them are
 */
struct aip1929_still {
	const struct aip1929_layout *layout;
	const u8 *codes;
	size_t count;
	u8 cells[AIP1929_MAX_DIGITS];
	u8 *colons;
	bool blinks;
	unsigned int digit, dark;
	bool bare, unplaced, all;
};

static bool aip1929_text_is_dot(u8 code)
{
	return code == '.' || code == ',';
}

static bool aip1929_text_between_numerals(const u8 *codes, size_t count, size_t i)
{
	return i && i + 1 < count && isdigit(codes[i - 1]) && isdigit(codes[i + 1]);
}

/* Whether the code at @i is a blank that may be a dark colon. Beside a lit one it is not. */
static bool aip1929_text_is_dark_colon(const struct aip1929_still *still, size_t i)
{
	const u8 *codes = still->codes;

	return still->blinks && codes[i] == ' ' && still->dark != still->digit &&
	       i && codes[i - 1] != ':' && (i + 1 == still->count || codes[i + 1] != ':');
}

/* What the code at @i may become on this panel */
static u8 aip1929_text_uses(const struct aip1929_still *still, const struct aip1929_try *try,
			    size_t i)
{
	bool between = aip1929_text_between_numerals(still->codes, still->count, i);
	const struct aip1929_layout *layout = still->layout;
	u8 barred = 0;

	if (aip1929_text_is_dot(still->codes[i]))
		return between ? try->dot : try->dot & ~AIP1929_AS_COLON;
	if (aip1929_text_is_dark_colon(still, i))
		return AIP1929_AS_COLON | (AIP1929_AS_GLYPH & (between ? try->time : U8_MAX));
	if (still->codes[i] != ':')
		return AIP1929_AS_GLYPH;

	if (!between) {
		barred |= layout->has_colon ? 0 : AIP1929_AS_ANY_COLON;
		barred |= layout->colon_unplaced ? AIP1929_AS_COLON : 0;
		return try->colon & ~barred;
	}

	/* An LED that is known to be elsewhere would make another number of it. */
	barred |= layout->colon_unplaced ? 0 : AIP1929_AS_ANY_COLON;
	barred |= layout->segments == 7 || try->for_room ? 0 : AIP1929_AS_POINT;
	return try->time & ~barred;
}

static bool aip1929_text_take_point(struct aip1929_still *still)
{
	if (!still->bare || !aip1929_layout_has_point(still->layout, still->digit - 1))
		return false;

	still->cells[still->digit - 1] |= AIP1929_CELL_POINT;
	still->bare = false;
	return true;
}

/* Give the code at @i a light that takes no digit, and return whether there is one. */
static bool aip1929_text_light(struct aip1929_still *still, u8 uses, size_t i)
{
	bool lit = still->codes[i] != ' ';

	if (aip1929_text_is_dot(still->codes[i]) && aip1929_text_take_point(still))
		return true;

	if (uses & AIP1929_AS_COLON && still->digit &&
	    aip1929_layout_draw_colon(still->layout, still->digit - 1, lit, still->colons)) {
		if (!lit) {
			still->dark = still->digit;
			still->bare = false;
		}
		return true;
	}

	if (uses & AIP1929_AS_ANY_COLON) {
		still->unplaced = true;
		still->all |= !aip1929_text_between_numerals(still->codes, still->count, i);
		return true;
	}

	return uses & AIP1929_AS_POINT && aip1929_text_take_point(still);
}

/* Lay the text out from the digit @shift on, and return whether that works. */
static bool aip1929_text_place(struct aip1929_still *still, const struct aip1929_try *try,
			       unsigned int shift)
{
	const struct aip1929_layout *layout = still->layout;

	memset(still->cells, AIP1929_CODE_BLANK, layout->num_digits);
	memset(still->colons, 0, AIP1929_MAX_RAM);
	still->digit = shift;
	still->dark = 0;
	still->bare = false;
	still->unplaced = false;
	still->all = false;

	for (size_t i = 0; i < still->count; i++) {
		u8 code = still->codes[i], uses = aip1929_text_uses(still, try, i);
		bool dot = aip1929_text_is_dot(code);

		if (aip1929_text_light(still, uses, i))
			continue;

		if (still->digit == layout->num_digits) {
			/* Padding may be pushed off the end. */
			if (code != ' ' || !shift--)
				return false;
			still->bare = false;
			continue;
		}

		/* A dot that follows no character has its light in a point that stands alone. */
		if (!(uses & AIP1929_AS_GLYPH) &&
		    !(dot && !still->bare && aip1929_layout_has_point(layout, still->digit)))
			return false;

		still->cells[still->digit++] = code;
		still->bare = !dot;
	}

	if (still->unplaced)
		aip1929_layout_draw_colons(layout, still->all, still->colons);
	return !(still->all && still->dark);
}

static bool aip1929_text_fit(struct aip1929_still *still)
{
	int room = still->layout->num_digits;

	for (size_t i = 0; i < still->count && room >= 0; i++)
		room -= !memchr(".,: ", still->codes[i], 4);

	for (unsigned int i = 0; i < ARRAY_SIZE(aip1929_tries); i++)
		for (int shift = 0; shift <= room && (!shift || aip1929_tries[i].slides); shift++)
			if (aip1929_text_place(still, &aip1929_tries[i], shift))
				return true;

	return false;
}

/* A cell that scrolls visits every digit, so it takes a point only if all have one. */
static size_t aip1929_text_fold_scrolling(const struct aip1929_layout *layout, u8 *cells,
					  size_t count)
{
	bool for_colons = layout->segments == 7 && !layout->has_colon, point_free = false;
	size_t folded = 0;

	for (unsigned int i = 0; i < layout->num_digits; i++)
		if (!aip1929_layout_has_point(layout, i))
			return count;

	for (size_t i = 0; i < count && for_colons; i++)
		if (cells[i] == ':' && aip1929_text_between_numerals(cells, count, i))
			cells[i] = '.';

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
	bool fits = aip1929_text_fit(&still);

	/* Scripts blink a colon by writing a blank in its place, which must not scroll. */
	if (!fits && layout->num_colons) {
		still.blinks = true;
		fits = aip1929_text_fit(&still);
	}

	if (fits) {
		memcpy(cells, still.cells, layout->num_digits);
		return layout->num_digits;
	}

	memset(colons, 0, AIP1929_MAX_RAM);
	return layout->num_digits ? aip1929_text_fold_scrolling(layout, cells, still.count) : 0;
}

/* In the kernel's font these look like figures or other letters, and * like no degree. */
void aip1929_text_mend_font(struct linedisp_map *font)
{
	static const u8 glyphs[][2] = {
		{ 'B', 0x7c }, { 'D', 0x5e }, { 'G', 0x3d }, { 'g', 0x3d }, { 'K', 0x75 },
		{ 'Q', 0x67 }, { 'R', 0x50 }, { 'Y', 0x6e }, { '*', AIP1929_DEGREE_SEG7 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(glyphs) && font->type == LINEDISP_MAP_SEG7; i++)
		font->map.seg7.table[glyphs[i][0]] = glyphs[i][1];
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

/* A glyph of 14 segments on 16, where both halves of a and of d light together */
static u32 aip1929_text_widen(u32 glyph)
{
	return (glyph & BIT(BIT_SEG14_A)) |
	       (glyph & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) << 1 |
	       (glyph & GENMASK(15, BIT_SEG14_D)) << 2;
}

/* Draw a cell on each digit. No other bit of @image changes. */
void aip1929_text_draw(const struct aip1929_layout *layout, struct linedisp_map *font,
		       const u8 *cells, u8 *image)
{
	u32 point = BIT(layout->segments);

	for (unsigned int i = 0; i < layout->num_digits; i++) {
		u32 glyph = aip1929_text_glyph(font, cells[i] & ~AIP1929_CELL_POINT);

		if (layout->segments == 16)
			glyph = aip1929_text_widen(glyph);

		if (cells[i] & AIP1929_CELL_POINT)
			glyph |= point;
		else if (aip1929_text_is_dot(cells[i]) && aip1929_layout_has_point(layout, i))
			glyph = point;

		aip1929_layout_draw(layout, i, glyph, image);
	}
}
