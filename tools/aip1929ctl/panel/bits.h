/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

/* Bit 16 * grid + seg is that pair, as in display_ram. */
struct bits {
	u8 bytes[AIP1929_MAX_RAM];
};

static inline bool has_bit(const struct bits *bits, unsigned int bit)
{
	return bits->bytes[bit / 8] >> bit % 8 & 1;
}

static inline void add_bit(struct bits *bits, unsigned int bit)
{
	bits->bytes[bit / 8] |= 1 << bit % 8;
}

static inline struct pair pair_of(unsigned int bit)
{
	return (struct pair){ bit % MAX_BITS / AIP1929_GRID_BITS, bit % AIP1929_GRID_BITS };
}

