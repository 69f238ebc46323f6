// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver is compared with: a program that scrolls pictures on two TM1628A by sending
 * whole frames through the GPIO character device.
 *
 * Usage: whole-frames GPIOCHIP CLK DIO STB STB STEP_MS <PICTURES
 *
 * A picture is the 14 bytes of RAM of each chip. They are shown in turn until a signal comes.
 * The program is as cheap as that way allows: it draws nothing, sets the chips up only once,
 * makes two calls for each clock, and waits no longer than the datasheet asks.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define CHIPS		2
#define RAM		14
#define MAX_PICTURES	1024

#define SEVEN_GRIDS	0x03
#define WRITE_RAM	0x40
#define DISPLAY_ON	0x8f
#define FIRST_ADDRESS	0xc0

/* The datasheet's least time from the last clock to STB, and of STB high */
#define GAP_NS		1000
#define SECOND_NS	1000000000LL

enum { CLK = 1, DIO = 2, FIRST_STB = 4, LINES = 2 + CHIPS, ALL = (1 << LINES) - 1 };

static unsigned char pictures[MAX_PICTURES][CHIPS][RAM];
static unsigned int levels = ALL;
static int lines;

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND_NS + time.tv_nsec;
}

static void gap(void)
{
	long long end = now() + GAP_NS;

	while (now() < end)
		;
}

/* Only the lines that change are written. */
static void set(unsigned int mask, unsigned int bits)
{
	struct gpio_v2_line_values values = { .bits = bits, .mask = (levels ^ bits) & mask };

	if (ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		err(1, "cannot drive the lines");
	levels ^= values.mask;
}

/* A call outlasts half a clock, so there is no wait here. The emulator checks that. */
static void put(unsigned char byte)
{
	for (int i = 0; i < 8; i++) {
		set(CLK | DIO, byte >> i & 1 ? DIO : 0);
		set(CLK, CLK);
	}
}

static void send(int chip, unsigned char command, const unsigned char *data, int size)
{
	set(FIRST_STB << chip, 0);
	put(command);
	while (size--)
		put(*data++);
	gap();
	set(FIRST_STB << chip, ALL);
	gap();
}

static void request(const char *path, char **numbers)
{
	struct gpio_v2_line_request wanted = {
		.consumer = "whole-frames",
		.num_lines = LINES,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0].attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = ALL },
		.config.attrs[0].mask = ALL,
	};
	int controller = open(path, O_RDWR);

	for (int i = 0; i < LINES; i++)
		wanted.offsets[i] = atoi(numbers[i]);
	if (controller < 0 || ioctl(controller, GPIO_V2_GET_LINE_IOCTL, &wanted))
		err(1, "%s", path);

	lines = wanted.fd;
	close(controller);
}

int main(int argc, char **argv)
{
	long long next, step_ns;
	size_t count;

	if (argc != 3 + LINES)
		errx(2, "usage: whole-frames GPIOCHIP CLK DIO STB STB STEP_MS <PICTURES");

	step_ns = atoi(argv[2 + LINES]) * 1000000LL;
	count = fread(pictures, sizeof(*pictures), MAX_PICTURES, stdin);
	if (!count)
		errx(1, "no pictures");

	request(argv[1], argv + 2);
	for (int chip = 0; chip < CHIPS; chip++) {
		send(chip, SEVEN_GRIDS, NULL, 0);
		send(chip, WRITE_RAM, NULL, 0);
		send(chip, FIRST_ADDRESS, pictures[0][chip], RAM);
		send(chip, DISPLAY_ON, NULL, 0);
	}

	next = now();
	for (size_t i = 0; ; i = (i + 1) % count) {
		for (int chip = 0; chip < CHIPS; chip++)
			send(chip, FIRST_ADDRESS, pictures[i][chip], RAM);

		next += step_ns;
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
				&(struct timespec){ next / SECOND_NS, next % SECOND_NS }, NULL);
	}
}
