// SPDX-License-Identifier: GPL-2.0
/* How many digits a text takes. Only the driver knows for sure; this follows its main rules. */

#include <string.h>

#include "clock/width.h"

/* Whether a separator after this digit has a light there that takes no digit */
static bool has_light(const struct icons *icons, char separator, int digit)
{
	for (size_t i = 0; i < icons->colon_count && separator == ':'; i++)
		if (icons->colons[i].after == digit || icons->colons[i].after == NO_PLACE)
			return true;

	return digit >= 0 ? icons->has_point[digit % MAX_DIGITS] : icons->points;
}

/* The digits that the last line of a text takes if it ends on the panel's last digit */
int text_width(const struct icons *icons, const char *text)
{
	const char *at = text + strlen(text);
	int count = 0;

	while (at > text && strchr("\r\n", at[-1]))
		at--;

	while (at-- > text && *at != '\n') {
		bool joins = strchr(".,:", *at) && at > text && !strchr(".,:\n", at[-1]) &&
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
