// SPDX-License-Identifier: GPL-2.0
/* A switch behind another regulator, which cannot be switched on while it is broken. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "emulator.h"

bool emu_supply_broken;
static bool emu_supply_on;

static int emu_supply_enable(struct regulator_dev *regulator)
{
	emu_supply_on = !emu_supply_broken;
	return emu_supply_on ? 0 : -EIO;
}

static int emu_supply_disable(struct regulator_dev *regulator)
{
	emu_supply_on = false;
	return 0;
}

static int emu_supply_is_enabled(struct regulator_dev *regulator)
{
	return emu_supply_on;
}

static const struct regulator_ops emu_supply_ops = {
	.enable = emu_supply_enable,
	.disable = emu_supply_disable,
	.is_enabled = emu_supply_is_enabled,
};

static const struct regulator_desc emu_supply_desc = {
	.name = "frail",
	.supply_name = "vin",
	.ops = &emu_supply_ops,
	.owner = THIS_MODULE,
};

static const struct regulator_init_data emu_supply_init = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

int emu_supply_register(struct device *dev)
{
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &emu_supply_init,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &emu_supply_desc, &config));
}
