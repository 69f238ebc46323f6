/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/display.h"

#define TAKEN_OVER	"map or test is using %s; end it first"

/*
 * The locks are POSIX locks on bytes of "message". They need no file of their own, only a
 * writer can take them, and they end with the process or the panel. Closing any descriptor
 * of that file would drop them, so all access goes through the one in struct display.
 */
enum {
	CLOCK_BYTE,	/* a clock runs */
	DRAWING_BYTE,	/* a clock, map or test has the panel */
	HELD_BYTE,	/* the clock is leaving another program's text on it */
	KEEPER_BYTE,	/* a process will put the panel back after the shows */
	SAVED_BYTE,	/* and has saved it */
	FIRST_SHOW_BYTE
};

bool set_lock(const struct display *display, long byte, bool on);
int lock_holder(const struct display *display, long byte);
enum claim display_claim(const struct display *display, bool for_clock);
bool is_taken_over(const char *name);
bool clock_draws(const struct display *display);
void set_showing(const struct display *display, const char *text, bool on);
bool is_showing(const struct display *display, const char *text);
void wait_for_shows(const struct display *display);
