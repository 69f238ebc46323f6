// SPDX-License-Identifier: GPL-2.0
/* The chips. */

#include <linux/export.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "chips.h"
#include "commands.h"
#include "keys.h"

#include "chip-table.h"

MODULE_DEVICE_TABLE(of, aip1929_of_match);

/* Turn a chip's part of an image into its RAM, and return the size of that. */
unsigned int aip1929_chip_pack(const struct aip1929_chip *chip, const u8 *image, u8 *ram)
{
	unsigned int step = chip->two_wire ? 2 : 1;
	unsigned int size = aip1929_chip_ram_size(chip) / step;

	for (unsigned int i = 0; i < size; i++)
		ram[i] = image[step * i];

	return size;
}

MODULE_DESCRIPTION("i-CORE AiP1929 and related LED display and key-scan chips");
MODULE_LICENSE("GPL");
