// SPDX-License-Identifier: GPL-2.0
/* A panel as an overlay that dtc compiles with no preprocessor. */

#include <errno.h>
#include <string.h>

#include "formats/read-node.h"
#include "formats/write-overlay.h"
#include "tree/emit.h"
#include "tree/soc.h"
#include "util/messages.h"

#define HEADER	"\n/dts-v1/;\n/plugin/;\n"

static void emit_settings(struct source *source, const struct setting *list)
{
	for (; list; list = list->next)
		emit(source,
		     format("%s = %s;", list->name,
			    list->text ? quoted(list->text) : format("<%u>", list->number)));
}

static void emit_keymap(struct source *source, const struct panel *panel)
{
	if (!panel->key_count)
		return;

	emit(source, "\nlinux,keymap = <");
	for (const struct key *key = panel->keys; key < panel->keys + panel->key_count; key++)
		emit(source, format("0x%02x%02x%04x /* MATRIX_KEY(%u, %u, %s) */", key->row,
				    key->column, key->code, key->row, key->column,
				    key->name ?: format("%u", key->code)));
	emit(source, ">;");
}

static void emit_digit(struct source *source, const struct digit *digit, unsigned int place)
{
	struct buffer pairs = { .text = "" }, gaps = { 0 };

	for (unsigned int i = 0; i < digit->count; i++) {
		append(&pairs, "%s%s", i == 8 ? ",\n\t   " : i ? ", " : "",
		       pair_text(digit->segments[i]));
		if (digit->segments[i].grid == NO_PIN)
			append(&gaps, " %u%s", place + 1,
			       segment_name(digit->count < 14 ? 7 : 14, i));
	}

	emit(source, format("\ndigit@%x {\nreg = <%u>;", place, place));
	if (gaps.text)
		emit_comment(source, format("It lacks%s", gaps.text));
	emit(source, format("segments = %s;\n};", pairs.text));
}

/* All that follows the plain properties, to the end of the fragment */
static void emit_wiring(struct source *source, const struct panel *panel)
{
	emit_keymap(source, panel);

	emit(source, "\ndigits {");
	emit_cells(source, 1);
	for (unsigned int i = 0; i < panel->digit_count; i++)
		emit_digit(source, &panel->digits[i], i);
	emit(source, "};");

	if (panel->led_count) {
		emit(source, "\nleds {");
		emit_cells(source, 2);
	}
	for (const struct led *led = panel->leds; led < panel->leds + panel->led_count; led++) {
		emit(source, format("\nled@%x,%x {\nreg = %s;", led->pair.grid, led->pair.seg,
				    pair_text(led->pair)));
		emit_settings(source, led->settings);
		emit(source, "};");
	}

	close_nodes(source);
}

static void emit_compatible(struct source *source, const char *compatible)
{
	const char *fallback = chip_fallback(compatible);

	emit(source, format("compatible = %s%s%s;", quoted(compatible), fallback ? ", " : "",
			    fallback ? quoted(fallback) : ""));
}

/* The remarks that are known only now go on top. */
static struct overlay finish(struct source *source, struct list remarks)
{
	struct source top = { .text.text = "" };

	if (source->has_phandles)
		list_add(&remarks,
			 format("%s, so the overlay has phandles, of which dtc warns. %s: %s.",
				"The tree has no __symbols__ for the pins",
				"It fits this very device tree only",
				"make it again after a kernel upgrade"));

	for (size_t i = 0; i < remarks.count; i++)
		emit_comment(&top, remarks.items[i]);

	return (struct overlay){ format("%s%s", top.text.text, source->text.text), remarks };
}

void print_overlay(const struct overlay *overlay)
{
	for (size_t i = 0; i < overlay->remarks.count; i++)
		complain("%s", overlay->remarks.items[i]);

	if (fputs(overlay->text, stdout) < 0 || fflush(stdout))
		die("cannot write the overlay: %s; send it somewhere else", strerror(errno));
}

static void emit_pin(struct source *source, const char *name, const struct pin *pin,
		     const struct node *tree, struct list *remarks)
{
	const struct node *node = pin->path ? node_at(tree, pin->path) : NULL;
	const char *reference, *remark;
	bool ports;

	if (!node && !pin->symbol)
		die("this machine has no GPIO controller %s; import the tree on its own box",
		    pin->path);

	if (!node && !node_by_symbol(tree, pin->symbol))
		node = controller_for(tree, pin->symbol);
	reference = node ? reference_to(source, node) :
			   format("&%s", checked_name(source, pin->symbol));

	remark = format("This machine has no %s, so the overlay is for another.", reference);
	if (tree && !node && !node_by_symbol(tree, pin->symbol) && !list_has(remarks, remark))
		list_add(remarks, remark);

	ports = node ? node_number(node, "#gpio-cells", 2) == 3 : matches(pin->symbol, "pio|r_pio");
	emit(source, format("%s-gpios = <%s %s %u>;", name, reference,
			    ports ? format("%u %u", pin->line / 32, pin->line % 32) :
				    format("%u", pin->line), pin->flags));
}

/* Disable whatever would take the same pins. The new node is a child of the root. */
static void emit_rivals(struct source *source, const struct node *tree, const char *own,
			struct list *remarks)
{
	for (const struct node *node = tree; node; node = node_walk(node, tree)) {
		/* A bus of GPIOs holds them, whatever becomes of the panel on it. */
		const struct node *rival = is_gpio_bus(node->parent) ? node->parent : node;
		const char *path;

		if (!(is_panel_node(node) || is_openvfd_node(node)) || node_blocker(node))
			continue;

		path = node_path(rival);
		if (same(path + 1, own)) {
			list_add(remarks,
				 format("The tree has %s already. %s, or the two will merge.", path,
					"If an overlay made it, use this one in its place"));
			continue;
		}

		if (is_panel_node(node))
			list_add(remarks, format("The tree has a panel already, so %s is disabled.",
						 path));
		emit(source, "\n/* It would take the same pins. */");
		emit(source, format("&{%s} {\nstatus = \"disabled\";\n};",
				    checked_name(source, path)));
	}
}

/* For a panel of one chip. The tree is the running one, or NULL. */
struct overlay overlay_for_new_node(const struct panel *panel, const struct node *tree)
{
	bool i2c = panel->chip->msb_first;
	struct list remarks = { 0 };
	struct source source = { 0 };
	struct overlay overlay;

	emit_comment(&source, format("The front panel of a TV box, from its OpenVFD file by %s.",
				     "\"aip1929ctl import\""));
	for (size_t i = 0; i < panel->remarks.count; i++)
		emit_comment(&source, panel->remarks.items[i]);
	emit(&source, HEADER "\n&{/} {");

	if (i2c) {
		emit(&source, "i2c-display {\ncompatible = \"i2c-gpio\";");
		emit_pin(&source, "scl", panel->pins[CLK].items, tree, &remarks);
		emit_pin(&source, "sda", panel->pins[DIO].items, tree, &remarks);
		emit(&source,
		     format("i2c-gpio,delay-us = <%u>;",
			    500000 / setting_number(panel->settings, "clock-frequency", 100000)));
		emit_cells(&source, 1);
		emit(&source, "\ndisplay@24 {");
		emit_compatible(&source, panel->compatible);
		emit(&source, "reg = <0x24>;");
	} else {
		emit(&source, "display {");
		emit_compatible(&source, panel->compatible);
		for (enum role role = 0; role < ROLES; role++)
			if (panel->pins[role].count)
				emit_pin(&source, role_names[role], panel->pins[role].items, tree,
					 &remarks);
		emit_settings(&source, panel->settings);
	}

	emit_wiring(&source, panel);
	emit_labels(&source);
	emit_rivals(&source, tree, i2c ? "i2c-display" : "display", &remarks);

	overlay = finish(&source, remarks);
	for (size_t i = 0; i < panel->remarks.count; i++)
		list_add(&overlay.remarks, panel->remarks.items[i]);
	return overlay;
}

static void emit_matching(struct source *source, const struct node *node, const char *pattern)
{
	for (const struct property *each = node->properties; each; each = each->next)
		if (matches(each->name, pattern))
			emit_property(source, node, each);
}

static void open_fragment(struct source *source, const struct node *target)
{
	emit(source, format("&{%s} {", checked_name(source, node_path(target))));
}

/*
 * A node under a bus may be a part of the board's own tree, and so may the bus or
 * not. The overlay fits either way: it repeats the bus. Return the node's new name,
 * as no overlay could take a wiring or a keymap out of the old one.
 */
static const char *open_bus(struct source *source, const struct node *node)
{
	const struct node *bus = node->parent;
	const char *address = node->name + strcspn(node->name, "@");
	bool described = node->children;

	if (is_gpio_bus(bus)) {
		source->replaced = bus;
		open_fragment(source, bus->parent);
		emit(source, format("%s {", checked_name(source, bus->name)));
		emit_matching(source, bus, "*");
	} else {
		open_fragment(source, bus);
		emit_matching(source, bus, "#*-cells");
		emit_matching(source, bus, "pinctrl-*");
		emit_matching(source, bus, "cs-gpios");
		emit_matching(source, bus, "clock-frequency|status");
	}
	emit(source, "");

	for (const struct property *each = node->properties; each; each = each->next)
		described |= matches(each->name, "*,keymap|*,segment-mapping");

	return described ? format("mapped%s", address) : node->name;
}

static void disable_others(struct source *source, const struct node *bus, const char *name)
{
	for (const struct node *other = bus->children; other; other = other->next) {
		if (same(other->name, name) || !same(strchr(other->name, '@'), strchr(name, '@')) ||
		    !node_property(other, "reg"))
			continue;

		emit(source, "");
		open_fragment(source, bus);
		emit_matching(source, bus, "#*-cells");
		emit(source, format("\n%s {", checked_name(source, other->name)));
		emit_matching(source, other, "reg");
		emit(source, "status = \"disabled\";");
		close_nodes(source);
	}
}

/* The node's own properties, but for those that the panel has in their place */
static void emit_kept(struct source *source, const struct panel *panel, const struct node *node)
{
	for (const struct property *each = node->properties; each; each = each->next) {
		if (same(each->name, "compatible") && property_strings(each).count == 1)
			emit_compatible(source, panel->compatible);
		else if (!matches(each->name, "#*|titan*|tm16xx,*|linux,keymap|wxicore,grids") &&
			 !matches(each->name, "poll-interval|rotation"))
			emit_property(source, node, each);
	}
}

/* For a panel that takes the place of a node of the running tree */
struct overlay overlay_for_node(const struct panel *panel, const struct node *node, bool on_bus,
				const char *title)
{
	struct source source = { .replaced = node };
	const char *name = node->name;

	emit(&source, format("/*\n * %s\n * %s, not on top of that.\n */", title,
			     "Apply it in place of the panel's present overlay"));
	emit(&source, HEADER);
	if (on_bus)
		name = open_bus(&source, node);
	else
		open_fragment(&source, node->parent);

	emit(&source, format("%s {", checked_name(&source, name)));
	emit_kept(&source, panel, node);
	/* An overlay cannot take it out of the board's own node. */
	if (node_property(node, "rotation"))
		emit(&source, "rotation = <0>;");
	if (!same(name, node->name) && !node_property(node, "label"))
		emit(&source, format("label = %s;", quoted(node_panel_name(node))));

	for (const struct setting *each = panel->settings; each; each = each->next)
		if (matches(each->name, "poll-interval|wxicore,grids"))
			emit(&source, format("%s = <%u>;", each->name, each->number));

	emit_wiring(&source, panel);
	if (on_bus)
		disable_others(&source, node->parent, name);
	emit_labels(&source);
	return finish(&source, (struct list){ 0 });
}
