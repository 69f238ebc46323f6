// SPDX-License-Identifier: GPL-2.0
/* Who else has a panel's pins. */

#include <unistd.h>

#include "formats/read-node.h"
#include "system/configfs.h"
#include "system/lookup.h"
#include "system/pin-owners.h"
#include "system/store.h"
#include "util/file.h"

static bool node_has_pin(const struct node *node, const struct node *controller, unsigned int line)
{
	for (const struct property *each = node->properties; each; each = each->next) {
		struct references gpios = node_references(node, names_gpios(each) ? each : NULL);

		for (unsigned int i = 0; i < gpios.count && controller; i++)
			if (gpios.items[i].target == controller &&
			    reference_line(&gpios.items[i]) == line)
				return true;
	}

	return false;
}

/* Children without a compatible, such as those of gpio-leds, count with their parent. */
static bool device_has_pin(const struct node *node, const struct node *controller,
			   unsigned int line)
{
	for (const struct node *child = node->children; child; child = child->next)
		if (!node_property(child, "compatible") && !node_property(child, "gpio-hog") &&
		    node_has_pin(child, controller, line))
			return true;

	return node_has_pin(node, controller, line);
}

/* The bound device whose node names a line, or NULL */
static const char *device_on(const struct node *controller, unsigned int line)
{
	struct list devices = controller ? all_devices() : (struct list){ 0 };

	for (size_t i = 0; i < devices.count; i++) {
		const struct node *node = exists(devices.items[i], "driver") ?
			device_node(node_root(controller), devices.items[i]) : NULL;

		if (node && device_has_pin(node, controller, line))
			return devices.items[i];
	}

	return NULL;
}

/* The live added panel that has a line, or NULL */
static const char *added_on(const char *label, unsigned int line)
{
	struct list names = added_names();

	for (size_t i = 0; i < names.count; i++) {
		const struct panel *panel = live_panel(names.items[i]);

		if (panel && panel_pin_uses(panel, label, line))
			return names.items[i];
	}

	return NULL;
}

/* The one panel that a node is, or that is all there is on its bus of GPIOs; or NULL */
static const struct node *lone_panel(const struct node *node)
{
	const struct node *panel = NULL;

	if (!node || !is_gpio_bus(node))
		return node && is_panel_node(node) ? node : NULL;

	for (const struct node *child = node->children; child; child = child->next) {
		if (node_blocker(child) || !node_property(child, "compatible"))
			continue;
		if (panel || !is_panel_node(child))
			return NULL;
		panel = child;
	}

	return panel ?: node;
}

static const char *holder_of(const struct board *board, const struct reference *pin)
{
	const struct controller *controller = controller_at(board, pin->target);
	const char *device = device_on(pin->target, reference_line(pin)), *name;

	if (device)
		return format("the driver %s, for the node %s. Disable that node.",
			      link_name(device, "driver"),
			      node_path(device_node(board->tree, device)));

	if (!controller)
		return geteuid() && exists("/sys/module", "openvfd") ?
		       "openvfd, most likely. Stop its service and unload it." : NULL;

	name = added_on(controller->label, reference_line(pin));
	if (name)
		return format("the added panel %s. Try: aip1929ctl remove %s", name, name);

	name = line_consumer(controller, reference_line(pin));
	return name ? format("\"%s\". Stop the program or unload the module of that name.", name) :
		      NULL;
}

/* A sentence for each who has some of the pins of a node whose device has no driver */
struct list pin_holders(const struct node *node)
{
	struct list holders = { 0 }, lines = { 0 }, sentences = { 0 };
	struct board board = board_read(node_root(node));

	for (const struct property *each = node->properties; each; each = each->next) {
		struct references gpios = node_references(node, names_gpios(each) ? each : NULL);

		for (unsigned int i = 0; i < gpios.count; i++) {
			list_add(&holders,
				 gpios.items[i].count ? holder_of(&board, &gpios.items[i]) : NULL);
			list_add(&lines, format("%u", reference_line(&gpios.items[i])));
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
			list_add(&sentences,
				 format("GPIO %s is held by %s", list_join(&own, ", "), holder));
	}

	return sentences;
}

/* Who has a line as a GPIO, unless --force lets us note its device for an unbind */
static const char *gpio_claim(const struct board *board, const struct panel *panel,
			      const struct controller *controller, unsigned int line,
			      struct list *devices)
{
	const char *consumer = line_consumer(controller, line);
	const char *device = consumer ? device_on(controller->node, line) : NULL;
	const struct node *node = device ? device_node(board->tree, device) : NULL;
	const struct node *lone = lone_panel(node);

	if (lone && panel->force) {
		if (!list_has(devices, device))
			list_add(devices, device);
		return NULL;
	}

	if (lone)
		return format("is held by %s%s (%s); --force unbinds that.",
			      is_panel_node(lone) ? "the panel " : "the bus",
			      is_panel_node(lone) ? node_panel_name(lone) : "", last_part(device));
	if (node)
		return format("is held by %s, of the driver %s; take another pin.",
			      last_part(device), link_name(device, "driver"));

	return consumer ? format("is held by \"%s\"; stop that, or take another pin.", consumer) :
			  NULL;
}

static const char *claim_on(const struct board *board, const struct panel *panel,
			    const struct pin *pin, bool bound, struct list *devices)
{
	const struct controller *controller = controller_by_label(board, pin->label);
	const char *name = bound ? panel->name : added_on(pin->label, pin->line), *claim = NULL;

	if (panel_pin_uses(panel, pin->label, pin->line) > 1)
		return "is given twice; each signal needs a pin of its own.";
	if (name && !same(name, panel->name))
		return format("belongs to the panel %s; remove that, or take another pin.", name);
	if (!controller)
		return NULL;
	if (pin->line >= controller->lines)
		return format("is not there; the lines are 0 to %u.", controller->lines - 1);

	if (!name)
		claim = gpio_claim(board, panel, controller, pin->line, devices);
	name = claim || panel->force ? NULL : pinctrl_owner(controller, pin->line);

	return name ? format("is one that pinctrl has given to %s; take another, or use --force.",
			     name) : claim;
}

/* What stands in a panel's way. Its namesake does not, nor do its own requests if it is bound. */
struct claims pin_claims(const struct board *board, const struct panel *panel, bool bound)
{
	struct claims claims = { 0 };
	struct list told = { 0 };

	for (enum role role = 0; role < ROLES; role++) {
		for (unsigned int i = 0; i < panel->pins[role].count; i++) {
			const struct pin *pin = &panel->pins[role].items[i];
			const char *claim = pin->label ?
				claim_on(board, panel, pin, bound, &claims.devices) : NULL;

			if (!claim || list_has(&told, claim))
				continue;
			list_add(&told, claim);
			list_add(&claims.faults,
				 format("%s=%s %s", pin_key(role, i), pin_text(pin), claim));
		}
	}

	return claims;
}

/* The devices that --force would unbind for a panel, be they bound or not */
struct list rival_devices(const struct board *board, const struct panel *panel)
{
	struct list devices = { 0 };

	for (const struct node *node = board->tree; node; node = node_walk(node, board->tree)) {
		bool shares = false;

		for (enum role role = 0; role < ROLES && lone_panel(node); role++) {
			for (unsigned int i = 0; i < panel->pins[role].count; i++) {
				const struct pin *pin = &panel->pins[role].items[i];
				const struct controller *controller =
					controller_by_label(board, pin->label);

				shares |= controller &&
					  node_has_pin(node, controller->node, pin->line);
			}
		}

		if (shares && node_device(node))
			list_add(&devices, node_device(node));
	}

	return devices;
}
