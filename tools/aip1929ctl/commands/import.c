// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl import: the overlay for a TV box's OpenVFD settings. */

#include <stdlib.h>

#include "commands/command.h"
#include "formats/read-openvfd.h"
#include "formats/write-overlay.h"
#include "system/lookup.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

static struct openvfd *from_tree(const char *path, const struct node *top)
{
	const struct node *node = top ? openvfd_node(top) : NULL;

	if (!node)
		die("%s: no open,vfd node there has the pins; import the box's .conf file", path);
	return openvfd_from_node(path, node);
}

/* The running system's own settings. As in OpenVFD, the module's options go before the node. */
static const char *own_settings(const struct node *tree)
{
	struct list files = entries("/etc/modprobe.d", "*.conf");

	while (files.count--) {
		struct buffer file = read_bytes(files.items[files.count]);

		if (file.text && text_has_openvfd(decode_text(file)))
			return files.items[files.count];
	}

	if (!openvfd_node(tree))
		misuse("import needs a file, as /etc/modprobe.d and the tree have no settings");
	return LIVE_TREE;
}

int run_import(const struct arguments *arguments)
{
	const struct node *tree = tree_from_directory(LIVE_TREE), *soc = tree;
	const char *path = first_word(arguments) ?: own_settings(tree);
	const char *within = after(real_path(path), LIVE_TREE);
	struct buffer file = within ? (struct buffer){ 0 } : load_file(path);
	struct openvfd *box;

	if (within) {
		box = from_tree(path, node_at(tree, within));
	} else if (is_blob(file)) {
		soc = tree_from_blob(path, file);
		box = from_tree(path, soc);
	} else {
		box = openvfd_from_text(path, decode_text(file));
	}

	if (!print_overlay(overlay_for_new_node(panel_from_openvfd(box, soc), tree)))
		die("%s", last_error());
	return EXIT_SUCCESS;
}
