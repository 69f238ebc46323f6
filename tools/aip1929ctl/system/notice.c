// SPDX-License-Identifier: GPL-2.0
/* Showing a text for a while, beside any number of others who do the same. */

#include <signal.h>
#include <unistd.h>

#include "system/notice.h"
#include "system/sharing.h"
#include "system/signals.h"
#include "system/snapshot.h"

#define LOOK_SECONDS	0.05
#define SHORT_SECONDS	0.005
#define MAX_TRIES	400

/* What a clock shows by itself needs no saving, since an empty text brings it back. */
static struct snapshot *save(const struct display *display)
{
	struct snapshot *snapshot;

	if (!clock_draws(display))
		return snapshot_take(display);

	snapshot = allocate(sizeof(*snapshot));
	snapshot->text = (struct buffer){ "\n", 1, 0 };
	return snapshot;
}

/* A show that starts now either sees that the panel is no longer saved, or is seen. */
static bool shows_are_over(const struct display *display)
{
	if (is_showing(display, NULL))
		return false;

	set_lock(display, SAVED_BYTE, false);
	return !is_showing(display, NULL) || !set_lock(display, SAVED_BYTE, true);
}

/* Show and return the newest of the texts whose show goes on, or else the text below them. */
static const char *uncover(const struct display *display, struct list *shows, const char *below)
{
	while (shows->count && !is_showing(display, shows->items[shows->count - 1]))
		shows->count--;

	below = shows->count ? shows->items[shows->count - 1] : below ?: "\n";
	display_write_text(display, below);
	return below;
}

/*
 * The keeper is a process of its own, so it outlasts the show that has started it, however
 * that ends. A text that no show has written takes the place of the saved one.
 */
static void keep(const struct display *display, const char *first)
{
	struct snapshot *snapshot = save(display);
	const char *last = display_text(display).text;
	struct list shows = { 0 };
	bool covered = true;

	set_lock(display, SAVED_BYTE, true);
	for (bool over = false; !over && last;) {
		void *mark = arena_mark();
		struct buffer text;

		over = !wait_for(NULL, 0, LOOK_SECONDS) || shows_are_over(display);
		text = display_text(display);
		if (same(text.text, last)) {
			arena_release(mark);
		} else if (same(text.text, first) || is_showing(display, text.text)) {
			last = text.text;
			list_add(&shows, last);
			covered = true;
		} else {
			last = text.text;
			shows.count = 0;
			snapshot->text = text;
			snapshot->is_raw = false;
			covered = false;
		}

		if (!over && last && shows.count && !is_showing(display, last))
			last = uncover(display, &shows, snapshot->text.text);
	}

	if (covered)
		snapshot_restore(snapshot, display, &(struct list){ 0 });
}

static void start_keeper(const struct display *display, const char *first)
{
	if (fork())
		return;

	setsid();
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		if (fd != display->message)
			close(fd);
	if (set_lock(display, KEEPER_BYTE, true))
		keep(display, first);
	_exit(0);
}

/* The text ends with a newline. Return false if a signal has cut the time short. */
bool show_for(const struct display *display, const char *text, double seconds)
{
	const struct snapshot *own = NULL;
	int tries;

	/* A show that is suspended would keep the panel for ever. */
	signal(SIGTSTP, SIG_IGN);
	catch_signals();
	set_showing(display, text, true);
	for (tries = 0; tries < MAX_TRIES && !lock_holder(display, SAVED_BYTE); tries++) {
		if (tries % 20 == 0 && !lock_holder(display, KEEPER_BYTE))
			start_keeper(display, text);
		usleep(1e6 * SHORT_SECONDS);
	}

	/* Any reader can block the locks. This show then has to be its own keeper. */
	if (tries == MAX_TRIES)
		own = save(display);

	/* The keeper must get to see the text while it is still marked as a show's. */
	display_write_text(display, text);
	usleep(2e6 * LOOK_SECONDS);
	wait_for(NULL, 0, seconds > 2 * LOOK_SECONDS ? seconds - 2 * LOOK_SECONDS : 0);

	if (own)
		snapshot_restore(own, display, &(struct list){ 0 });
	set_showing(display, text, false);

	/* The last show to end returns when the panel is back. */
	for (tries = MAX_TRIES; tries-- && lock_holder(display, KEEPER_BYTE);)
		if (!is_showing(display, NULL))
			usleep(1e6 * SHORT_SECONDS);
	return !caught_signal();
}
