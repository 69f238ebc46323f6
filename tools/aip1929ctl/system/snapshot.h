/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/display.h"

struct saved_file;
struct saved_led;

struct snapshot {
	const char *name;
	struct buffer text, ram;	/* the RAM is empty if the chip did not answer */
	bool is_raw;			/* a picture from display_ram covers the text */
	struct saved_file *settings;	/* the font, the periods and the digits that blink */
	struct saved_led *leds;		/* the panel's brightness is one of them */
	struct snapshot *next;
};

struct snapshot *snapshot_take(const struct display *display);
void snapshot_restore(const struct snapshot *snapshot, const struct display *display,
		      const struct list *only);
void snapshot_append(struct snapshot **list, const char *name);
void snapshots_restore(const struct snapshot *list);
