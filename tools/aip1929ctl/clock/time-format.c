// SPDX-License-Identifier: GPL-2.0
/* What the clock shows: its text, and which colons blink. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "clock/time-format.h"
#include "util/strings.h"

#define MAX_TEXT	1024

/* One conversion of date(1), of which the C libraries know some only. */
static const char *convert(const char *flags, char letter, const struct tm *time)
{
	const char *form = format("%%%s%c", flags, letter);
	char text[MAX_TEXT];
	size_t size;

	if (letter == 'N')
		return format("%.*s", atoi(flags) ?: 9, "000000000");
	if (letter == 'q')
		return format("%d", time->tm_mon / 3 + 1);
	if (letter == 'k' || letter == 'l')
		return convert(matches(flags, "[-0_]*") ? flags : format("_%s", flags),
			       letter == 'k' ? 'H' : 'I', time);
	if (letter == 'P')
		return lower(format("%s", convert(flags, 'p', time)));
	if (letter == 'z' && same(flags, ":"))
		return format("%.3s:%s", convert("", 'z', time), convert("", 'z', time) + 3);

	if (*flags == '^') {
		char *upper = format("%s", convert(flags + 1, letter, time));

		for (char *at = upper; *at; at++)
			*at = toupper((unsigned char)*at);
		return upper;
	}

	size = strftime(text, sizeof(text), form, time);
	return size ? copy(text, size) : form;
}

/* As date(1) would, but in one line */
const char *format_time(const char *form, const struct tm *time)
{
	struct buffer text = { 0 };

	append(&text, "%s", "");
	for (form += *form == '+'; *form && text.size < MAX_TEXT; form++) {
		size_t flags = strspn(form + 1, "-_^#:0123456789EO");

		if (*form == '%' && flags < 8 && form[1 + flags]) {
			append(&text, "%s", convert(copy(form + 1, flags), form[1 + flags], time));
			form += 1 + flags;
		} else {
			append(&text, "%c", *form);
		}
	}

	for (char *at = text.text; (at = strchr(at, '\n'));)
		*at = ' ';
	return text.text;
}

bool shows_seconds(const char *form)
{
	struct tm first, second;

	localtime_r(&(time_t){ 86400 }, &first);
	localtime_r(&(time_t){ 86401 }, &second);
	return !same(format_time(form, &first), format_time(form, &second));
}

/*
 * Mark the LEDs under the text's colons once it has moved right, and return whether all
 * have one.
 */
static bool lands(const char *text, int shift, struct colon *colons, size_t count)
{
	int digit = shift - 1;

	for (size_t i = 0; i < count; i++)
		colons[i].blinks = false;

	for (; *text; text++) {
		bool found = *text != ':';

		digit += found;
		for (size_t i = 0; i < count && *text == ':'; i++) {
			colons[i].blinks |= colons[i].after == digit;
			found |= colons[i].after == digit;
		}
		if (!found)
			return false;
	}

	return true;
}

/*
 * Where the text's colons can blink, mark those, and return the text without them, at the place
 * where the driver would have put it. A module of version 1.1 would keep them lit.
 */
const char *place_colons(const char *text, int digits, struct colon *colons, size_t count)
{
	struct list parts = split(text, ":");
	const char *bare = list_join(&parts, "");
	int room = digits - (int)strlen(bare);
	bool placed = true;

	for (size_t i = 0; i < count; i++) {
		colons[i].blinks = false;
		placed &= colons[i].after != NO_PLACE;
	}

	/* Only the driver knows how many digits a point or a wide character takes. */
	if (!count || !strchr(text, ':') || room < 0 || matches(text, "*[.,]*|*[! -~]*"))
		return text;

	for (int shift = 0; shift <= room && placed; shift++)
		if (lands(text, shift, colons, count))
			return format("%*s%s", shift, "", bare);

	/* A colon in another place would make another time of it. */
	for (size_t i = 0; i < count; i++)
		colons[i].blinks = !placed;
	return placed ? text : bare;
}
