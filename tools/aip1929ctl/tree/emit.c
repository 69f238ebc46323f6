// SPDX-License-Identifier: GPL-2.0
/*
 * Writing device tree source, with references into the running tree.
 *
 * An overlay refers to a node by its label in __symbols__, or else by its phandle. A GPIO
 * controller that nothing uses has neither, and the overlay then gives it a label of its own.
 */

#include <string.h>

#include "tree/emit.h"
#include "util/messages.h"

#define BAD_NAME	"the device tree has the name \"%s\", which an overlay cannot hold; give that node or property a plain one"
#define WORD	"abcdefghijklmnopqrstuvwxyz0123456789_"

/* Append lines, and indent them by their braces. */
void emit(struct source *source, const char *lines)
{
	for (char *rest = format("%s", lines), *line; (line = strsep(&rest, "\n"));) {
		source->depth -= source->depth && matches(line, "[}>]*");
		append(&source->text, "%.*s%s\n", *line ? (int)source->depth : 0, "\t\t\t\t\t\t\t",
		       line);
		source->depth += matches(line, "*[{<]");
	}
}

void emit_cells(struct source *source, unsigned int cells)
{
	emit(source, format("#address-cells = <%u>;\n#size-cells = <0>;", cells));
}

void emit_comment(struct source *source, const char *text)
{
	char *safe = printable(text);

	for (char *at = safe; *at; at++)
		if (*at == '/' && (at[1] == '*' || (at > safe && at[-1] == '*')))
			*at = '?';

	emit(source, format("/* %s */", safe));
}

void close_nodes(struct source *source)
{
	while (source->depth)
		emit(source, "};");
}

const char *quoted(const char *text)
{
	const char *safe = printable(text);
	struct buffer buffer = { 0 };

	append(&buffer, "\"");
	for (size_t i = 0; text[i]; i++) {
		if (safe[i] != text[i])
			append(&buffer, "\\x%02x", (unsigned char)text[i]);
		else
			append(&buffer, "%s%c", strchr("\\\"", text[i]) ? "\\" : "", text[i]);
	}
	append(&buffer, "\"");
	return buffer.text;
}

/* Source cannot quote a name or a path, so one with other characters makes the source fail. */
const char *checked_name(struct source *source, const char *name)
{
	if (name[strspn(name, WORD "ABCDEFGHIJKLMNOPQRSTUVWXYZ,.+#?@/-")]) {
		set_error(BAD_NAME, name);
		source->failed = true;
	}

	return name;
}

/*
 * A GPIO controller may have its phandle from the overlay that is being replaced.
 * Such a phandle is the tree's highest, and no node outside that overlay uses it.
 */
static bool phandle_is_temporary(const struct source *source, const struct node *controller)
{
	const struct node *root = node_root(controller);

	if (!source->replaced || !node_property(controller, "gpio-controller"))
		return false;

	for (const struct node *node = root; node; node = node_walk(node, root)) {
		if (node_number(node, "phandle", 0) > node_number(controller, "phandle", 0))
			return false;
		if (node_is_under(node, source->replaced))
			continue;

		for (const struct property *each = node->properties; each; each = each->next) {
			struct references gpios =
				node_references(node, names_gpios(each) ? each : NULL);

			while (gpios.count--)
				if (gpios.items[gpios.count].target == controller)
					return false;
		}
	}

	return true;
}

static const char *own_label(const struct node *node)
{
	const char *at = strchr(node->name, '@'), *address = at ? at + 1 : node->name;

	return format("gpio_at_%.*s", (int)strspn(address, WORD), address);
}

const char *reference_to(struct source *source, const struct node *node)
{
	unsigned int i = 0;

	if (node_symbol(node))
		return format("&%s", checked_name(source, node_symbol(node)));

	if (node_property(node, "phandle") && !phandle_is_temporary(source, node)) {
		source->has_phandles = true;
		return format("%u", node_number(node, "phandle", 0));
	}

	while (i < source->label_count && source->labelled[i] != node)
		i++;
	if (i == source->label_count && i < COUNT(source->labelled))
		source->labelled[source->label_count++] = node;

	return format("&%s", own_label(node));
}

/* Write the fragments that define the labels which reference_to() made up. */
void emit_labels(struct source *source)
{
	for (unsigned int i = 0; i < source->label_count; i++) {
		const struct node *node = source->labelled[i];

		emit(source,
		     "\n/* The tree has no phandle for this GPIO controller, and so gets one. */");
		emit(source, format("/ {\nfragment@%u {\ntarget-path = %s;", 101 + i,
				    quoted(node_path(node))));
		emit(source, format("\n%s: __overlay__ {\n#gpio-cells = <%u>;", own_label(node),
				    node_number(node, "#gpio-cells", 2)));
		close_nodes(source);
	}
}

static void list_references(struct source *source, struct list *items, struct references all)
{
	for (const struct reference *each = all.items; each < all.items + all.count; each++) {
		struct buffer cells = { 0 };

		append(&cells, "<%s", each->target ? reference_to(source, each->target) :
						     format("%u", each->phandle));
		for (unsigned int i = 0; i < each->count; i++)
			append(&cells, " %u", each->cells[i]);
		list_add(items, format("%s>", cells.text));
	}
}

/* A tree does not say what type a value has, so its name must. */
void emit_property(struct source *source, const struct node *node, const struct property *property)
{
	struct list items = { 0 };

	if (!property || matches(property->name, "name|phandle|linux,phandle"))
		return;

	if (matches(property->name, "compatible|label|status|*-names")) {
		items = property_strings(property);
		for (size_t i = 0; i < items.count; i++)
			items.items[i] = quoted(items.items[i]);
	} else if (names_gpios(property) || matches(property->name, "*-supply|pinctrl-[0-9]*")) {
		list_references(source, &items, node_references(node, property));
	} else if (property->size % 4) {
		for (size_t i = 0; i < property->size; i++)
			list_add(&items, format("[%02x]", (unsigned char)property->value[i]));
	} else {
		for (size_t i = 0; i < property->size / 4; i++)
			list_add(&items, format("<%u>", property_cell(property, i)));
	}

	emit(source, format("%s%s%s;", checked_name(source, property->name),
			    items.count ? " = " : "", list_join(&items, ", ")));
}
