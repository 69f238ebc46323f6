// SPDX-License-Identifier: GPL-2.0
/* The chips, as their datasheets have them. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "emulator.h"

static const struct emu_model emu_models[] = {
	/* name, grids, modes, SEG pins, key bits, KS pins, tWAIT */
	{ "aip1929",  8, 0, { 0xffff }, "32103210", 8, 1000 },
	{ "aip1929a", 8, 0, { 0xffff } },
	{ "aip1629d", 8, 0, { 0x0fff }, "32103210", 8, 1000 },
	{ "aip1968",  7, 4, { 0x3bff, 0x1bff, 0x0bff, 0x03ff }, "12-12---", 10, 1000,
	  .pull_up = true },
	{ "aip1616",  4, 1, { 0x007f } },
	{ "tm1638",   8, 0, { 0x03ff }, "321-321-", 8, 2000 },
	{ "tm1628",   7, 4, { 0x3bff, 0x1bff, 0x0bff, 0x03ff }, "12-12---", 10, 2000,
	  .scan_needs_on = true },
	{ "tm1618",   7, 4, { 0x381f, 0x181f, 0x081f, 0x001f }, "-2--2---", 5, 1000 },
	{ "tm1620",   6, 3, { 0x30ff, 0x10ff, 0x00ff } },
	{ "tm1616",   4, 1, { 0x007f } },
};

const struct emu_model *emu_find_model(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(emu_models); i++)
		if (!strcmp(emu_models[i].name, name))
			return &emu_models[i];

	return NULL;
}

unsigned int emu_ram_bytes(const struct emu_model *model)
{
	return 2 * model->grids;
}

unsigned int emu_key_bytes(const struct emu_model *model)
{
	return (model->key_scan_pins + 1) / 2;
}
