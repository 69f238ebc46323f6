// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller on the emulator's pins, like that of a Raspberry Pi: it keeps
 * its clock rate, has three-wire mode and DMA, and sends the highest bit first.
 * binding.txt has the habits of other controllers that it can take on.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mm.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#ifndef SPI_CONTROLLER_GPIO_SS
#define SPI_CONTROLLER_GPIO_SS	SPI_MASTER_GPIO_SS
#endif

struct emu_spi {
	struct gpio_desc *sck, *mosi, *miso, *select;
	bool selected;
};

static void emu_spi_wait(unsigned int ns)
{
	udelay(ns / 1000);
	ndelay(ns % 1000);
}

static void emu_spi_idle(struct spi_device *spi)
{
	struct emu_spi *pins = spi_controller_get_devdata(spi->controller);

	gpiod_set_value_cansleep(pins->sck, !!(spi->mode & SPI_CPOL));
}

static int emu_spi_prepare(struct spi_controller *host, struct spi_message *message)
{
	emu_spi_idle(message->spi);
	udelay(1);
	return 0;
}

static int emu_spi_sleep(struct spi_controller *host, struct spi_message *message)
{
	struct emu_spi *pins = spi_controller_get_devdata(host);

	gpiod_set_value_cansleep(pins->sck, 0);
	udelay(1);
	return 0;
}

/* The level is high for no select, but the SPI core turns that round for a GPIO. */
static void emu_spi_select(struct spi_device *spi, bool level)
{
	struct emu_spi *pins = spi_controller_get_devdata(spi->controller);

	pins->selected = level == !!(spi->mode & SPI_CS_HIGH);
	gpiod_set_value_cansleep(pins->select, pins->selected);
}

static bool emu_spi_dma_safe(const void *buffer)
{
	return !buffer || (virt_addr_valid(buffer) && !object_is_on_stack(buffer));
}

/* Modes 0 and 3: data changes while the clock is low, and is sampled as it rises. */
static int emu_spi_transfer(struct spi_controller *host, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	unsigned int half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	struct emu_spi *pins = spi_controller_get_devdata(host);
	struct gpio_desc *in = spi->mode & SPI_3WIRE ? pins->mosi : pins->miso;
	unsigned int width = transfer->bits_per_word;
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;

	if (!emu_spi_dma_safe(tx) || !emu_spi_dma_safe(rx))
		return -EFAULT;
	if (width > 8)
		return -EINVAL;

	/* It waits for an interrupt that never comes. */
	if (host->flags & SPI_CONTROLLER_GPIO_SS && !pins->selected)
		return 1;

	if (!host->prepare_message) {
		emu_spi_idle(spi);
		emu_spi_wait(half_ns);
	}
	if (rx && in == pins->mosi && gpiod_direction_input(in))
		return -EIO;

	for (unsigned int bit = 0; bit < width * transfer->len; bit++) {
		gpiod_set_value_cansleep(pins->sck, 0);
		if (tx && gpiod_direction_output(pins->mosi,
						 tx[bit / width] >> (width - 1 - bit % width) & 1))
			return -EIO;
		emu_spi_wait(half_ns);

		if (rx)
			rx[bit / 8] = rx[bit / 8] << 1 | (gpiod_get_value_cansleep(in) > 0);
		gpiod_set_value_cansleep(pins->sck, 1);
		emu_spi_wait(half_ns);
	}

	emu_spi_idle(spi);
	return 0;
}

static int emu_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct emu_spi *pins;

	host = __devm_spi_alloc_controller(dev, sizeof(*pins), false);
	if (!host)
		return -ENOMEM;

	pins = spi_controller_get_devdata(host);
	pins->sck = devm_gpiod_get(dev, "sck", GPIOD_OUT_LOW);
	pins->mosi = devm_gpiod_get(dev, "mosi", GPIOD_OUT_LOW);
	pins->miso = devm_gpiod_get_optional(dev, "miso", GPIOD_IN);
	pins->select = devm_gpiod_get_optional(dev, "select", GPIOD_OUT_LOW);
	if (IS_ERR(pins->sck) || IS_ERR(pins->mosi) || IS_ERR(pins->miso) || IS_ERR(pins->select))
		return -ENODEV;

	device_set_node(&host->dev, dev_fwnode(dev));
	host->bus_num = -1;
	host->use_gpio_descriptors = true;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	device_property_read_u32(dev, "min-speed-hz", &host->min_speed_hz);
	host->max_speed_hz = 50000000;
	if (!device_property_present(dev, "late-polarity"))
		host->prepare_message = emu_spi_prepare;
	host->transfer_one = emu_spi_transfer;
	host->set_cs = emu_spi_select;

	if (device_property_present(dev, "no-cpha"))
		host->mode_bits = SPI_CPOL;
	if (device_property_present(dev, "needs-select")) {
		host->flags = SPI_CONTROLLER_GPIO_SS;
		host->bits_per_word_mask = SPI_BPW_RANGE_MASK(4, 16);
	}
	if (device_property_present(dev, "sleeps")) {
		host->auto_runtime_pm = true;
		host->unprepare_message = emu_spi_sleep;
		pm_runtime_no_callbacks(dev);
		if (devm_pm_runtime_enable(dev))
			return -ENOMEM;
	}

	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id emu_spi_of_match[] = {
	{ .compatible = "aip1929-emulator-spi" },
	{ }
};

static struct platform_driver emu_spi_driver = {
	.probe = emu_spi_probe,
	.driver = {
		.name = "aip1929-emulator-spi",
		.of_match_table = emu_spi_of_match,
	},
};
module_platform_driver(emu_spi_driver);

MODULE_DESCRIPTION("An SPI controller on the AiP1929 emulator's pins");
MODULE_LICENSE("GPL");
