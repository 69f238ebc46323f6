// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl clock: the time. It sleeps until the text changes or the kernel wakes it. */

#include <string.h>

#include "clock/dimming.h"
#include "clock/items.h"
#include "clock/width.h"
#include "commands/command.h"
#include "system/devices.h"
#include "system/events.h"
#include "system/lock.h"
#include "system/lookup.h"
#include "system/sharing.h"
#include "system/signals.h"
#include "util/messages.h"

/* The kernel's timers may be late by an eighth, which slows a scrolling text. */
#define TIMER_SLACK	1.125

static struct config {
	const char *format;
	double hold;
	struct span dim;
	struct items items;
} config = { .hold = 10 };

struct clock {
	char name[256];
	struct pollfd sources[SOURCES];
	struct display display;
	struct snapshot *snapshot;	/* NULL while the clock has no right to draw */
	struct record record;
	struct icons icons;
	struct dimming dimming;
	double held_until;		/* another program's text stays until then */
	void *unheld;			/* the arena's mark from before the panel was opened */
	enum claim state;
	bool named;			/* the user has named the panel */
	bool changing, started, told;
};

static const struct option options[] = {
	{ "format", required_argument, NULL, 'f' },
	{ "hold", required_argument, NULL, 'o' },
	{ "also", required_argument, NULL, 'a' },
	{ "no-time", no_argument, NULL, 'n' },
	{ "dim", required_argument, NULL, 'd' },
	{ 0 },
};

static bool take_option(int key, const char *value)
{
	if (key == 'o')
		return parse_seconds("--hold", value, &config.hold);
	if (key == 'a')
		return items_add(&config.items, value);
	if (key == 'd')
		return parse_span(&config.dim, value);

	if (key == 'n')
		config.items.only = true;
	else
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
		dimming_resume(&clock->dimming, display);
		clock->held_until = 0;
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

/* Return the seconds for which another program's text is still to stay, or 0. */
static double time_held(struct clock *clock, bool written)
{
	const char *text = clock->record.text;
	double now = steady_time(), round;

	if (record_other_text(&clock->record, &clock->display, written)) {
		round = TIMER_SLACK * round_seconds(&clock->icons, text);
		clock->held_until = now + (round > config.hold ? round : config.hold);
		if (!text[strspn(text, "\r\n")])
			clock->held_until = 0;
	}

	/* A show has a time of its own, and ends with a write unless all of it is killed. */
	if (now >= clock->held_until && is_showing(&clock->display, NULL))
		return 1;
	return now < clock->held_until ? clock->held_until - now : 0;
}

static void draw(struct clock *clock, double now, const struct tm *local, double *due)
{
	/* On four digits, a colon that took one of them would make the time scroll. */
	bool bare = clock->icons.digits == 4 && !clock->icons.colon_count &&
		    !clock->icons.has_point[1];
	const char *text = items_text(&config.items, &clock->icons, now, due);

	/* Only the time's colons blink. */
	if (text)
		icons_place(&clock->icons, "");
	else
		text = icons_place(&clock->icons,
				   format_time(config.format ?: bare ? "%H%M" : "%H:%M", local));

	if (!*clock->record.shown || !same(text, clock->record.shown) ||
	    clock->sources[TIMER].revents)
		record_show(&clock->record, &clock->display, text);
}

/* Bring the panel up to date. Return the seconds to wait, or -1 if the timer will wake us. */
static double update(struct clock *clock, bool written, double now, double *due)
{
	double held = time_held(clock, written);
	struct tm local;

	if (held)
		icons_place(&clock->icons, "");
	if (held && !*clock->record.shown)
		set_lock(&clock->display, HELD_BYTE, true);

	localtime_r(&(time_t){ now }, &local);
	icons_drive(&clock->icons);
	dimming_update(&clock->dimming, &config.dim, &clock->display, &local);
	if (held)
		return held;

	/* Reading all that took time, in which a text may have come. */
	if (display_was_written(&clock->display))
		return 0;

	draw(clock, now, &local, due);
	set_lock(&clock->display, HELD_BYTE, false);

	/* This read takes away the event of our own write, and so must look for another's. */
	return record_is_shown(&clock->record, &clock->display) ? -1 : 0;
}

static double sooner(double a, double b)
{
	return a < 0 || (b >= 0 && b < a) ? b : a;
}

/* Return the seconds to wait, or -1 if an event will wake the clock. */
static double tick(struct clock *clock, bool written)
{
	time_t period = config.format && shows_seconds(config.format) ? 1 : 60;
	double now = wall_time(), due = ((time_t)now / period + 1) * period, seconds = -1;

	reload_zone();
	clock->sources[TEXT].fd = clock->snapshot ? clock->display.message : -1;

	/* Without the panel, the clock may wait for a lock, of whose end no event tells. */
	if (clock->snapshot)
		seconds = update(clock, written, now, &due);
	else if (clock->changing)
		seconds = 0.1;
	else if (clock->state == OTHER_HAS_IT || clock->sources[DEVICES].fd < 0)
		seconds = 1;

	if (!events_set_timer(clock->sources, due))
		seconds = sooner(seconds, due - now);

	/* The timer misses a step back that came before it was set. */
	return wall_time() < now ? 0 : seconds;
}

static int run(const char *const *words)
{
	static struct clock clock = { .display.message = -1, .state = GONE };
	struct found found;
	double seconds;
	bool written;
	void *mark;

	if (config.items.only && !config.items.list.count) {
		set_error("--no-time needs an --also to show");
		return usage_status("clock");
	}

	clock.unheld = arena_mark();
	catch_signals();
	if (!find_panel(words[0], &found))
		return exit_status(false);

	snprintf(clock.name, sizeof(clock.name), "%s", found.name);
	clock.named = words[0] && *words[0];
	events_open(clock.sources);
	do {
		events_drain(clock.sources);
		written = clock.snapshot && display_was_written(&clock.display) &&
			  display_is_alive(&clock.display);
		if (!hold_panel(&clock))
			return exit_status(false);

		mark = arena_mark();
		seconds = tick(&clock, written);
		arena_release(mark);
	} while (wait_for(clock.sources, SOURCES, seconds));

	if (clock.snapshot && display_is_alive(&clock.display)) {
		dimming_pause(&clock.dimming, &clock.display);
		record_restore(&clock.record, &clock.display, clock.snapshot);
	}
	return EXIT_SUCCESS;
}

const struct command clock_command = {
	.name = "clock",
	.usage = "[OPTION...] [PANEL]",
	.purpose = "Show the time and drive the icons, until it is stopped.",
	.details =
		"A text that another program writes stays for a while, and an empty one brings\n"
		"the time back.\n"
		"\n"
		"  --format FORMAT  What to show, as for date(1); %H:%M by default.\n"
		"  --hold SECONDS   How long another program's text stays; 10 by default.\n"
		"  --also ITEM      From half past each minute, also show one of date, address,\n"
		"                   temperature, load, date=FORMAT, temperature=FILE, file=PATH.\n"
		"                   It can be repeated.\n"
		"  --no-time        Show only those items, in turn.\n"
		"  --dim HH:MM-HH:MM[=LEVEL]\n"
		"                   Set the brightness to LEVEL in that span; 1 by default.\n"
		"\n"
		"Example: aip1929ctl clock --format %l:%M --also date --dim 22:00-6:30\n",
	.options = options,
	.take_option = take_option,
	.max_words = 1,
	.run = run,
};
