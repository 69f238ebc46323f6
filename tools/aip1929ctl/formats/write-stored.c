// SPDX-License-Identifier: GPL-2.0
/* Write a panel in the format in which add stores it. */

#include <string.h>

#include "formats/write-stored.h"
#include "tree/emit.h"

static const char *plain(const char *text)
{
	return *text && !matches(text, "*[!!-~]*|*[\"\\\\]*|#*") ? text : quoted(text);
}

static void put_digit(struct buffer *text, const struct digit *digit)
{
	append(text, "digit =");
	for (const struct pair *pair = digit->segments; pair < digit->segments + digit->count;
	     pair++)
		append(text, " %s", pair->grid == NO_PIN && pair->seg == NO_PIN ?
				    "-" : format("%u,%u", pair->grid, pair->seg));
	append(text, "\n");
}

static void put_led(struct buffer *text, const struct led *led)
{
	append(text, "led = %u,%u", led->pair.grid, led->pair.seg);
	for (const struct setting *each = led->settings; each; each = each->next)
		append(text, " %s=%s", each->name,
		       each->text ? plain(each->text) : format("%u", each->number));
	append(text, "\n");
}

/* The panel's pins must have their controllers' labels. */
const char *stored_text(const struct panel *panel)
{
	struct buffer text = { 0 };

	append(&text, "# A panel for aip1929ctl. After a change, add this file again.\n");
	append(&text, "format = 1\nchip = %s\n%s", panel->compatible,
	       panel->force ? "force = 1\n" : "");

	for (enum role role = 0; role < ROLES; role++) {
		for (unsigned int i = 0; i < panel->pins[role].count; i++) {
			const struct pin *pin = &panel->pins[role].items[i];
			struct list flags = pin_flag_names(pin->flags);

			append(&text, "%s = %s%s%s\n", role_names[role], plain(pin_text(pin)),
			       flags.count ? " " : "", list_join(&flags, " "));
		}
	}

	/* These lines look like comments so that earlier releases can read the file. */
	for (const struct setting *each = panel->controllers; each; each = each->next)
		append(&text, "#controller = %s %s\n", plain(each->name), plain(each->text));

	for (const struct setting *each = panel->settings; each; each = each->next)
		append(&text, "%s = %u\n", each->name, each->number);

	if (panel->has_digits)
		append(&text, "\n# From the left: GRID,SEG of each segment, and of the point\n%s",
		       panel->digit_count ? "" : "digit = none\n");
	for (unsigned int i = 0; i < panel->digit_count; i++)
		put_digit(&text, &panel->digits[i]);

	append(&text, "%s", panel->led_count ? "\n" : "");
	for (unsigned int i = 0; i < panel->led_count; i++)
		put_led(&text, &panel->leds[i]);

	append(&text, "%s", panel->key_count ? "\n# ROW,COLUMN and the key's code\n" : "");
	for (const struct key *key = panel->keys; key < panel->keys + panel->key_count; key++)
		append(&text, "key = %u,%u %u\n", key->row, key->column, key->code);

	return text.text;
}
