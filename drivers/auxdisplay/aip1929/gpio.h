/* SPDX-License-Identifier: GPL-2.0 */
/* For a module that makes devices for the GPIO driver, with a look-up table for their lines. */
#ifndef AIP1929_GPIO_H
#define AIP1929_GPIO_H

struct device;

/**
 * struct aip1929_gpio_data - the platform data of such a device
 * @result: that of its last probe; under the device's lock
 * @orphaned: called in an unbind that comes about because a GPIO controller goes away
 * @context: the maker's own
 */
struct aip1929_gpio_data {
	int result;
	void (*orphaned)(struct device *dev, struct device *controller);
	void *context;
};

extern struct platform_driver aip1929_gpio_driver;

#endif
