/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/bits.h"
#include "system/lookup.h"
#include "system/snapshot.h"

struct takeover {
	struct display display;
	struct snapshot *snapshot;
	struct bits wired;	/* the bits that the chips can light in their present modes */
};

bool set_brightness(const char *led, int level);
bool write_bits(const struct takeover *taken, const struct bits *bits);
bool read_bits(const struct takeover *taken, struct bits *bits);
bool take_over(struct takeover *taken, const struct found *found);
void give_back(struct takeover *taken);
