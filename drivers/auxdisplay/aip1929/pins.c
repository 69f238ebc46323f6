// SPDX-License-Identifier: GPL-2.0
/* Levels and pauses on GPIOs, of which the framings make their bits. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/time64.h>

#include "pins.h"

#define AIP1929_MAX_SPIN_NS	(10 * NSEC_PER_USEC)

void aip1929_pins_claim(struct aip1929_pins *pins, struct gpio_desc *line, int level)
{
	if (pins->error)
		return;

	pins->error = gpiod_direction_output(line, level);
	pins->unflushed = true;
}

void aip1929_pins_set(struct aip1929_pins *pins, struct gpio_desc *line, int level)
{
	if (pins->error)
		return;

	pins->error = gpiod_set_value_cansleep(line, level);
	pins->unflushed = true;
}

/* Not every chip has a pull-up. Where the host has none either, the board must. */
static void aip1929_pins_pull_up(struct aip1929_pins *pins, struct gpio_desc *line)
{
	if (gpiod_set_config(line, pinconf_to_config_packed(PIN_CONFIG_BIAS_PULL_UP, 1)))
		pins->no_bias = true;
}

/*
 * Some controllers, such as StarFive's, clear the bias of a line that becomes an
 * output. Bias flags on the line still win, as gpiolib applies them to each input.
 */
static void aip1929_pins_release_dio(struct aip1929_pins *pins)
{
	if (!pins->no_bias)
		aip1929_pins_pull_up(pins, pins->dio);
	pins->error = gpiod_direction_input(pins->dio);
}

/*
 * DIO is push-pull while we talk, as a pull-up is too slow for the full clock
 * rate, and an input while a chip may answer.
 */
void aip1929_pins_set_dio(struct aip1929_pins *pins, int level)
{
	if (pins->error || level == pins->dio_level)
		return;

	if (level == AIP1929_RELEASED)
		aip1929_pins_release_dio(pins);
	else if (pins->dio_level == AIP1929_RELEASED)
		aip1929_pins_claim(pins, pins->dio, level);
	else
		aip1929_pins_set(pins, pins->dio, level);

	pins->dio_level = level;
}

static bool aip1929_pins_get(struct aip1929_pins *pins, struct gpio_desc *line)
{
	int ret;

	if (pins->error)
		return false;

	ret = gpiod_get_value_cansleep(line);
	pins->error = min(ret, 0);
	return ret > 0;
}

/* Read the line on which the chip answers. */
bool aip1929_pins_sample(struct aip1929_pins *pins)
{
	return aip1929_pins_get(pins, pins->dout ?: pins->dio);
}

/* Wait from the moment at which the last level has reached its pin. */
void aip1929_pins_wait(struct aip1929_pins *pins, unsigned int ns)
{
	unsigned int us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (pins->flush && pins->unflushed)
		aip1929_pins_get(pins, pins->flush);
	pins->unflushed = false;

	if (ns > AIP1929_MAX_SPIN_NS)
		usleep_range(us, us + us / 4);
	else
		ndelay(ns);
}

/* Prepare the line on which the chip answers. */
int aip1929_pins_listen(struct aip1929_pins *pins)
{
	struct gpio_desc *line = pins->dout ?: pins->dio;
	int ret;

	aip1929_pins_pull_up(pins, line);

	/* Better now than at each answer, where gpiolib would log it every time. */
	ret = gpiod_direction_input(line);
	if (ret)
		return dev_err_probe(pins->bus.dev, ret, "%s-gpios: cannot be an input\n",
				     pins->dout ? "dout" : "dio");

	return 0;
}

static void aip1929_pins_let_go(struct gpio_desc *line)
{
	if (!line)
		return;

	if (gpiod_direction_input(line))
		gpiod_direction_output_raw(line, 0);
	gpiod_set_config(line, pinconf_to_config_packed(PIN_CONFIG_BIAS_DISABLE, 0));
}

/* An input may be no more than 0.5 V above the supply, also when that is off. */
void aip1929_pins_disconnect(struct aip1929_bus *bus)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);

	for (unsigned int i = 0; i < bus->num_chips; i++)
		aip1929_pins_let_go(pins->stb[i]);
	aip1929_pins_let_go(pins->clk);
	for (unsigned int i = 0; i < bus->num_chips; i++)
		aip1929_pins_let_go(pins->dios[i]);
	aip1929_pins_let_go(pins->dout);

	/* The supply's switch may be quicker than a posted write. */
	if (pins->flush)
		gpiod_get_value_cansleep(pins->flush);
}
