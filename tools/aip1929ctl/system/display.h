/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "util/strings.h"

#define MAX_MESSAGE	4096
#define NOT_BOUND	"the driver is not bound to %s; \"aip1929ctl check\" says why"
#define GROUP_ADVICE "run this as root, or join the group with \"sudo usermod -aG auxdisplay $USER\" and log in again"

struct display {
	const char *name, *device;
	const char *dir;	/* the folder of the panel's own LED, with its other files */
	int message;		/* that file, or -1 */
};

/* After any but the first, last_error() says what is wrong. */
enum claim { GRANTED, NO_PERMISSION, GONE, CLOCK_HAS_IT, OTHER_HAS_IT };

const char *class_dir(const char *name);
struct list display_leds(const struct display *display);
const char *led_suffix(const struct display *display, const char *led);
enum claim display_open(struct display *display, const char *name, const char *device);
void display_close(struct display *display);
struct buffer display_text(const struct display *display);
bool display_is_alive(const struct display *display);
bool display_was_written(const struct display *display);
bool display_write(const struct display *display, struct buffer text);
bool display_write_text(const struct display *display, const char *text);
bool display_show(const struct display *display, const char *text);
int display_number(const struct display *display, const char *file);
const char *led_trigger(const char *led);
const char *silent_chips(const char *answers);
