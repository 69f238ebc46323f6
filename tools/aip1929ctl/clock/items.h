/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <time.h>

#include "clock/icons.h"

#define MAX_ITEM	200

struct items {
	struct list list;
	bool only;			/* they take turns without end, and there is no time */
	struct list missed;		/* for each, the item once it is reported as missing */
	time_t minute;			/* of the present round */
	size_t next;
	char text[MAX_ITEM + 3];
	double since, until;		/* the span in which that text is shown */
};

bool items_add(struct items *items, const char *item);
const char *items_text(struct items *items, const struct icons *icons, double now, double *due);
