// SPDX-License-Identifier: GPL-2.0
/*
 * Print what aip1929ctl's readers make of a source or a blob, or why they refuse it.
 *
 *	dump FILE		the properties of its root, in hexadecimal
 *	dump FILE LIVE.dtb	its panel, on a machine with that tree
 */

#include "formats/read-overlay.h"
#include "formats/write-stored.h"
#include "tree/parse.h"
#include "tree/soc.h"
#include "util/file.h"
#include "util/messages.h"

static struct node *load(const char *path)
{
	struct buffer file = read_bytes(path);

	return is_blob(file) ? tree_from_blob(path, file) : tree_from_source(path, file.text);
}

static bool print_properties(const struct node *root)
{
	for (struct property *each = root ? root->properties : NULL; each; each = each->next) {
		printf("%s=", each->name);
		for (size_t i = 0; i < each->size; i++)
			printf("%02x", (unsigned char)each->value[i]);
		printf("\n");
	}

	return root;
}

static bool print_panel(const char *path, const struct node *live)
{
	struct panel *panel = panel_from_overlay(path, load(path), live);

	if (!panel)
		return false;

	for (struct pins *pins = panel->pins; pins < panel->pins + ROLES; pins++)
		for (struct pin *pin = pins->items; pin < pins->items + pins->count; pin++)
			pin->label = pin->path ?: node_path(controller_for(live, pin->symbol));

	printf("name = %s\n%s", panel->name, stored_text(panel));
	return true;
}

int main(int argc, char **argv)
{
	if (!(argc > 2 ? print_panel(argv[1], load(argv[2])) : print_properties(load(argv[1]))))
		printf("refused: %s\n", last_error());

	return 0;
}
