// SPDX-License-Identifier: GPL-2.0
/* Who else has the GPIOs of a node whose device has no driver. */

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "file.h"
#include "system.h"

static bool node_has_pin(const struct node *node, const struct reference *pin)
{
	for (const struct property *each = node->properties; each; each = each->next) {
		struct references gpios = node_references(node, names_gpios(each) ? each : NULL);

		for (unsigned int i = 0; i < gpios.count; i++)
			if (gpios.items[i].target == pin->target &&
			    reference_line(&gpios.items[i]) == reference_line(pin))
				return true;
	}

	return false;
}

/* Children without a compatible, such as those of gpio-leds, count with their parent. */
static bool device_has_pin(const struct node *node, const struct reference *pin)
{
	for (const struct node *child = node->children; child; child = child->next)
		if (!node_property(child, "compatible") && !node_property(child, "gpio-hog") &&
		    node_has_pin(child, pin))
			return true;

	return node_has_pin(node, pin);
}

/* The name under which a line was requested, "" if it is free, or NULL if we may not ask */
static const char *consumer_of(const struct reference *pin)
{
	struct gpio_v2_line_info info = { .offset = reference_line(pin) };
	struct list chips = entries("/sys/bus/gpio/devices", "gpiochip*");

	for (size_t i = 0; i < chips.count; i++) {
		int fd;

		if (device_node(node_root(pin->target), chips.items[i]) != pin->target)
			continue;

		fd = open(format("/dev/%s", last_part(chips.items[i])), O_RDONLY | O_CLOEXEC);
		if (fd < 0)
			return NULL;
		ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info);
		close(fd);
	}

	return format("%s", info.consumer);
}

static const char *holder_of(const struct reference *pin)
{
	struct list devices = all_devices();
	const char *consumer = consumer_of(pin);

	for (size_t i = 0; i < devices.count; i++) {
		const char *driver = link_name(devices.items[i], "driver");
		const struct node *node =
			driver ? device_node(node_root(pin->target), devices.items[i]) : NULL;

		if (node && device_has_pin(node, pin))
			return format("the driver %s, for the node %s. Disable that node.", driver,
				      node_path(node));
	}

	if (consumer && *consumer)
		return format("\"%s\". Stop the program or unload the module of that name.",
			      consumer);
	if (!consumer && exists("/sys/module", "openvfd"))
		return "openvfd, most likely. Stop its service and unload it.";
	return NULL;
}

/* A sentence for each who has some of a node's pins */
struct list pin_holders(const struct node *node)
{
	struct list holders = { 0 }, lines = { 0 }, sentences = { 0 };

	for (const struct property *each = node->properties; each; each = each->next) {
		struct references gpios = node_references(node, names_gpios(each) ? each : NULL);

		for (const struct reference *pin = gpios.items; pin < gpios.items + gpios.count;
		     pin++) {
			list_add(&holders, pin->count ? holder_of(pin) : NULL);
			list_add(&lines, format("%u", reference_line(pin)));
		}
	}

	for (size_t i = 0; i < holders.count; i++) {
		const char *holder = holders.items[i];
		struct list own = { 0 };

		for (size_t n = i; n < holders.count; n++) {
			if (same(holders.items[n], holder)) {
				list_add(&own, lines.items[n]);
				holders.items[n] = NULL;
			}
		}

		if (holder)
			list_add(&sentences, format("GPIO %s is held by %s", list_join(&own, ", "),
						    holder));
	}

	return sentences;
}
