// SPDX-License-Identifier: GPL-2.0
/* The system's GPIO controllers. */

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/devices.h"
#include "system/gpio.h"
#include "util/file.h"

static bool ask(const char *name, unsigned long request, void *answer)
{
	int fd = open(format("/dev/%s", name), O_RDONLY | O_CLOEXEC);
	bool good = fd >= 0 && !ioctl(fd, request, answer);

	if (fd >= 0)
		close(fd);
	return good;
}

/* The board has only the controllers that we may open. */
struct board *board_read(void)
{
	struct board *board = allocate(sizeof(*board));
	struct controller **end = &board->controllers;
	const char *chip;

	board->tree = live_tree();
	for_each_item(chip, entries("/sys/bus/gpio/devices", "gpiochip*")) {
		struct gpiochip_info info = { 0 };

		if (!ask(last_part(chip), GPIO_GET_CHIPINFO_IOCTL, &info))
			continue;

		*end = allocate(sizeof(**end));
		**end = (struct controller){
			.name = last_part(chip),
			.label = format("%s", info.label),
			.lines = info.lines,
			.node = device_node(board->tree, chip),
		};
		end = &(*end)->next;
	}

	return board;
}

const struct controller *controller_by_label(const struct board *board, const char *label)
{
	const struct controller *each = board->controllers;

	while (each && !same(each->label, label))
		each = each->next;

	return each;
}

const struct controller *controller_like(const struct board *board, const char *pattern)
{
	const struct controller *each = board->controllers;

	while (each && !matches(each->label, pattern))
		each = each->next;

	return each;
}

const struct controller *controller_at(const struct board *board, const struct node *node)
{
	const struct controller *each = node ? board->controllers : NULL;

	while (each && each->node != node)
		each = each->next;

	return each;
}

const char *line_name(const struct controller *controller, unsigned int line)
{
	struct gpio_v2_line_info info = { .offset = line };

	ask(controller->name, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	return format("%s", info.name);
}

/* The name under which a line was requested, or NULL */
const char *line_consumer(const struct controller *controller, unsigned int line)
{
	struct gpio_v2_line_info info = { .offset = line };

	ask(controller->name, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	return *info.consumer ? format("%s", info.consumer) : NULL;
}

/* The label of a controller that a panel needs and the system lacks, or NULL */
const char *missing_controller(const struct board *board, const struct panel *panel)
{
	for (struct pin *pin = NULL; next_pin(panel, &pin);)
		if (!controller_by_label(board, pin->label))
			return pin->label;

	return NULL;
}
