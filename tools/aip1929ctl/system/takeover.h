/* SPDX-License-Identifier: GPL-2.0 */
/* Taking a panel over for a while, and putting back what was there. */
#pragma once

#include <poll.h>

#include "map/guesses.h"
#include "system/lookup.h"

struct saved_file;
struct saved_led;

struct loan {
	const char *name, *device, *dir;
	int message;		/* the file, which also carries the locks */
	struct buffer text, ram;
	char *shown;
	struct saved_file *font;
	struct saved_led *leds;
};

enum claim { GRANTED, NO_PERMISSION, GONE, CLOCK_HAS_IT, OTHER_HAS_IT, CHANGING };

/* For map and test */

struct list loan_leds(const struct loan *loan);
enum claim loan_open(struct loan *loan, const char *name, const char *device);
enum claim loan_claim(struct loan *loan, bool for_clock, const char **holder);
bool loan_is_alive(const struct loan *loan);
bool loan_show(struct loan *loan, const char *text);
void loan_save_font(struct loan *loan, const char *path);
const char *led_trigger(const char *led);
void reserve_led(struct loan *loan, const char *led);
bool is_reserved(const struct loan *loan, const char *led);
bool is_borrowed(const struct loan *loan, const char *led);
void borrow_led(struct loan *loan, const char *led);
void loan_end(struct loan *loan);
void give_back(void);
struct loan *take_over(const struct found *found, struct bits *wired);
void put(const char *dir, const char *name, const char *value);
void light(const struct loan *loan, const struct bits *bits);
struct bits lit_bits(const struct loan *loan);
void pause_for(struct pollfd *file, double seconds);
