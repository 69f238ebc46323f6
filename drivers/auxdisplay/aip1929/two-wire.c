// SPDX-License-Identifier: GPL-2.0
/*
 * Frames on CLK and DIO alone. They look like I2C's, but have no address, and
 * most chips start with the lowest bit.
 *
 * Modules have large capacitors on both lines, so both are driven both ways.
 * DIO is let go only while the chip has it.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "pins.h"

/* A chip takes this long to let go of DIO. */
#define AIP1929_OUTPUT_NS	300
/* Keys are read at 250 kHz at most. */
#define AIP1929_READ_HALF_NS	2000
/* The most clocks for which a chip holds DIO: two acknowledges and a key byte */
#define AIP1929_ANSWER_CLOCKS	10

/* One clock. DIO changes well inside the low phase, or it would start or end a frame. */
static void aip1929_two_wire_clock(struct aip1929_pins *pins, int level, unsigned int half_ns)
{
	unsigned int hold_ns = max_t(unsigned int, half_ns / 2, AIP1929_OUTPUT_NS);

	aip1929_pins_set(pins, pins->clk, 0);
	aip1929_pins_wait(pins, hold_ns);
	aip1929_pins_set_dio(pins, level);
	aip1929_pins_wait(pins, half_ns - hold_ns);
	aip1929_pins_set(pins, pins->clk, 1);
	aip1929_pins_wait(pins, half_ns);
}

/* The bit of a byte that goes @nth */
static u8 aip1929_two_wire_bit(struct aip1929_pins *pins, unsigned int nth)
{
	return BIT(pins->bus.chip->msb_first ? BITS_PER_BYTE - 1 - nth : nth);
}

/* Return AIP1929_ACK, AIP1929_NO_ACK, or 0 if the byte does not tell. */
static int aip1929_two_wire_put(struct aip1929_pins *pins, u8 byte, unsigned int half_ns)
{
	for (unsigned int i = 0; i < BITS_PER_BYTE; i++)
		aip1929_two_wire_clock(pins, !!(byte & aip1929_two_wire_bit(pins, i)), half_ns);

	if (!pins->bus.chip->acknowledges)
		return 0;

	/*
	 * Hold a last 0. With a chip that gives no acknowledge, a line that we
	 * let go could still be rising while CLK is high, and end the frame.
	 */
	if (!pins->dio_level) {
		aip1929_two_wire_clock(pins, 0, half_ns);
		return 0;
	}

	/* The chip pulls DIO low at the next fall. */
	aip1929_pins_set_dio(pins, AIP1929_RELEASED);
	aip1929_two_wire_clock(pins, AIP1929_RELEASED, half_ns);
	return aip1929_pins_sample(pins) ? AIP1929_NO_ACK : AIP1929_ACK;
}

static u8 aip1929_two_wire_get(struct aip1929_pins *pins, unsigned int half_ns)
{
	u8 byte = 0;

	for (unsigned int i = 0; i < BITS_PER_BYTE; i++) {
		aip1929_two_wire_clock(pins, AIP1929_RELEASED, half_ns);
		if (aip1929_pins_sample(pins))
			byte |= aip1929_two_wire_bit(pins, i);
	}

	aip1929_two_wire_clock(pins, AIP1929_RELEASED, half_ns);
	return byte;
}

/* Bring CLK and a DIO from any state to idle. The next start drops what is left of a frame. */
static void aip1929_two_wire_idle_one(struct aip1929_pins *pins)
{
	bool acknowledges = pins->bus.chip->acknowledges;

	aip1929_pins_wait(pins, 2 * pins->half_ns);

	pins->dio_level = 0;
	if (acknowledges)
		aip1929_pins_set_dio(pins, AIP1929_RELEASED);
	aip1929_pins_wait(pins, pins->half_ns);
	aip1929_pins_claim(pins, pins->clk, 1);
	aip1929_pins_wait(pins, pins->half_ns);

	for (unsigned int i = 0; acknowledges && i < AIP1929_ANSWER_CLOCKS; i++)
		if (!aip1929_pins_sample(pins))
			aip1929_two_wire_clock(pins, AIP1929_RELEASED,
					       max_t(u32, pins->half_ns, AIP1929_READ_HALF_NS));

	pins->dio_level = AIP1929_RELEASED;

	/* A frame that is left open would take the other chips' clocks, so start one and stop. */
	if (pins->bus.num_chips > 1) {
		aip1929_pins_set_dio(pins, 0);
		aip1929_pins_wait(pins, pins->half_ns);
	}

	aip1929_pins_set_dio(pins, 1);
	aip1929_pins_wait(pins, pins->half_ns);
}

/* The chip in use goes first, as it alone can be within a frame. */
static void aip1929_two_wire_idle(struct aip1929_pins *pins)
{
	struct gpio_desc *first = pins->dio;

	pins->error = 0;
	aip1929_two_wire_idle_one(pins);

	for (unsigned int i = 0; i < pins->bus.num_chips && !pins->error; i++) {
		if (pins->dios[i] != first) {
			pins->dio = pins->dios[i];
			aip1929_two_wire_idle_one(pins);
		}
	}
}

static int aip1929_two_wire_begin(struct aip1929_pins *pins, unsigned int chip, u8 command,
				  unsigned int half_ns)
{
	if (pins->error)
		aip1929_two_wire_idle(pins);
	if (!pins->error)
		pins->dio = pins->dios[chip];

	aip1929_pins_set_dio(pins, 0);
	aip1929_pins_wait(pins, half_ns);
	return aip1929_two_wire_put(pins, command, half_ns);
}

static int aip1929_two_wire_end(struct aip1929_pins *pins, int heard)
{
	aip1929_two_wire_clock(pins, 0, pins->half_ns);
	aip1929_pins_set_dio(pins, 1);
	aip1929_pins_wait(pins, pins->half_ns);

	return pins->error ?: heard;
}

static int aip1929_two_wire_write(struct aip1929_bus *bus, unsigned int chip, u8 command,
				  const u8 *data, unsigned int len)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);
	int heard = aip1929_two_wire_begin(pins, chip, command, pins->half_ns);

	while (!pins->error && len--)
		heard |= aip1929_two_wire_put(pins, *data++, pins->half_ns);

	return aip1929_two_wire_end(pins, heard);
}

static int aip1929_two_wire_read(struct aip1929_bus *bus, unsigned int chip, u8 command,
				 u8 *data, unsigned int len)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);
	unsigned int half_ns = max_t(unsigned int, pins->half_ns, AIP1929_READ_HALF_NS);
	int heard = aip1929_two_wire_begin(pins, chip, command, half_ns);

	while (len--)
		*data++ = aip1929_two_wire_get(pins, half_ns);

	return aip1929_two_wire_end(pins, heard);
}

static int aip1929_two_wire_connect(struct aip1929_bus *bus, bool keys)
{
	struct aip1929_pins *pins = to_aip1929_pins(bus);

	for (unsigned int i = 0; i < bus->num_chips && bus->chip->acknowledges; i++) {
		pins->dio = pins->dios[i];
		pins->error = aip1929_pins_listen(pins);
		if (pins->error)
			return pins->error;
	}

	aip1929_two_wire_idle(pins);
	if (pins->error)
		return dev_err_probe(bus->dev, pins->error,
				     "clk-gpios or dio-gpios: cannot be an output\n");

	return 0;
}

const struct aip1929_bus_ops aip1929_two_wire_ops = {
	.name = "GPIO",
	.fails_quietly = true,
	.write = aip1929_two_wire_write,
	.read = aip1929_two_wire_read,
	.connect = aip1929_two_wire_connect,
	.disconnect = aip1929_pins_disconnect,
};
