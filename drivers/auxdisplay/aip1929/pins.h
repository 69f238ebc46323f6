/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_PINS_H
#define AIP1929_PINS_H

#include <linux/container_of.h>
#include <linux/types.h>

#include "bus.h"
#include "chips.h"

/* The level of a line that is an input */
#define AIP1929_RELEASED	(-1)

struct gpio_desc;

/**
 * struct aip1929_pins - a bus of GPIOs
 * @bus: for the core
 * @stb: one for each three-wire chip; asserted selects it
 * @dios: the only DIO, or one for each two-wire chip, which ignores CLK while that is high
 * @clk: idles high
 * @dio: DIO or DIN, or that of @dios which is in use
 * @dout: NULL if the answer comes on @dio
 * @flush: a line to read so that posted writes land, or NULL if none are posted
 * @half_ns: half a clock period
 * @unflushed: a line was written since the last wait
 * @no_bias: the controller has refused a pull-up, and might log each further request
 * @dio_level: what we drive on @dio, or AIP1929_RELEASED
 * @error: first error of the last frame; the lines are in doubt while it is set
 */
struct aip1929_pins {
	struct aip1929_bus bus;
	struct gpio_desc *stb[AIP1929_MAX_CHIPS];
	struct gpio_desc *dios[AIP1929_MAX_CHIPS];
	struct gpio_desc *clk;
	struct gpio_desc *dio;
	struct gpio_desc *dout;
	struct gpio_desc *flush;
	unsigned int half_ns;
	bool unflushed;
	bool no_bias;
	int dio_level;
	int error;
};

static inline struct aip1929_pins *to_aip1929_pins(struct aip1929_bus *bus)
{
	return container_of(bus, struct aip1929_pins, bus);
}

/* Once @error is set these touch no line: a lost bit would turn into another command. */
void aip1929_pins_claim(struct aip1929_pins *pins, struct gpio_desc *line, int level);
void aip1929_pins_set(struct aip1929_pins *pins, struct gpio_desc *line, int level);
void aip1929_pins_set_dio(struct aip1929_pins *pins, int level);
bool aip1929_pins_sample(struct aip1929_pins *pins);
void aip1929_pins_wait(struct aip1929_pins *pins, unsigned int ns);

int aip1929_pins_listen(struct aip1929_pins *pins);
void aip1929_pins_disconnect(struct aip1929_bus *bus);

extern const struct aip1929_bus_ops aip1929_three_wire_ops;
extern const struct aip1929_bus_ops aip1929_two_wire_ops;

#endif
