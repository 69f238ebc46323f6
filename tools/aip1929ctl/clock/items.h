/* SPDX-License-Identifier: GPL-2.0 */
/* What the clock shows besides the time. */
#pragma once

#include "clock/icons.h"

struct also {
	struct list items;
	time_t minute;		/* of the present round */
	size_t next;
	char text[64];
	double since, until;	/* when that is shown */
};

void also_add(struct also *also, const char *item);
const char *also_text(struct also *also, const struct icons *icons, double now, double *due);
