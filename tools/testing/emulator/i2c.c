// SPDX-License-Identifier: GPL-2.0
/* Makes an i2c-gpio bus behave as a SoC's adapter does about missing acknowledges. */

#include <linux/i2c.h>

#include "emulator.h"

static const struct i2c_algorithm *emu_i2c_real;
static bool emu_i2c_can_go_on;

static int emu_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg message = *messages;
	int ret;

	if (count != 1)
		return -EOPNOTSUPP;
	if (!emu_i2c_can_go_on)
		message.flags &= ~I2C_M_IGNORE_NAK;

	ret = emu_i2c_real->master_xfer(adapter, &message, 1);
	return ret == -ENXIO && !emu_i2c_can_go_on ? -EREMOTEIO : ret;
}

static u32 emu_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm emu_i2c_algorithm = {
	.master_xfer = emu_i2c_transfer,
	.functionality = emu_i2c_functionality,
};

/* Amlogic's can go on, though it does not say so. A Raspberry Pi's and Allwinner's cannot. */
bool emu_i2c_disguise(unsigned int number, bool can_go_on)
{
	struct i2c_adapter *adapter = i2c_get_adapter(number);

	if (!adapter)
		return false;

	emu_i2c_can_go_on = can_go_on;
	if (adapter->algo != &emu_i2c_algorithm)
		emu_i2c_real = adapter->algo;
	adapter->algo = &emu_i2c_algorithm;
	i2c_put_adapter(adapter);
	return true;
}
