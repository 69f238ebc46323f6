/* SPDX-License-Identifier: GPL-2.0 */
/* What map's answers say about a panel, and what is best asked next. */
#pragma once

#include "panel/bits.h"

/* What one bit lights. Digits count from 1, and segments from 0. */
struct light {
	enum { NO_WIRE, OPEN, DARK, SEGMENT, LED } kind;
	u8 digit;		/* of a colon, the digits left of it, or 0 */
	u8 segment;		/* of a bar's LED, its step from 1 */
	const char *function;
};

/* Bits of which at least one lights something */
struct hot {
	struct bits bits;
	const struct hot *next;
};

struct answers {
	int digits;		/* -1 until it is known */
	unsigned int segments;	/* 7, 14, 16, or 0 until it is known */
	int last_dark;		/* the last bit that was asked for alone, if it was dark; or -1 */
	unsigned int pictures_seen;
	const struct hot *hots;
	bool banned[MAX_DIGITS + 1];	/* a guess for this digit was wrong */
	unsigned int bit_count;
	struct light *lights;
};

/* All that follows from some answers */
struct guesses {
	const struct answers *answers;
	short place[MAX_DIGITS + 1][MAX_SEGMENTS];	/* a bit, or -1 */
	u8 model[MAX_DIGITS + 1];			/* the digit that it is guessed from */
	struct bits guessed;
};

bool is_lit(const struct guesses *guesses, unsigned int bit);
const char *list_gaps(const struct guesses *guesses);
void make_guesses(struct guesses *guesses, const struct answers *answers);
int next_bit(const struct guesses *guesses);
bool next_group(const struct guesses *guesses, struct bits *group);
bool next_picture(const struct guesses *guesses, struct bits *bits, const char **text);
