// SPDX-License-Identifier: GPL-2.0
/* What the clock has changed on a panel. */

#include <stdio.h>
#include <string.h>

#include "clock/record.h"
#include "system/state.h"
#include "util/file.h"

/*
 * The record is saved at each change. A clock that follows a killed one, or that finds its
 * panel made anew, can then tell its own leftovers from what a user has set.
 */
static void save(const struct record *record, const struct display *display)
{
	state_write(CLOCK_STATE, display->name, record, sizeof(*record));
}

bool record_is_shown(const struct record *record, const struct display *display)
{
	return *record->shown && same(display_text(display).text, format("%s\n", record->shown));
}

/* Undo what an earlier clock has left on a panel, and start an empty record. */
void record_recover(struct record *record, const struct display *display)
{
	struct buffer saved = state_read(CLOCK_STATE, display->name);

	if (saved.size == sizeof(*record))
		memcpy(record, saved.text, sizeof(*record));

	for (size_t i = 0; i < MAX_ICONS; i++) {
		const char *led = format("%s%.127s", display->dir, record->started[i].led);

		/* A brightness of 0 also ends the trigger. */
		if (*record->started[i].led &&
		    same(led_trigger(led), format("%.31s", record->started[i].trigger)))
			write_value(led, "brightness", "0");
	}

	record->shown[sizeof(record->shown) - 1] = '\0';
	record->text[MAX_MESSAGE] = '\0';
	if (record_is_shown(record, display))
		display_write_text(display, record->text);
	memset(record, 0, sizeof(*record));
	snprintf(record->text, sizeof(record->text), "%s", display_text(display).text ?: "");
}

/* Return the LED's place in the record, or else the first free one. */
static size_t place_of(const struct record *record, const char *suffix)
{
	size_t i = 0;

	while (i < MAX_ICONS - 1 && *record->started[i].led &&
	       !same(record->started[i].led, suffix))
		i++;

	return i;
}

bool record_has(const struct record *record, const struct display *display, const char *led)
{
	const char *suffix = led_suffix(display, led);

	return same(record->started[place_of(record, suffix)].led, suffix);
}

bool record_start_trigger(struct record *record, const struct display *display, const char *led,
			  const char *trigger)
{
	const char *suffix = led_suffix(display, led);
	size_t i = place_of(record, suffix);

	snprintf(record->started[i].led, sizeof(record->started[i].led), "%s", suffix);
	snprintf(record->started[i].trigger, sizeof(record->started[i].trigger), "%s", trigger);
	save(record, display);
	return write_value(led, "trigger", trigger);
}

/* Note the panel's text as another program's, unless it is the clock's or noted already. */
bool record_other_text(struct record *record, const struct display *display, bool written)
{
	const char *known = *record->shown ? format("%s\n", record->shown) : record->text;
	const char *text = display_text(display).text;

	if (!text || (!written && same(text, known)))
		return false;

	snprintf(record->text, sizeof(record->text), "%s", text);
	record->has_text = true;
	*record->shown = '\0';
	save(record, display);
	return true;
}

void record_show(struct record *record, const struct display *display, const char *text)
{
	/* An empty record means that the text is not the clock's. */
	snprintf(record->shown, sizeof(record->shown), "%s", *text ? text : " ");
	display_show(display, record->shown);
	save(record, display);
}

/* Put back the LEDs that the clock has used, and the newest text that was not its own. */
void record_restore(struct record *record, const struct display *display,
		    struct snapshot *snapshot)
{
	struct list leds = { 0 };

	record_other_text(record, display, false);
	if (record->has_text) {
		snapshot->text = (struct buffer){ record->text, strlen(record->text), 0 };
		snapshot->is_raw = false;
	}

	for (size_t i = 0; i < MAX_ICONS && *record->started[i].led; i++)
		list_add(&leds, record->started[i].led);
	snapshot_restore(snapshot, display, &leds);
	state_write(CLOCK_STATE, display->name, NULL, 0);
}
