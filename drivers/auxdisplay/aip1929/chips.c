// SPDX-License-Identifier: GPL-2.0
/* The table of chips. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>

#include "chips.h"
#include "commands.h"

/*
 * The AiP1929 and AiP1629D datasheets call bits 6 and 7 invalid, but their
 * tables use them, and 32 keys need all 32 bits.
 */
static const struct aip1929_matrix aip1929_keys_4x8 = {
	.bytes = 4, .rows = 4, .cols = 8, .row_bit = { 3, 2, 1, 0 }, .col_shift = 4,
};

static const struct aip1929_matrix aip1929_keys_3x8 = {
	.bytes = 4, .rows = 3, .cols = 8, .row_bit = { 2, 1, 0 }, .col_shift = 4,
};

static const struct aip1929_matrix aip1929_keys_2x10 = {
	.bytes = 5, .rows = 2, .cols = 10, .row_bit = { 0, 1 }, .col_shift = 3,
};

static const struct aip1929_matrix aip1929_keys_aip1968 = {
	.bytes = 5, .rows = 2, .cols = 10, .row_bit = { 0, 1 }, .col_shift = 3, .zero = 0xc0,
};

static const struct aip1929_matrix aip1929_keys_1x5 = {
	.bytes = 3, .rows = 1, .cols = 5, .row_bit = { 1 }, .col_shift = 3,
};

static const struct aip1929_chip aip1929_aip1616 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 4,
	.levels = 8,
	.modes = { { 4, 0x007f } },
	.has_mode_command = true,
};

static const struct aip1929_chip aip1929_aip1629d = {
	.commands = &aip1929_tm1628_commands,
	.grids = 8,
	.levels = 8,
	.modes = { { 8, 0x0fff } },
	.twait_ns = 1000,
	.keys = &aip1929_keys_4x8,
};

static const struct aip1929_chip aip1929_aip1929 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 8,
	.levels = 8,
	.modes = { { 8, 0xffff } },
	.has_dout = true,
	.twait_ns = 1000,
	.keys = &aip1929_keys_4x8,
};

static const struct aip1929_chip aip1929_aip1929a = {
	.commands = &aip1929_tm1628_commands,
	.grids = 8,
	.levels = 8,
	.modes = { { 8, 0xffff } },
};

/* There is no SEG11, and SEG14..12 are the pins of GRID5..7. */
static const struct aip1929_chip aip1929_aip1968 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 7,
	.levels = 8,
	.modes = { { 4, 0x3bff }, { 5, 0x1bff }, { 6, 0x0bff }, { 7, 0x03ff } },
	.has_mode_command = true,
	.twait_ns = 1000,
	.keys = &aip1929_keys_aip1968,
};

static const struct aip1929_chip aip1929_tm1618 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 7,
	.levels = 8,
	.modes = { { 4, 0x381f }, { 5, 0x181f }, { 6, 0x081f }, { 7, 0x001f } },
	.has_mode_command = true,
	.twait_ns = 1000,
	.keys = &aip1929_keys_1x5,
};

static const struct aip1929_chip aip1929_tm1620 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 6,
	.levels = 8,
	.modes = { { 4, 0x30ff }, { 5, 0x10ff }, { 6, 0x00ff } },
	.has_mode_command = true,
};

static const struct aip1929_chip aip1929_tm1628 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 7,
	.levels = 8,
	.modes = { { 4, 0x3bff }, { 5, 0x1bff }, { 6, 0x0bff }, { 7, 0x03ff } },
	.has_mode_command = true,
	.twait_ns = 2000,
	.keys = &aip1929_keys_2x10,
};

static const struct aip1929_chip aip1929_tm1638 = {
	.commands = &aip1929_tm1628_commands,
	.grids = 8,
	.levels = 8,
	.modes = { { 8, 0x03ff } },
	.twait_ns = 2000,
	.keys = &aip1929_keys_3x8,
};

const struct of_device_id aip1929_of_match[] = {
	{ .compatible = "titanmec,tm1616", .data = &aip1929_aip1616 },
	{ .compatible = "titanmec,tm1618", .data = &aip1929_tm1618 },
	{ .compatible = "titanmec,tm1620", .data = &aip1929_tm1620 },
	{ .compatible = "titanmec,tm1628", .data = &aip1929_tm1628 },
	{ .compatible = "titanmec,tm1638", .data = &aip1929_tm1638 },
	{ .compatible = "wxicore,aip1616", .data = &aip1929_aip1616 },
	{ .compatible = "wxicore,aip1629d", .data = &aip1929_aip1629d },
	{ .compatible = "wxicore,aip1929", .data = &aip1929_aip1929 },
	{ .compatible = "wxicore,aip1929a", .data = &aip1929_aip1929a },
	{ .compatible = "wxicore,aip1968", .data = &aip1929_aip1968 },
	{ }
};
MODULE_DEVICE_TABLE(of, aip1929_of_match);

/* Turn a chip's part of an image into its RAM, and return the size of that. */
unsigned int aip1929_chip_pack(const struct aip1929_chip *chip, const u8 *image, u8 *ram)
{
	memcpy(ram, image, aip1929_chip_ram_size(chip));
	return aip1929_chip_ram_size(chip);
}
