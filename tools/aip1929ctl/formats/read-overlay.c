// SPDX-License-Identifier: GPL-2.0
/* The one panel of an overlay, on GPIOs of its own even if the overlay has it on a bus. */

#include <string.h>

#include "formats/read-node.h"
#include "formats/read-overlay.h"
#include "tree/soc.h"
#include "util/messages.h"

#define MAX_FIXUPS	4096

struct reader {
	const char *path;
	const struct node *root, *live;
	struct panel *panel;
};

static void add_link(struct node *node, const char *name, struct link link)
{
	struct property *property = (struct property *)node_property(node, name);

	if (property) {
		link.next = property->links;
		property->links = memcpy(allocate(sizeof(link)), &link, sizeof(link));
	}
}

/* dtc lists the cells that name a node of the base tree, each as "PATH:PROPERTY:OFFSET". */
static void read_fixups(const struct reader *reader)
{
	const struct node *fixups = node_child(reader->root, "__fixups__");
	unsigned int count = 0, offset;

	for (struct property *each = fixups ? fixups->properties : NULL; each; each = each->next) {
		struct list places = property_strings(each);

		for (size_t i = 0; i < places.count; i++) {
			struct list parts = split(places.items[i], ":");

			if (parts.count != 3 || !parse_number(parts.items[2], &offset) ||
			    ++count > MAX_FIXUPS)
				die("%s: its __fixups__ are broken; compile it again",
				    reader->path);
			add_link(node_at(reader->root, parts.items[0]), parts.items[1],
				 (struct link){ .cell = offset / 4, .symbol = each->name });
		}
	}
}

/* What a cell refers to, if it is no plain phandle of the running tree */
static struct link link_at(const struct reader *reader, const struct node *node,
			   const struct property *property, size_t cell)
{
	const struct node *twin = node_at(node_child(reader->root, "__local_fixups__"),
					  node_path(node));
	const struct property *offsets = node_property(twin, property->name);

	for (const struct link *link = property->links; link; link = link->next)
		if (link->cell == cell)
			return *link;

	for (size_t i = 0; offsets && i < offsets->size / 4; i++)
		if (property_cell(offsets, i) == 4 * cell)
			return (struct link){
				.node = node_by_phandle(reader->root,
							property_cell(property, cell)),
			};

	return (struct link){ 0 };
}

static struct pins read_pins(const struct reader *reader, const struct node *node, const char *name)
{
	const struct property *property = node_property(node, name);
	struct pins pins = { 0 };

	for (size_t at = 0; property && at < property->size / 4;) {
		struct link link = link_at(reader, node, property, at);
		const struct node *controller = NULL;
		struct reference gpio = { 0 };

		/* A node of the overlay's own is ours only if it is a label for a controller. */
		if (link.node) {
			link.symbol = NULL;
			link.path = same(link.node->name, "__overlay__") ?
				    node_string(link.node->parent, "target-path") : NULL;
		}

		if (link.symbol)
			controller = controller_for(reader->live, link.symbol);
		else if (link.path)
			controller = node_at(reader->live, link.path);
		else if (!link.node)
			controller = node_by_phandle(reader->live, property_cell(property, at));

		gpio.count = node_number(controller, "#gpio-cells", 2);
		if (link.symbol && matches(link.symbol, "pio|r_pio|gpio|gpio_ao"))
			gpio.count = matches(link.symbol, "pio|r_pio") ? 3 : 2;

		if (pins.count == COUNT(pins.items) || gpio.count - 2 > 1 ||
		    at + gpio.count >= property->size / 4)
			die("%s: %s: %s: must be one to eight GPIOs; see the binding", reader->path,
			    node->name, name);

		for (unsigned int i = 0; i < gpio.count; i++)
			gpio.cells[i] = property_cell(property, ++at);
		at++;

		pins.items[pins.count++] = (struct pin){
			.symbol = link.symbol,
			.path = controller && !link.symbol ? node_path(controller) : link.path,
			.line = reference_line(&gpio),
			.flags = gpio.cells[gpio.count - 1],
		};
	}

	return pins;
}

/* Buses had other names for their GPIOs once. */
static struct pins bus_pin(const struct reader *reader, const struct node *bus, const char *name,
			   const char *old_name, unsigned int index, unsigned int flags)
{
	struct pins pins = read_pins(reader, bus, node_property(bus, name) ? name : old_name);

	if (index >= pins.count)
		return (struct pins){ 0 };

	/* The bus sets the polarity, whatever the flags say. */
	pins.items[index].flags = (pins.items[index].flags & ~PIN_ACTIVE_LOW) | flags;
	return (struct pins){ 1, { pins.items[index] } };
}

static struct pins header_pin(unsigned int line, unsigned int flags)
{
	return (struct pins){ 1, { { .symbol = "gpio", .line = line, .flags = flags } } };
}

static unsigned int within(unsigned int value, unsigned int least, unsigned int most)
{
	return value < least ? least : value > most ? most : value;
}

static void read_spi(const struct reader *reader, const struct node *node, bool on_pi)
{
	unsigned int select = node_number(node, "reg", 0);
	const struct node *bus = node->parent;
	struct panel *panel = reader->panel;

	panel->pins[STB] = bus_pin(reader, bus, "cs-gpios", "", select, PIN_ACTIVE_LOW);
	panel->pins[CLK] = on_pi ? header_pin(11, 0) :
				   bus_pin(reader, bus, "sck-gpios", "gpio-sck", 0, 0);
	panel->pins[DIO] = on_pi ? header_pin(10, 0) :
				   bus_pin(reader, bus, "mosi-gpios", "gpio-mosi", 0, 0);
	if (panel->chip->has_dout && !node_property(node, "spi-3wire"))
		panel->pins[DOUT] = bus_pin(reader, bus, "miso-gpios", "gpio-miso", 0, 0);

	if (node_property(node, "spi-max-frequency"))
		set_number(&panel->settings, "clock-frequency",
			   within(node_number(node, "spi-max-frequency", 0), 10000, 500000));

	/* On three GPIOs, it would get the default keymap. */
	if (!panel->key_count)
		set_number(&panel->settings, "poll-interval", 0);
}

static void read_i2c(const struct reader *reader, const struct node *bus, bool on_pi)
{
	unsigned int scl = node_property(bus, "i2c-gpio,scl-output-only") ? 0 : PIN_OPEN_DRAIN;
	unsigned int sda = node_property(bus, "i2c-gpio,sda-output-only") ? 0 : PIN_OPEN_DRAIN;
	unsigned int delay = node_number(bus, "i2c-gpio,delay-us", 5);
	struct panel *panel = reader->panel;

	panel->pins[CLK] = on_pi ? header_pin(3, 0) :
				   bus_pin(reader, bus, "scl-gpios", "gpios",
					   !node_property(bus, "scl-gpios"), scl);
	panel->pins[DIO] = on_pi ? header_pin(2, 0) :
				   bus_pin(reader, bus, "sda-gpios", "gpios", 0, sda);
	if (delay > 5)
		set_number(&panel->settings, "clock-frequency",
			   within(500000 / delay, 1000, 100000));
}

static const struct node *only_panel(const struct reader *reader)
{
	const struct node *found = NULL;

	for (const struct node *node = reader->root; node; node = node_walk(node, reader->root)) {
		if (!node->parent || !node_property(node, "compatible") || !is_panel_node(node) ||
		    node_blocker(node))
			continue;
		if (found)
			die("%s: it has two panels, %s and %s; keep one of them in the file",
			    reader->path, found->name, node->name);
		found = node;
	}

	if (!found)
		die("%s: it has no panel; add one as \"aip1929ctl map\" or \"import\" prints it",
		    reader->path);
	return found;
}

/* The running tree may be NULL. */
struct panel *panel_from_overlay(const char *path, const struct node *root, const struct node *live)
{
	struct reader reader = { .path = path, .root = root, .live = live };
	const struct node *node = only_panel(&reader);
	const struct property *target = node_property(node->parent->parent, "target");
	struct panel *panel = wiring_from_tree(path, node);
	const char *bus;

	if (!panel)
		die("%s", last_error());
	reader.panel = panel;
	read_fixups(&reader);
	panel->name = node_panel_name(node);
	panel->boards = property_strings(node_property(root, "compatible"));
	bus = target && target->links && node_is(root, PI_BOARDS) ? target->links->symbol : NULL;

	if (!node_property(node, "reg"))
		for (enum role role = 0; role < ROLES; role++)
			panel->pins[role] = read_pins(&reader, node,
						      format("%s-gpios", role_names[role]));
	else if (panel->chip->two_wire)
		read_i2c(&reader, node->parent, same(bus, "i2c1"));
	else
		read_spi(&reader, node, matches(bus, "spi|spi0"));

	for (const struct property *each = node->properties; each; each = each->next)
		if (matches(each->name, "vdd-supply|pinctrl-0"))
			list_add(&panel->remarks,
				 format("%s is left out, as only a tree can have it.", each->name));
	return panel;
}
