// SPDX-License-Identifier: GPL-2.0
/* Driver for the i-CORE AiP1929 and related LED display and key-scan chips, on GPIOs. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "pins.h"
#include "property.h"

#define AIP1929_MIN_HZ		10000
#define AIP1929_MAX_HZ		1000000
/* The reference circuit's pull-up needs 1.2 us to raise DIO. */
#define AIP1929_DEFAULT_HZ	500000
/* Keys behind a module's capacitors need a very slow clock. */
#define AIP1929_TWO_WIRE_MIN_HZ	1000
#define AIP1929_TWO_WIRE_HZ	100000

/*
 * Writes are posted if the controller's registers lie behind PCI, as on a
 * Raspberry Pi 5. An expander on a serial bus is no platform device, and its
 * writes are over when they return.
 */
static bool aip1929_gpio_is_posted(struct gpio_desc *line)
{
	struct device *controller = gpio_device_to_device(gpiod_to_gpio_device(line))->parent;
	struct fwnode_handle *node;

	if (!controller || !(dev_is_platform(controller) || dev_is_pci(controller)))
		return false;

	for (struct device *dev = controller; dev; dev = dev->parent)
		if (dev_is_pci(dev))
			return true;

	/* A platform device need not be the child of the PCI device that it is part of. */
	fwnode_for_each_parent_node(dev_fwnode(controller), node) {
		if (fwnode_property_match_string(node, "device_type", "pci") == 0) {
			fwnode_handle_put(node);
			return true;
		}
	}

	return false;
}

/* The line is left as it is, since the chip may have no power yet. */
static int aip1929_gpio_get(struct aip1929_pins *pins, const char *name, unsigned int index,
			    struct gpio_desc **line)
{
	struct device *dev = pins->bus.dev;
	int ret;

	*line = devm_gpiod_get_index(dev, name, index, GPIOD_ASIS);
	ret = PTR_ERR_OR_ZERO(*line);
	if (ret)
		return dev_err_probe(dev, ret, "%s-gpios: %s\n", name,
				     ret == -ENOENT ? "missing" :
				     ret == -EBUSY ? "the GPIO is busy" : "cannot get the GPIO");

	if (!pins->flush && aip1929_gpio_is_posted(*line))
		pins->flush = *line;

	return 0;
}

static int aip1929_gpio_clock(struct aip1929_pins *pins, u32 min_hz, u32 max_hz, u32 hz)
{
	struct device *dev = pins->bus.dev;
	int ret;

	ret = aip1929_read_u32(dev, dev_fwnode(dev), "clock-frequency", min_hz, max_hz, &hz);
	if (ret)
		return ret;

	pins->half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
	return 0;
}

static int aip1929_gpio_three_wire(struct aip1929_pins *pins)
{
	struct aip1929_bus *bus = &pins->bus;
	int ret;

	bus->ops = &aip1929_three_wire_ops;
	bus->three_gpios = true;

	/* Without any, asking for the first gives the right error. */
	bus->num_chips = max(gpiod_count(bus->dev, "stb"), 1);
	if (bus->num_chips > AIP1929_MAX_CHIPS)
		return aip1929_refuse(bus->dev, dev_fwnode(bus->dev), "stb-gpios",
				      "%u chips, but the most is %d", bus->num_chips,
				      AIP1929_MAX_CHIPS);

	for (unsigned int i = 0; i < bus->num_chips; i++) {
		ret = aip1929_gpio_get(pins, "stb", i, &pins->stb[i]);
		if (ret)
			return ret;
	}

	return aip1929_gpio_clock(pins, AIP1929_MIN_HZ, AIP1929_MAX_HZ, AIP1929_DEFAULT_HZ);
}

static int aip1929_gpio_two_wire(struct aip1929_pins *pins)
{
	struct aip1929_bus *bus = &pins->bus;

	bus->ops = &aip1929_two_wire_ops;

	if (!bus->chip->max_hz)
		return aip1929_refuse(bus->dev, dev_fwnode(bus->dev), "compatible",
				      "the chip must be on I2C");

	if (device_property_present(bus->dev, "stb-gpios"))
		return aip1929_refuse(bus->dev, dev_fwnode(bus->dev), "stb-gpios",
				      "the chip has no STB pin");

	return aip1929_gpio_clock(pins, AIP1929_TWO_WIRE_MIN_HZ, bus->chip->max_hz,
				  AIP1929_TWO_WIRE_HZ);
}

static int aip1929_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct aip1929_pins *pins;
	int ret;

	pins = devm_kzalloc(dev, sizeof(*pins), GFP_KERNEL);
	if (!pins)
		return -ENOMEM;

	ret = aip1929_bus_init(&pins->bus, dev);
	if (ret)
		return ret;

	if (pins->bus.chip->two_wire)
		ret = aip1929_gpio_two_wire(pins);
	else
		ret = aip1929_gpio_three_wire(pins);
	if (ret)
		return ret;

	ret = aip1929_gpio_get(pins, "clk", 0, &pins->clk);
	if (ret)
		return ret;

	ret = aip1929_gpio_get(pins, "dio", 0, &pins->dio);
	if (ret)
		return ret;

	if (device_property_present(dev, "dout-gpios")) {
		if (!pins->bus.chip->has_dout)
			return aip1929_refuse(dev, dev_fwnode(dev), "dout-gpios",
					      "the chip has no DOUT pin");

		ret = aip1929_gpio_get(pins, "dout", 0, &pins->dout);
		if (ret)
			return ret;
	}

	return aip1929_probe(&pins->bus);
}

static void aip1929_gpio_shutdown(struct platform_device *pdev)
{
	aip1929_shutdown(&pdev->dev);
}

static struct platform_driver aip1929_gpio_driver = {
	.probe = aip1929_gpio_probe,
	.shutdown = aip1929_gpio_shutdown,
	.driver = {
		.name = "aip1929",
		.of_match_table = aip1929_of_match,
		.pm = pm_sleep_ptr(&aip1929_pm_ops),
	},
};
module_platform_driver(aip1929_gpio_driver);

MODULE_DESCRIPTION("i-CORE AiP1929 and related LED display and key-scan chips");
MODULE_LICENSE("GPL");
