// SPDX-License-Identifier: GPL-2.0
/* The sysfs files of a working panel. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel/panel.h"
#include "system/display.h"
#include "util/file.h"
#include "util/messages.h"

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
	set_error(NOT_BOUND, name);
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

/* Whether any text has been written since the last read, which display_is_alive() is too */
bool display_was_written(const struct display *display)
{
	return poll(&(struct pollfd){ .fd = display->message, .events = POLLPRI }, 1, 0) > 0;
}

bool display_write(const struct display *display, struct buffer text)
{
	return pwrite(display->message, text.text, text.size, 0) >= 0;
}

/* Unlike display_show(), this adds no newline. */
bool display_write_text(const struct display *display, const char *text)
{
	return display_write(display, (struct buffer){ (char *)text, strlen(text), 0 });
}

bool display_show(const struct display *display, const char *text)
{
	return display_write_text(display, format("%s\n", text));
}

/* 0 if the file cannot be read */
int display_number(const struct display *display, const char *file)
{
	return atoi(read_value(display->dir, file) ?: "");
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
