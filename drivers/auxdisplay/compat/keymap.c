// SPDX-License-Identifier: GPL-2.0
/* For a kernel without INPUT_MATRIXKMAP. compat.h gives the function a name of our own. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>

/* Only as keypad.c calls it: with entries that have been checked, and no table yet. */
int matrix_keypad_build_keymap(const struct matrix_keymap_data *data, const char *name,
			       unsigned int rows, unsigned int cols, unsigned short *table,
			       struct input_dev *input)
{
	unsigned int shift = get_count_order(cols);

	input->keycodemax = rows << shift;
	input->keycodesize = sizeof(*table);
	table = devm_kcalloc(input->dev.parent, input->keycodemax, sizeof(*table), GFP_KERNEL);
	if (!table)
		return -ENOMEM;

	input->keycode = table;
	__set_bit(EV_KEY, input->evbit);

	for (const u32 *key = data->keymap; key < data->keymap + data->keymap_size; key++) {
		table[MATRIX_SCAN_CODE(KEY_ROW(*key), KEY_COL(*key), shift)] = KEY_VAL(*key);
		if (KEY_VAL(*key) != KEY_RESERVED)
			input_set_capability(input, EV_KEY, KEY_VAL(*key));
	}

	return 0;
}
