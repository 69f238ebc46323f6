/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's table of chips. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "util/strings.h"

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t

#include "../../../drivers/auxdisplay/aip1929/chips.h"

const struct aip1929_chip *chip_find(const char *compatible);
const char *chip_fallback(const char *compatible);
unsigned int chip_last_mode(const struct aip1929_chip *chip);
bool chip_mode_has(const struct aip1929_chip *chip, unsigned int mode, unsigned int grid,
		   unsigned int seg);
unsigned int chip_seg_bit(const struct aip1929_chip *chip, unsigned int seg);
struct list chip_markings(void);
const char *chip_by_marking(const char *word);
