// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl list: one line for each panel, added or in the tree. */

#include <stdlib.h>
#include <unistd.h>

#include "commands/command.h"
#include "formats/read-node.h"
#include "system/configfs.h"
#include "system/gpio.h"
#include "system/lookup.h"
#include "system/store.h"
#include "util/file.h"
#include "util/messages.h"

static void print_row(const char *name, const char *chip, const char *place, const char *state)
{
	print_line(stdout, "%-10s %-8s %s  %s", name, chip, place, state);
}

static void list_added(const struct board *board, const char *name)
{
	const char *fault = NULL, *device = added_device(name), *state = "stored, not live";
	const struct panel *panel = live_panel(name) ?: stored_panel(name, &fault);

	if (!panel) {
		print_row(name, "?", "?", format("stored, broken: %s", fault));
		return;
	}

	if (device && exists(device, "driver"))
		state = "added, live";
	else if (device && !geteuid() && missing_controller(board, panel))
		state = format("added, waiting for %s", missing_controller(board, panel));
	else if (device)
		state = "added, not bound";

	print_row(name, panel_model(panel), pins_text(panel), state);
}

static const char *place_of(const struct board *board, const struct node *node)
{
	struct list words = { 0 };

	if (node->parent && node_property(node, "reg"))
		return format("on %s", node_path(node->parent));

	for (enum role role = 0; role < ROLES; role++) {
		const char *name = format("%s-gpios", role_names[role]);
		struct references gpios = node_references(node, node_property(node, name));

		for (unsigned int i = 0; i < gpios.count && gpios.items[i].target; i++) {
			const struct controller *controller =
				controller_at(board, gpios.items[i].target);

			list_add(&words, format("%s=%s:%u", pin_key(role, i),
						controller ? controller->label :
							     gpios.items[i].target->name,
						reference_line(&gpios.items[i])));
		}
	}

	return list_join(&words, " ");
}

int run_list(const struct arguments *arguments)
{
	struct board board = board_read(tree_from_directory(LIVE_TREE));
	struct list names = added_names();

	(void)arguments;
	for (size_t i = 0; i < names.count; i++)
		list_added(&board, names.items[i]);

	for (const struct node *node = board.tree; node; node = node_walk(node, board.tree)) {
		struct found found = { .node = node };

		if (!is_panel_node(node))
			continue;

		found.device = node_device(node);
		print_row(node_panel_name(node),
			  node_chip(node) ? panel_model(panel_new(node_chip(node))) :
					    node_string(node, "compatible") ?: "?",
			  place_of(&board, node),
			  is_bound(&found) ? "tree, live" :
			  node_blocker(node) ? "tree, disabled" : "tree, not bound");
	}

	return EXIT_SUCCESS;
}
