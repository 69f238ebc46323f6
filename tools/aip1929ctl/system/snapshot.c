// SPDX-License-Identifier: GPL-2.0
/* All that users have set on a panel: saving it, and putting it back. */

#include "system/devices.h"
#include "system/sharing.h"
#include "system/snapshot.h"
#include "util/file.h"

#define PANEL_SETTINGS	"map_seg7|map_seg14|scroll_step_ms|refresh_ms|blink"
/* Any other file in an LED's folder belongs to its trigger. */
#define OWN_FILES	PANEL_SETTINGS "|message|num_chars|display_ram|acknowledges|brightness|" \
			"max_brightness|trigger|uevent"
#define AN_HOUR		"3600000"

struct saved_file {
	const char *name;
	struct buffer bytes;
	struct saved_file *next;
};

struct saved_led {
	const char *name, *brightness, *trigger;
	struct saved_file *settings;
	struct saved_led *next;
};

static void save_file(struct saved_file **list, const char *dir, const char *path)
{
	while (*list)
		list = &(*list)->next;

	*list = allocate(sizeof(**list));
	**list = (struct saved_file){ after(path, dir), read_bytes(path), NULL };
}

static void restore_files(const char *dir, const struct saved_file *file)
{
	for (; file; file = file->next)
		if (file->bytes.size)
			write_bytes(format("%s%s", dir, file->name), file->bytes.text,
				    file->bytes.size);
}

static struct saved_led *save_leds(const struct display *display)
{
	struct saved_led *list = NULL, *led;
	const char *dir, *path;

	for_each_item(dir, display_leds(display)) {
		led = allocate(sizeof(*led));
		*led = (struct saved_led){
			led_suffix(display, dir), read_value(dir, "brightness") ?: "0",
			led_trigger(dir), NULL, list,
		};
		list = led;
		if (same(led->trigger, "none"))
			continue;

		for_each_item(path, entries(dir, "*"))
			if (!matches(last_part(path), OWN_FILES))
				save_file(&led->settings, dir, path);
		for_each_item(path, entries(format("%s/ports", dir), "*"))
			save_file(&led->settings, dir, path);
	}

	return list;
}

/*
 * Writing the text again changes the RAM only if a picture from display_ram covers it. That
 * test wipes such a picture, so take a snapshot only just before you draw or unbind.
 */
struct snapshot *snapshot_take(const struct display *display)
{
	const char *ram = format("%s/display_ram", display->dir), *path;
	const char *step = read_value(display->dir, "scroll_step_ms") ?: "";
	struct snapshot *snapshot = allocate(sizeof(*snapshot));
	struct buffer redrawn;

	snapshot->name = display->name;
	snapshot->text = display_text(display);
	snapshot->leds = save_leds(display);
	for_each_item(path, entries(display->dir, PANEL_SETTINGS))
		save_file(&snapshot->settings, display->dir, path);

	/* A clock would take the test for another program's text. */
	if (clock_draws(display))
		return snapshot;

	write_value(display->dir, "scroll_step_ms", AN_HOUR);
	snapshot->ram = read_bytes(ram);
	display_write(display, snapshot->text);
	redrawn = read_bytes(ram);

	/* If it was an hour already, another process is here too, and knows the real step. */
	if (!same(step, AN_HOUR))
		write_value(display->dir, "scroll_step_ms", step);

	for (size_t i = 0; i < snapshot->ram.size && i < redrawn.size; i++)
		snapshot->is_raw |= snapshot->ram.text[i] != redrawn.text[i];
	return snapshot;
}

static void restore_led(const struct display *display, const struct saved_led *led, bool trigger)
{
	const char *dir = format("%s%s", display->dir, led->name);

	write_value(dir, "trigger", "none");
	write_value(dir, "brightness", led->brightness);
	if (trigger && write_value(dir, "trigger", led->trigger))
		restore_files(dir, led->settings);
}

static const struct saved_led *find_led(const struct saved_led *list, const char *name)
{
	while (list && !same(list->name, name))
		list = list->next;

	return list;
}

/* Put everything back, or, if there is a list of LEDs' suffixes, only those and the picture. */
void snapshot_restore(const struct snapshot *snapshot, const struct display *display,
		      const struct list *only)
{
	const struct saved_led *now = save_leds(display), *led, *was;
	bool writes_ram = snapshot->ram.size && (snapshot->is_raw || !only);

	restore_files(display->dir, only ? NULL : snapshot->settings);
	for (led = snapshot->leds; led; led = led->next)
		if (!only || list_has(only, led->name))
			restore_led(display, led, false);

	/* Of the text and the RAM, the one that is written last shows on the digits. */
	if (snapshot->is_raw)
		display_write(display, snapshot->text);
	if (writes_ram)
		write_bytes(format("%s/display_ram", display->dir), snapshot->ram.text,
			    snapshot->ram.size);
	if (!snapshot->is_raw)
		display_write(display, snapshot->text);

	/* The old RAM has overwritten the LEDs that others have switched since. */
	for (led = now; led; led = led->next) {
		was = find_led(snapshot->leds, led->name);
		if (was && (!only || list_has(only, led->name))) {
			if (!same(was->trigger, "none"))
				restore_led(display, was, true);
		} else if (was && writes_ram && !same(was->brightness, led->brightness)) {
			restore_led(display, led, true);
		}
	}
}

/* Add a snapshot to the end of a list, if a panel of that name is working. */
void snapshot_append(struct snapshot **list, const char *name)
{
	struct display display;

	while (*list)
		list = &(*list)->next;

	if (display_open(&display, name, bound_device(name)) == GRANTED) {
		wait_for_shows(&display);
		*list = snapshot_take(&display);
	}
	display_close(&display);
}

/* Restore each snapshot of a list to the panel that has its name now. */
void snapshots_restore(const struct snapshot *list)
{
	struct display display;

	for (; list; list = list->next) {
		if (display_open(&display, list->name, bound_device(list->name)) == GRANTED)
			snapshot_restore(list, &display, NULL);
		display_close(&display);
	}
}
