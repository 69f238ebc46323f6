/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_CHIPS_H
#define AIP1929_CHIPS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#define AIP1929_MAX_CHIPS	8
#define AIP1929_MAX_MODES	4
#define AIP1929_GRID_BITS	16
/* A chip's RAM, as its addresses count */
#define AIP1929_MAX_FRAME	16
#define AIP1929_MAX_RAM		(AIP1929_MAX_CHIPS * AIP1929_MAX_FRAME)
#define AIP1929_MAX_KEY_ROWS	4
#define AIP1929_MAX_KEY_BYTES	5
#define AIP1929_MAX_KEYS	32

struct aip1929_commands;

/**
 * struct aip1929_matrix - a key matrix and its place in the key bytes
 * @bytes: key bytes
 * @rows: K pins
 * @cols: KS pins; each key byte holds two columns
 * @row_bit: for each row, its bit in a byte's first column
 * @col_shift: distance from a byte's first column to its second
 * @zero: bits that a working chip never sets; any others without a key mean nothing
 */
struct aip1929_matrix {
	u8 bytes;
	u8 rows;
	u8 cols;
	u8 row_bit[AIP1929_MAX_KEY_ROWS];
	u8 col_shift;
	u8 zero;
};

/**
 * struct aip1929_mode - the pins that a display mode drives
 * @grids: number of grids
 * @segs: bit n is set if there is a SEG(n+1)
 */
struct aip1929_mode {
	u8 grids;
	u16 segs;
};

/**
 * struct aip1929_chip - all that differs between the chips
 * @commands: its command set
 * @grids: grids in the display RAM
 * @levels: levels of brightness
 * @modes: by mode number; each has more grids than the last, and no new segment
 * @has_mode_command: false if the chip is always in its only mode
 * @has_dout: the chip answers on a pin of its own
 * @twait_ns: least pause between the read command and the answer
 * @keys: NULL if the chip scans none
 */
struct aip1929_chip {
	const struct aip1929_commands *commands;
	u8 grids;
	u8 levels;
	struct aip1929_mode modes[AIP1929_MAX_MODES];
	bool has_mode_command;
	bool has_dout;
	unsigned int twait_ns;
	const struct aip1929_matrix *keys;
};

extern const struct of_device_id aip1929_of_match[];

/* The size of a chip's part of an image */
static inline unsigned int aip1929_chip_ram_size(const struct aip1929_chip *chip)
{
	return 2 * chip->grids;
}

unsigned int aip1929_chip_pack(const struct aip1929_chip *chip, const u8 *image, u8 *ram);

#endif
