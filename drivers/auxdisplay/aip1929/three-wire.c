// SPDX-License-Identifier: GPL-2.0
/*
 * Frames on STB, CLK and DIO, with every time kept. spi-gpio has no delays, so
 * on a fast host it would break them all.
 *
 * A period is at least 1 us, which is also the least STB high time and the
 * least time from the last clock to STB. So both gaps are one period.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "pins.h"

/* One clock, with DIO at @level. The chip samples on the rising edge. */
static void aip1929_three_wire_clock(struct aip1929_pins *pins, int level)
{
	aip1929_pins_set(pins, pins->clk, 0);
	aip1929_pins_set_dio(pins, level);
	aip1929_pins_wait(pins, pins->half_ns);
	aip1929_pins_set(pins, pins->clk, 1);
	aip1929_pins_wait(pins, pins->half_ns);
}

static void aip1929_three_wire_put(struct aip1929_pins *pins, u8 byte)
{
	for (unsigned int i = 0; i < BITS_PER_BYTE && !pins->error; i++)
		aip1929_three_wire_clock(pins, (byte >> i) & 1);
}

static u8 aip1929_three_wire_get(struct aip1929_pins *pins)
{
	u8 byte = 0;

	for (unsigned int i = 0; i < BITS_PER_BYTE && !pins->error; i++) {
		/* Sampling this late gives the pull-up a whole period to act. */
		aip1929_three_wire_clock(pins, pins->dio_level);
		byte |= aip1929_pins_sample(pins) << i;
	}

	return byte;
}

/* Bring the lines from any state to idle. STB goes first, so no bit counts. */
static void aip1929_three_wire_idle(struct aip1929_pins *pins)
{
	pins->error = 0;

	aip1929_pins_wait(pins, 2 * pins->half_ns);
	for (unsigned int i = 0; i < pins->bus.num_chips; i++)
		aip1929_pins_claim(pins, pins->stb[i], 0);
	aip1929_pins_wait(pins, 2 * pins->half_ns);

	aip1929_pins_claim(pins, pins->clk, 1);
	pins->dio_level = AIP1929_RELEASED;
	aip1929_pins_set_dio(pins, 0);
	aip1929_pins_wait(pins, 2 * pins->half_ns);
}

static void aip1929_three_wire_begin(struct aip1929_pins *pins, unsigned int chip, u8 command)
{
	if (pins->error)
		aip1929_three_wire_idle(pins);

	aip1929_pins_set(pins, pins->stb[chip], 1);
	aip1929_three_wire_put(pins, command);
}

static int aip1929_three_wire_end(struct aip1929_pins *pins, unsigned int chip)
{
	int error;

	aip1929_pins_wait(pins, pins->half_ns);

	/* Also after an error: this makes the chip drop an unfinished byte. */
	error = pins->error;
	pins->error = 0;
	aip1929_pins_set(pins, pins->stb[chip], 0);
	aip1929_pins_wait(pins, 2 * pins->half_ns);
	if (error)
		pins->error = error;

	return pins->error;
}

static int aip1929_three_wire_write(struct aip1929_bus *bus, unsigned int chip, u8 command,
				    const u8 *data, unsigned int len)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);

	aip1929_three_wire_begin(pins, chip, command);
	while (len--)
		aip1929_three_wire_put(pins, *data++);

	return aip1929_three_wire_end(pins, chip);
}

static int aip1929_three_wire_read(struct aip1929_bus *bus, unsigned int chip, u8 command,
				   u8 *data, unsigned int len)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);

	aip1929_three_wire_begin(pins, chip, command);
	if (!pins->dout)
		aip1929_pins_set_dio(pins, AIP1929_RELEASED);
	/* The clock's high phase counts towards tWAIT. */
	aip1929_pins_wait(pins, max(bus->chip->twait_ns, 2 * pins->half_ns) - pins->half_ns);
	while (len--)
		*data++ = aip1929_three_wire_get(pins);

	return aip1929_three_wire_end(pins, chip);
}

static int aip1929_three_wire_connect(struct aip1929_bus *bus, bool keys)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);

	if (keys) {
		pins->error = aip1929_pins_listen(pins);
		if (pins->error)
			return pins->error;
	}

	aip1929_three_wire_idle(pins);
	if (pins->error)
		return dev_err_probe(bus->dev, pins->error,
				     "stb-gpios, clk-gpios or dio-gpios: cannot be an output\n");

	return 0;
}

const struct aip1929_bus_ops aip1929_three_wire_ops = {
	.name = "GPIO",
	.fails_quietly = true,
	.write = aip1929_three_wire_write,
	.read = aip1929_three_wire_read,
	.connect = aip1929_three_wire_connect,
	.disconnect = aip1929_pins_disconnect,
};
