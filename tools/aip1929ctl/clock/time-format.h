/* SPDX-License-Identifier: GPL-2.0 */
/* What the clock shows: its text, and which colons blink. */
#pragma once

#include <time.h>

#include "util/arena.h"

/* In place of the digit that a colon follows */
#define NO_PLACE	(-1)

struct colon {
	const char *led;
	int after;
	bool blinks;
};

const char *format_time(const char *form, const struct tm *time);
bool shows_seconds(const char *form);
const char *place_colons(const char *text, int digits, struct colon *colons, size_t count);
