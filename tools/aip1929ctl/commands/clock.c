// SPDX-License-Identifier: GPL-2.0
/*
 * aip1929ctl clock: the time. The kernel's triggers blink the colon and drive the icons,
 * so this sleeps until the text changes, or the kernel tells of a new time, zone or device.
 */

#include <linux/netlink.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "clock/items.h"
#include "commands/command.h"
#include "system/process.h"
#include "system/store.h"
#include "util/messages.h"

enum { TIMER, DEVICES, ZONE, SOURCES };
/* udev's word comes once it has given the group its rights. */
enum { KERNEL_EVENTS = 1, UDEV_EVENTS = 2 };

struct clock {
	char name[256], shown[256];
	const char *form;
	time_t period;
	struct pollfd sources[SOURCES];
	struct loan loan;
	struct icons icons;
	struct also also;
	void *unheld;		/* the pool without a loan */
	enum claim state;
	bool started, told;
};

/* A kernel may lack any of these. The clock is then a little late, and no worse. */
static void open_sources(struct clock *clock)
{
	struct sockaddr_nl events = {
		.nl_family = AF_NETLINK, .nl_groups = KERNEL_EVENTS | UDEV_EVENTS,
	};
	struct pollfd *sources = clock->sources;

	sources[TIMER].fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	sources[ZONE].fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	inotify_add_watch(sources[ZONE].fd, "/etc",
			  IN_CREATE | IN_MOVED_TO | IN_CLOSE_WRITE | IN_DELETE);

	sources[DEVICES].fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK,
				     NETLINK_KOBJECT_UEVENT);
	if (sources[DEVICES].fd >= 0 &&
	    bind(sources[DEVICES].fd, (struct sockaddr *)&events, sizeof(events))) {
		close(sources[DEVICES].fd);
		sources[DEVICES].fd = -1;
	}

	for (int i = 0; i < SOURCES; i++)
		sources[i].events = POLLIN;
}

/* A C library reads the zone again only when TZ has changed. */
static void reload_zone(void)
{
	const char *own = getenv("TZ") ? format("%s", getenv("TZ")) : NULL;

	setenv("TZ", "UTC0", 1);
	tzset();
	if (own)
		setenv("TZ", own, 1);
	else
		unsetenv("TZ");
	tzset();
}

/* All that a loan needs stays in the pool, until the panel goes. */
static enum claim take_panel(struct clock *clock)
{
	struct loan *loan = &clock->loan;
	const char *device, *holder = "";
	enum claim claim;
	void *mark;

	/* While it waits for map or test, it keeps its lock against other clocks. */
	if (!loan_is_alive(loan)) {
		loan_end(loan);
		arena_release(clock->unheld);
		device = bound_device(clock->name);
		claim = device ? loan_open(loan, clock->name, device) : GONE;
		if (claim != GRANTED)
			return claim;
	}

	mark = arena_mark();
	claim = loan_claim(loan, true, &holder);
	if (claim == CLOCK_HAS_IT)
		die("%s; end that first, or its service with: sudo systemctl stop aip1929-clock",
		    holder);

	if (claim == GRANTED) {
		clock->shown[0] = '\0';
		icons_find(&clock->icons, loan);
	} else if (claim == OTHER_HAS_IT) {
		if (clock->state != claim)
			complain("%s; waiting for it to end", holder);
		arena_release(mark);
	}

	return claim;
}

static void hold_panel(struct clock *clock)
{
	/* map may be changing the panel's mode, and has no lock on the new device yet. */
	bool held = clock->state == GRANTED && loan_is_alive(&clock->loan);
	enum claim claim = held ? GRANTED : lock_changes(false) ? take_panel(clock) : CHANGING;

	unlock_changes();
	if (claim == NO_PERMISSION && !clock->started)
		die("no permission to write to %s; " GROUP_ADVICE, clock->name);

	/* A panel that is back at once is not worth a word. */
	if (claim == GONE && !clock->told && (!clock->started || clock->sources[TIMER].revents)) {
		complain("waiting for the driver to take %s; %s", clock->name,
			 "\"aip1929ctl check\" says why it has not");
		clock->told = true;
	}

	clock->told &= claim == GONE;
	clock->state = claim;
	clock->started = true;
}

/* A text that someone else has written stays until the time changes. */
static void draw(struct clock *clock, struct timespec now, double *due)
{
	/* A colon that took a digit would make the time scroll. */
	bool bare = clock->icons.digits == 4 && !clock->icons.colon_count &&
		    !clock->icons.middle_point;
	const char *text;
	struct tm local;

	icons_drive(&clock->icons);
	localtime_r(&now.tv_sec, &local);
	text = also_text(&clock->also, &clock->icons, now.tv_sec + now.tv_nsec / 1e9, due) ?:
	       format_time(clock->form ?: bare ? "%H%M" : "%H:%M", &local);
	if (same(text, clock->shown) && !clock->sources[TIMER].revents)
		return;

	if (icons_show(&clock->icons, text))
		snprintf(clock->shown, sizeof(clock->shown), "%s", text);
}

/* The timer also ends when the time is set, and at a resume. Return the seconds to wait. */
static double set_timer(const struct clock *clock, struct timespec now, double due)
{
	struct itimerspec timer = { .it_value = { due, (due - (time_t)due) * 1e9 } };
	double seconds = -1;
	struct timespec then;

	if (timerfd_settime(clock->sources[TIMER].fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET,
			    &timer, NULL))
		seconds = due - now.tv_sec - now.tv_nsec / 1e9;

	/* It would miss a step back since the text was made. */
	clock_gettime(CLOCK_REALTIME, &then);
	if (then.tv_sec < now.tv_sec)
		return 0;

	/* Nothing tells of the end of a lock. */
	if (clock->state == CHANGING)
		return 0.1;
	if (clock->state == OTHER_HAS_IT ||
	    (clock->state != GRANTED && clock->sources[DEVICES].fd < 0))
		return 1;

	return seconds;
}

/* What has happened does not matter, as each wake looks at everything. */
static void drain(const struct clock *clock)
{
	char bytes[1024];

	for (int i = 0; i < SOURCES; i++)
		while (clock->sources[i].revents &&
		       read(clock->sources[i].fd, bytes, sizeof(bytes)) > 0)
			continue;
}

int run_clock(const struct arguments *arguments)
{
	struct clock clock = {
		.form = option(arguments, "--format"),
		.loan.message = -1,
	};
	double seconds;

	for (size_t i = 0; i < arguments->options.count; i++)
		if (after(arguments->options.items[i], "--also="))
			also_add(&clock.also, after(arguments->options.items[i], "--also="));

	clock.unheld = arena_mark();
	catch_signals();
	snprintf(clock.name, sizeof(clock.name), "%s", find_panel(first_word(arguments)).name);
	clock.period = clock.form && shows_seconds(clock.form) ? 1 : 60;
	open_sources(&clock);

	do {
		struct timespec now;
		void *mark;
		double due;

		drain(&clock);
		hold_panel(&clock);

		mark = arena_mark();
		reload_zone();
		clock_gettime(CLOCK_REALTIME, &now);
		due = (now.tv_sec / clock.period + 1) * clock.period;
		if (clock.state == GRANTED)
			draw(&clock, now, &due);
		seconds = set_timer(&clock, now, due);
		arena_release(mark);
	} while (!wait_for(clock.sources, SOURCES, seconds));

	loan_end(&clock.loan);
	return EXIT_SUCCESS;
}
