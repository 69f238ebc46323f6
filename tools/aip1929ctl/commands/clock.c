// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl clock: the time. It sleeps until the text changes or the kernel wakes it. */

#include <string.h>

#include "clock/items.h"
#include "commands/command.h"
#include "system/devices.h"
#include "system/events.h"
#include "system/lock.h"
#include "system/lookup.h"
#include "system/signals.h"
#include "util/messages.h"

static struct config {
	const char *format;
	struct items items;
} config;

struct clock {
	char name[256];
	struct pollfd sources[SOURCES];
	struct display display;
	struct snapshot *snapshot;	/* NULL while the clock has no right to draw */
	struct record record;
	struct icons icons;
	void *unheld;			/* the arena's mark from before the panel was opened */
	enum claim state;
	bool named;			/* the user has named the panel */
	bool changing, started, told;
};

static const struct option options[] = {
	{ "format", required_argument, NULL, 'f' }, { "also", required_argument, NULL, 'a' }, { 0 },
};

static bool take_option(int key, const char *value)
{
	if (key == 'a')
		return items_add(&config.items, value);

	config.format = value;
	return true;
}

/* What this allocates stays in the arena until the panel goes. */
static enum claim take_panel(struct clock *clock)
{
	struct display *display = &clock->display;
	struct found found;
	enum claim claim;
	void *mark;

	if (!display_is_alive(display)) {
		display_close(display);
		arena_release(clock->unheld);

		/* The only panel may have been renamed. */
		if (!clock->named && !bound_device(clock->name) && find_panel(NULL, &found))
			snprintf(clock->name, sizeof(clock->name), "%s", found.name);
		arena_release(clock->unheld);
		claim = display_open(display, clock->name, bound_device(clock->name));
		if (claim != GRANTED)
			return claim;
	}

	mark = arena_mark();
	claim = display_claim(display, true);
	if (claim == GRANTED) {
		record_recover(&clock->record, display);
		clock->snapshot = snapshot_take(display);
		icons_find(&clock->icons, display, &clock->record);
		return claim;
	}

	if (claim == OTHER_HAS_IT && clock->state != claim)
		complain("%s; waiting for it to end", last_error());
	arena_release(mark);
	return claim;
}

/* Get the panel if the clock does not have it. Return false if there is no use in waiting. */
static bool hold_panel(struct clock *clock)
{
	if (clock->snapshot && display_is_alive(&clock->display))
		return true;

	/* A command that replaces the panel may not have finished with the new one. */
	clock->snapshot = NULL;
	clock->changing = !block_changes();
	if (!clock->changing)
		clock->state = take_panel(clock);
	unlock_changes();
	if (clock->changing)
		return true;
	if (clock->state == CLOCK_HAS_IT || (clock->state == NO_PERMISSION && !clock->started))
		return false;

	/* A panel that comes back before the next minute is not worth a message. */
	if (clock->state == GONE && !clock->told &&
	    (!clock->started || clock->sources[TIMER].revents)) {
		complain("waiting for the driver to take %s; \"aip1929ctl check\" says why",
			 clock->name);
		clock->told = true;
	}

	clock->told &= clock->state == GONE;
	clock->started = true;
	return true;
}

/* A text that another program has written stays until the time changes. */
static void draw(struct clock *clock, double now, double *due)
{
	/* On four digits, a colon that took one of them would make the time scroll. */
	bool bare = clock->icons.digits == 4 && !clock->icons.colon_count &&
		    !clock->icons.middle_point;
	const char *text;
	struct tm local;

	icons_drive(&clock->icons);
	localtime_r(&(time_t){ now }, &local);
	text = items_text(&config.items, &clock->icons, now, due) ?:
	       format_time(config.format ?: bare ? "%H%M" : "%H:%M", &local);
	text = icons_place(&clock->icons, text);
	if (!same(text, clock->record.shown) || clock->sources[TIMER].revents)
		record_show(&clock->record, &clock->display, text);
}

/* Return the seconds to wait, or -1 if the timer will wake the clock. */
static double set_timer(const struct clock *clock, double now, double due)
{
	double seconds = events_set_timer(clock->sources, due) ? -1 : due - now;

	/* The timer misses a step back that came before it was set. */
	if (wall_time() < now)
		return 0;

	/* No event tells of the end of a lock. */
	if (clock->changing)
		return 0.1;
	if (!clock->snapshot && (clock->state == OTHER_HAS_IT || clock->sources[DEVICES].fd < 0))
		return 1;

	return seconds;
}

/* Return the seconds to wait, as set_timer() does. */
static double tick(struct clock *clock)
{
	time_t period = config.format && shows_seconds(config.format) ? 1 : 60;
	double now = wall_time(), due = ((time_t)now / period + 1) * period;

	reload_zone();
	if (clock->snapshot)
		draw(clock, now, &due);
	return set_timer(clock, now, due);
}

static int run(const char *const *words)
{
	static struct clock clock = { .display.message = -1, .state = GONE };
	struct found found;
	double seconds;
	void *mark;

	clock.unheld = arena_mark();
	catch_signals();
	if (!find_panel(words[0], &found))
		return exit_status(false);

	snprintf(clock.name, sizeof(clock.name), "%s", found.name);
	clock.named = words[0] && *words[0];
	events_open(clock.sources);
	do {
		events_drain(clock.sources);
		if (!hold_panel(&clock))
			return exit_status(false);

		mark = arena_mark();
		seconds = tick(&clock);
		arena_release(mark);
	} while (wait_for(clock.sources, SOURCES, seconds));

	if (clock.snapshot && display_is_alive(&clock.display))
		record_restore(&clock.record, &clock.display, clock.snapshot);
	return EXIT_SUCCESS;
}

const struct command clock_command = {
	.name = "clock",
	.usage = "[--format FORMAT] [--also ITEM]... [PANEL]",
	.purpose = "Show the time and drive the icons, until it is stopped.",
	.details =
		"  --format FORMAT  What to show, as for date(1); %H:%M by default.\n"
		"  --also ITEM      From half past each minute, also show this: date, address,\n"
		"                   temperature or temperature=FILE. It can be repeated.\n"
		"\n"
		"Example: aip1929ctl clock --format %l:%M --also date\n",
	.options = options,
	.take_option = take_option,
	.max_words = 1,
	.run = run,
};
