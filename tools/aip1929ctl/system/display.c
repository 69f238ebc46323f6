// SPDX-License-Identifier: GPL-2.0
/* The sysfs files of a working panel, and the locks of the programs that draw on it. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "panel/panel.h"
#include "system/devices.h"
#include "system/display.h"
#include "util/file.h"
#include "util/messages.h"

/*
 * The locks are POSIX locks on bytes of "message". They need no file of their own, only a
 * writer can take them, and they end with the process or the panel. Closing any descriptor
 * of that file would drop them, so all access goes through the one in struct display.
 */
enum { CLOCK_BYTE, DRAWING_BYTE };

/* Where users know a panel's files to be */
const char *class_dir(const char *name)
{
	return format("/sys/class/leds/%s", name);
}

/* The folders of a panel's LEDs, its own among them */
struct list display_leds(const struct display *display)
{
	return entries(format("%s/leds", display->device), "*");
}

/* What follows the panel's name in an LED's, such as "::colon". A rename does not change it. */
const char *led_suffix(const struct display *display, const char *led)
{
	return after(led, display->dir) ?: "";
}

/* The device may be NULL. Even after a failure, the struct names the panel's folder. */
enum claim display_open(struct display *display, const char *name, const char *device)
{
	const char *led;

	*display = (struct display){ .name = name, .device = device ?: "", .message = -1 };
	display->dir = format("%s/leds/%s", display->device, name);

	errno = 0;
	for_each_item(led, display_leds(display))
		if (access(format("%s/brightness", led), W_OK) && errno == EACCES)
			break;
	if (errno != EACCES && !access(format("%s/display_ram", display->dir), W_OK))
		display->message = open(format("%s/message", display->dir), O_RDWR | O_CLOEXEC);
	if (display->message >= 0)
		return GRANTED;

	if (errno == EACCES) {
		set_error("no permission to write to %s; " GROUP_ADVICE, name);
		return NO_PERMISSION;
	}
	set_error("the driver is not bound to %s; \"aip1929ctl check\" says why", name);
	return GONE;
}

void display_close(struct display *display)
{
	if (display->message >= 0)
		close(display->message);
	display->message = -1;
}

/* The text with its newline. After an unbind, the buffer has no text at all. */
struct buffer display_text(const struct display *display)
{
	char text[MAX_MESSAGE];
	ssize_t size = pread(display->message, text, sizeof(text), 0);

	return size < 0 ? (struct buffer){ 0 } : (struct buffer){ copy(text, size), size, 0 };
}

bool display_is_alive(const struct display *display)
{
	char byte;

	return pread(display->message, &byte, 1, 0) >= 0;
}

bool display_write(const struct display *display, struct buffer text)
{
	return pwrite(display->message, text.text, text.size, 0) >= 0;
}

bool display_show(const struct display *display, const char *text)
{
	return display_write(display, (struct buffer){ format("%s\n", text), strlen(text) + 1, 0 });
}

/* 0 if the file cannot be read */
int display_number(const struct display *display, const char *file)
{
	return atoi(read_value(display->dir, file) ?: "");
}

/* Return the other process that has a byte, or 0. Anybody can take a read lock, so none counts. */
static pid_t lock_byte(const struct display *display, int byte, bool take)
{
	struct flock range = {
		.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1
	};

	if (take && !fcntl(display->message, F_SETLK, &range))
		return 0;
	if (fcntl(display->message, F_GETLK, &range) || range.l_type != F_WRLCK)
		return 0;

	/* A process in another container has no number here. */
	return range.l_pid ?: -1;
}

#define CLOCK_RUNS "%s clock has %s, as process %d; end it, or its service with: sudo systemctl stop aip1929-clock"

/* Get the right to draw. A clock that has to wait for it keeps other clocks out meanwhile. */
enum claim display_claim(const struct display *display, bool for_clock)
{
	pid_t clock = lock_byte(display, CLOCK_BYTE, for_clock);
	pid_t other = clock ? 0 : lock_byte(display, DRAWING_BYTE, true);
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
	drawing = lock_byte(&display, DRAWING_BYTE, false);
	drawing = drawing == lock_byte(&display, CLOCK_BYTE, false) ? 0 : drawing;
	display_close(&display);
	return drawing;
}

const char *led_trigger(const char *led)
{
	const char *start = strchr(read_value(led, "trigger") ?: "", '[');

	return start ? copy(start + 1, strcspn(start + 1, "]")) : "none";
}

/* Name the chips that the file "acknowledges" has a "no" for, or return NULL. */
const char *silent_chips(const char *answers)
{
	struct list words = split(answers ?: "", " "), pins = { 0 };

	for (size_t i = 0; i < words.count; i++)
		if (same(words.items[i], "no"))
			list_add(&pins, pin_key(DIO, i));

	if (!pins.count)
		return NULL;
	return words.count == 1 ? "the chip" : format("the chip on %s", list_join(&pins, " and "));
}
