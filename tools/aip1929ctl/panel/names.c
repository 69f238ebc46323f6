// SPDX-License-Identifier: GPL-2.0
/* The kernel's names for key codes, and for the colours and functions of LEDs. */

#include <linux/input-event-codes.h>
#include <string.h>

#include "panel/names.h"
#include "util/suggest.h"

#define NAMED(code)	{ #code, code },
#define NO_KEYS		"KEY_MAX|KEY_CNT|KEY_MIN_INTERESTING"

/* As in <dt-bindings/leds/common.h>, where a colour's number is its place in this list */
#define COLORS		"white red green blue amber violet yellow ir multi rgb purple orange " \
			"pink cyan lime"
#define FUNCTIONS	"colon|activity|alarm|backlight|bluetooth|boot|capslock|charging|cpu|" \
			"debug|disk|disk-activity|disk-err|disk-read|disk-write|fault|flash|" \
			"fnlock|heartbeat|indicator|kbd_backlight|lan|mail|micmute|mobile|mtd|" \
			"mute|numlock|panic|player-[1-5]|power|programming|rx|scrolllock|sd|" \
			"speed-lan|speed-wan|standby|status|torch|tx|usb|wan|wan-online|wlan|" \
			"wlan-[256]ghz|wps"

static const struct {
	const char *name;
	unsigned int code;
} keys[] = {
#include "key-names.h"
};

/* Find a key by its name in any letter case, with or without KEY_. Return its full name or NULL. */
const char *key_by_name(const char *word, unsigned int *code)
{
	for (size_t i = 0; i < COUNT(keys); i++) {
		const char *name = keys[i].name;

		if ((!strcasecmp(word, name) || !strcasecmp(word, after(name, "KEY_") ?: name)) &&
		    !matches(name, NO_KEYS)) {
			*code = keys[i].code;
			return name;
		}
	}

	return NULL;
}

/* The suggestion has the prefix KEY_ only if the word has a prefix too. */
const char *key_suggestion(const char *word)
{
	struct list names = { 0 };

	for (size_t i = 0; i < COUNT(keys); i++) {
		const char *name = keys[i].name, *bare = after(name, "KEY_");

		if (!matches(name, NO_KEYS))
			list_add(&names, bare && strncasecmp(word, "KEY", 3) && bare[1] ?
					 lower(format("%s", bare)) : name);
	}

	return suggestion(word, &names);
}

/* A colour's number is its index. */
struct list color_names(void)
{
	return split(COLORS, " ");
}

/* Return a function that the kernel knows in lower case, and any other as it is. */
const char *led_function(const char *word)
{
	const char *folded = lower(format("%s", word));

	return matches(folded, FUNCTIONS) ? folded : word;
}
