/* SPDX-License-Identifier: GPL-2.0 */
/* The clock's LEDs, which it leaves to the kernel's triggers. */
#pragma once

#include "clock/time-format.h"
#include "system/takeover.h"

#define MAX_ICONS	32

struct icons {
	struct loan *loan;
	int digits;
	bool points;		/* every digit has one */
	bool middle_point;	/* the second has */
	size_t count, colon_count;
	const char *leds[MAX_ICONS];	/* those that the clock may have */
	struct colon colons[MAX_ICONS];
};

void icons_find(struct icons *icons, struct loan *loan);
void icons_drive(struct icons *icons);
bool icons_colon_runs_on(const struct icons *icons);
bool icons_show(struct icons *icons, const char *text);
