// SPDX-License-Identifier: GPL-2.0
/* What the chips that pass for I2C do with a command and its value. */

#include <linux/bits.h>
#include <linux/string.h>

#include "emulator.h"

#define EMU_SYSTEM	0x48
#define EMU_LAST_GRID	0x6e

/* From 1 for the dimmest, or 0 for a value that is no normal display */
unsigned int emu_pair_level(const struct emu_model *model, u8 value)
{
	const u8 *at = memchr(model->levels, value | 1, strlen(model->levels));

	return at ? at - (const u8 *)model->levels + 1 : 0;
}

static void emu_pair_system(struct emu *emu, struct emu_chip *chip, u8 value)
{
	const struct emu_model *model = emu->board.model;

	if (!emu_pair_level(model, value))
		emu_breach(emu, "forbidden display control: %02x", value);

	/* The datasheet wants the chip set up anew after that. */
	if (chip->on && !(value & 1) && model->off_loses_ram)
		emu_chip_scramble(emu, chip);

	chip->control = value;
	chip->on = value & 1;
	if (chip->on && !model->on_first && chip->written != BIT(model->grids) - 1)
		emu_breach(emu, "display on with junk in RAM");
}

/* Return whether the chip acknowledges the byte, which is the last of its frame so far. */
bool emu_pair_receive(struct emu *emu, struct emu_chip *chip, u8 byte)
{
	const struct emu_model *model = emu->board.model;
	u8 command = chip->frame.bytes[0];
	bool ram = command >= model->first_grid && command <= EMU_LAST_GRID && !(command & 1);

	if (chip->frame.len > 2) {
		emu_breach(emu, "a third byte after command %02x", command);
	} else if (chip->frame.len == 1 && (command & 0xf9) == 0x49 && model->key_bits) {
		chip->scanning = chip->on;
		emu_chip_answer(emu, chip);
	} else if (chip->frame.len == 1) {
		return command == EMU_SYSTEM || ram;
	} else if (command == EMU_SYSTEM) {
		emu_pair_system(emu, chip, byte);
	} else if (model->on_first && !chip->on) {
		emu_breach(emu, "RAM is written while the display is off");
	} else {
		chip->ram[(command - model->first_grid) / 2] = byte;
		chip->written |= BIT((command - model->first_grid) / 2);
	}

	return true;
}
