/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/snapshot.h"

#define CLOCK_STATE	"clock"
#define MAX_ICONS	32

/* It has no pointers, since it is saved as it is. */
struct record {
	char shown[256];		/* the clock's text, while that is on the panel */
	char text[MAX_MESSAGE + 1];	/* the newest text that was not the clock's */
	bool has_text;			/* that came after the snapshot */
	struct {
		char led[128], trigger[32];	/* the LED goes by its suffix */
	} started[MAX_ICONS];
};

bool record_is_shown(const struct record *record, const struct display *display);
void record_recover(struct record *record, const struct display *display);
bool record_has(const struct record *record, const struct display *display, const char *led);
bool record_start_trigger(struct record *record, const struct display *display, const char *led,
			  const char *trigger);
bool record_other_text(struct record *record, const struct display *display, bool written);
void record_show(struct record *record, const struct display *display, const char *text);
void record_restore(struct record *record, const struct display *display,
		    struct snapshot *snapshot);
