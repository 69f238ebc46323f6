// SPDX-License-Identifier: GPL-2.0
/* How the programs that draw on one panel know of each other. */

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/devices.h"
#include "system/sharing.h"
#include "util/messages.h"

/* Each show locks a byte of its own, in a range that stands for its text. */
#define SHOWS_PER_TEXT	1024
#define TEXT_HASHES	1048576

bool set_lock(const struct display *display, long byte, bool on)
{
	struct flock range = {
		.l_type = on ? F_WRLCK : F_UNLCK, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1
	};

	return !fcntl(display->message, F_SETLK, &range);
}

/* A count of 0 means all bytes from there on. Anybody can take a read lock, so none counts. */
static pid_t range_holder(const struct display *display, long byte, long count)
{
	struct flock range = {
		.l_type = F_RDLCK, .l_whence = SEEK_SET, .l_start = byte, .l_len = count
	};

	if (fcntl(display->message, F_GETLK, &range) || range.l_type != F_WRLCK)
		return 0;

	/* A process in another container has no number here. */
	return range.l_pid ?: -1;
}

/* The other process that has a byte, or 0 */
int lock_holder(const struct display *display, long byte)
{
	return range_holder(display, byte, 1);
}

static pid_t take_or_find(const struct display *display, long byte, bool take)
{
	return take && set_lock(display, byte, true) ? 0 : lock_holder(display, byte);
}

#define CLOCK_RUNS "%s clock has %s, as process %d; end it, or its service with: sudo systemctl stop aip1929-clock"

/* Get the right to draw. A clock that has to wait for it keeps other clocks out meanwhile. */
enum claim display_claim(const struct display *display, bool for_clock)
{
	pid_t clock = take_or_find(display, CLOCK_BYTE, for_clock);
	pid_t other = clock ? 0 : take_or_find(display, DRAWING_BYTE, true);
	struct stat process;

	if (other)
		set_error("another map or test has %s, as process %d", display->name, other);
	if (clock)
		set_error(CLOCK_RUNS, !stat(format("/proc/%d", clock), &process) &&
			  process.st_uid != geteuid() ? "another user's" : "a", display->name,
			  clock);

	return clock ? CLOCK_HAS_IT : other ? OTHER_HAS_IT : GRANTED;
}

/* Whether map or test is drawing on a panel */
bool is_taken_over(const char *name)
{
	struct display display;
	pid_t drawing;

	display_open(&display, name, bound_device(name));
	drawing = lock_holder(&display, DRAWING_BYTE);
	drawing = drawing == lock_holder(&display, CLOCK_BYTE) ? 0 : drawing;
	display_close(&display);
	return drawing;
}

/* Whether the text on a panel is that of another process's clock */
bool clock_draws(const struct display *display)
{
	int clock = lock_holder(display, CLOCK_BYTE);

	return clock && !lock_holder(display, HELD_BYTE) &&
	       clock == lock_holder(display, DRAWING_BYTE);
}

static long range_of(const char *text)
{
	unsigned int hash = 0;

	while (*text)
		hash = 31 * hash + (unsigned char)*text++;

	return FIRST_SHOW_BYTE + hash % TEXT_HASHES * SHOWS_PER_TEXT;
}

/* Here and in is_showing(), the text is as "message" gives it back. */
void set_showing(const struct display *display, const char *text, bool on)
{
	set_lock(display, range_of(text) + getpid() % SHOWS_PER_TEXT, on);
}

/* Whether another process's "show --for" is under way with this text, or with any if it is NULL */
bool is_showing(const struct display *display, const char *text)
{
	return text ? range_holder(display, range_of(text), SHOWS_PER_TEXT) :
		      range_holder(display, FIRST_SHOW_BYTE, 0);
}

/* A snapshot that is taken during a show would keep its text. This waits for 30 s at most. */
void wait_for_shows(const struct display *display)
{
	for (int tenths = 0; tenths < 300 && lock_holder(display, KEEPER_BYTE); tenths++)
		usleep(100000);
}
