/* SPDX-License-Identifier: GPL-2.0 */
/* map's questions and answers. It touches no panel, and prints only to stderr. */
#pragma once

#include "map/guesses.h"

#define MAX_BAR		255
#define BAR_FUNCTION	"bar"

/* From FINISHED on, there is no question to ask. */
enum topic {
	DIGIT_COUNT, SEGMENT_COUNT, GROUP, BIT, PICTURE, GAPS, KEY, PRESS,
	FINISHED, OTHER_MODE, QUIT,
};

struct found_key {
	struct key key;
	const struct found_key *earlier;
};

/* The state after one answer. The command "back" returns to the earlier step. */
struct step {
	struct answers answers;
	const struct found_key *keys;
	unsigned int key_count;
	bool keys_done, keep_gaps;
	struct step *earlier;
};

struct dialogue {
	/* Set by the caller */
	const struct panel *panel;	/* as the driver has it now */
	struct bits wired;		/* the bits that have pins in the present modes */
	bool has_input, has_events;
	bool changes_modes;		/* with no reboot */

	/* The question */
	enum topic topic;
	struct bits lit;
	const char *prompt;

	struct step *step;
	struct guesses guesses;
	struct key pending;
	unsigned int bit;
	unsigned int modes[AIP1929_MAX_CHIPS];	/* for OTHER_MODE */
};

void dialogue_answer(struct dialogue *dialogue, const char *line);
void dialogue_pressed(struct dialogue *dialogue, int scan_code);
void dialogue_change_mode(struct dialogue *dialogue);
void dialogue_start(struct dialogue *dialogue);
