// SPDX-License-Identifier: GPL-2.0
/* Key bytes to keys, and debouncing. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "keys.h"

/* With no chip on the line, the pull-up answers. */
bool aip1929_keys_all_ones(const u8 *bytes, unsigned int len)
{
	return !memchr_inv(bytes, 0xff, len);
}

/**
 * aip1929_keys_decode() - find the pressed keys
 * @matrix: the chip's matrix
 * @bytes: the first key bytes; the keys of later ones count as released
 * @len: their number
 * @scan: set to the pressed keys, numbered as in &struct aip1929_keys
 *
 * Return: 0, or -EBADMSG if no working chip would send these bytes.
 */
int aip1929_keys_decode(const struct aip1929_matrix *matrix, const u8 *bytes,
			unsigned int len, u32 *scan)
{
	*scan = 0;
	for (unsigned int col = 0; col < 2 * len && col < matrix->cols; col++) {
		u8 byte = bytes[col / 2];

		if (byte & matrix->zero)
			return -EBADMSG;

		for (unsigned int row = 0; row < matrix->rows; row++)
			if (byte & BIT(matrix->row_bit[row] + col % 2 * matrix->col_shift))
				*scan |= BIT(row * matrix->cols + col);
	}

	return 0;
}

/* Take in a scan. Return the keys that have now differed for @delay_us, and flip them. */
u32 aip1929_keys_debounce(struct aip1929_keys *keys, u32 scan, u32 now_us, u32 delay_us)
{
	unsigned long differing = scan ^ keys->down;
	unsigned int key;
	u32 changed = 0;

	for_each_set_bit(key, &differing, AIP1929_MAX_KEYS) {
		if (!(keys->pending & BIT(key)))
			keys->since_us[key] = now_us;
		if (now_us - keys->since_us[key] >= delay_us)
			changed |= BIT(key);
	}

	keys->down ^= changed;
	keys->pending = differing & ~changed;
	return changed;
}
