/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "clock/icons.h"

struct items {
	struct list list;
	time_t minute;		/* of the present round */
	size_t next;
	char text[64];
	double since, until;	/* the span in which that text is shown */
};

bool items_add(struct items *items, const char *item);
const char *items_text(struct items *items, const struct icons *icons, double now, double *due);
