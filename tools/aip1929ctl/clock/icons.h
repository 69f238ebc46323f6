/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "clock/record.h"
#include "clock/time-format.h"
#include "panel/panel.h"

struct icons {
	const struct display *display;
	struct record *record;
	int digits;			/* or a matrix's columns */
	unsigned int rows;		/* 0 unless it is a matrix */
	bool points;			/* every digit has a point */
	bool has_point[MAX_DIGITS];
	size_t count, colon_count;
	const char *leds[MAX_ICONS];	/* the folders of the LEDs that the clock may use */
	struct colon colons[MAX_ICONS];
};

void icons_find(struct icons *icons, const struct display *display, struct record *record);
void icons_drive(struct icons *icons);
bool icons_colon_runs_on(const struct icons *icons);
const char *icons_place(struct icons *icons, const char *text);
