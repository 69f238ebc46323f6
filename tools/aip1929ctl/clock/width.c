// SPDX-License-Identifier: GPL-2.0
/* How many digits a text takes. Only the driver knows for sure; this follows its main rules. */

#include <string.h>

#include "clock/width.h"

#include "../../../drivers/auxdisplay/aip1929/font.h"

/* Any character beyond ASCII but the degree sign is taken to be as wide as can be. */
static int matrix_width(const struct icons *icons, const char *start, const char *end)
{
	u8 *codes = allocate(end - start);
	unsigned int count = 0, tight;

	for (const char *at = start; at < end; at++)
		if ((*at & 0xc0) != 0x80)
			codes[count++] = after(at, "\xc2\xb0") ? AIP1929_FONT_DEGREE :
					 *at & 0x80 ? 'W' : *at;

	/* A text that scrolls has all its gaps, and one more at its end. */
	tight = aip1929_font_text_width(icons->rows, codes, count, true);
	return (int)tight <= icons->digits ? tight :
	       aip1929_font_text_width(icons->rows, codes, count, false) + 1;
}

/* Whether a separator after this digit has a light there that takes no digit */
static bool has_light(const struct icons *icons, char separator, int digit)
{
	for (size_t i = 0; i < icons->colon_count && separator == ':'; i++)
		if (icons->colons[i].after == digit || icons->colons[i].after == NO_PLACE)
			return true;

	return digit >= 0 ? icons->has_point[digit % MAX_DIGITS] : icons->points;
}

/* The digits or columns that a text's last line takes, if it ends at the panel's right edge */
int text_width(const struct icons *icons, const char *text)
{
	const char *at = text + strlen(text), *line;
	int count = 0;

	while (at > text && strchr("\r\n", at[-1]))
		at--;

	line = memrchr(text, '\n', at - text);
	text = line ? line + 1 : text;
	if (icons->rows)
		return matrix_width(icons, text, at);

	while (at-- > text) {
		bool joins = strchr(".,:", *at) && at > text && !strchr(".,:", at[-1]) &&
			     has_light(icons, *at, icons->digits - 1 - count);

		count += !joins && (*at & 0xc0) != 0x80;
	}

	return count;
}

/* The seconds that a text takes to go round once, or 0 if it stands still */
double round_seconds(const struct icons *icons, const char *text)
{
	int width = text_width(icons, text);

	return width > icons->digits ?
	       width * display_number(icons->display, "scroll_step_ms") / 1000.0 : 0;
}
