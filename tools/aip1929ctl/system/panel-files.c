// SPDX-License-Identifier: GPL-2.0
/* Finding and reading the files that add and import take. */

#include <string.h>
#include <unistd.h>

#include "formats/read-openvfd.h"
#include "formats/read-overlay.h"
#include "formats/read-stored.h"
#include "system/devices.h"
#include "system/panel-files.h"
#include "system/programs.h"
#include "tree/parse.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

/* ophub's systems keep OpenVFD's files here. */
#define BOX_FILES	"/usr/share/openvfd/conf"

/* The overlays are beside the program in a checkout, or else under its prefix or a usual one. */
static struct list shipped_files(void)
{
	const char *self = real_path("/proc/self/exe") ?: "/";
	const char *dir = copy(self, last_part(self) - self);
	const char *const folders[] = {
		format("%sdts", dir), format("%s../share/aip1929/overlays", dir),
		"/usr/local/share/aip1929/overlays", "/usr/share/aip1929/overlays",
	};
	struct list files = { 0 };

	for (size_t i = 0; i < COUNT(folders) && !files.count; i++)
		files = entries(folders[i], "*.dtbo");

	return files;
}

static const char *find_file(const char *word)
{
	struct list names = { 0 };
	const char *path;

	for_each_item(path, shipped_files()) {
		list_add(&names, copy(last_part(path), strlen(last_part(path)) - strlen(".dtbo")));
		if (list_has(&names, word))
			return path;
	}

	if (strchr(word, '/') || !access(word, F_OK))
		return word;
	if (exists(BOX_FILES, word))
		return format(BOX_FILES "/%s", word);
	if (exists(BOX_FILES, format("%s.conf", word)))
		return format(BOX_FILES "/%s.conf", word);

	if (matches(word, "*.conf"))
		return fail_null("%s: no such file, here or in " BOX_FILES "; give its path", word);
	return fail_null("%s: no such file or shipped panel; those are %s", word,
			 names.count ? list_join(&names, ", ") : "not there, until \"make dtbs\"");
}

static struct panel *box_panel(struct openvfd *box, const struct node *tree)
{
	struct panel *panel = panel_from_openvfd(box, tree);

	if (panel) {
		panel->name = "display";
		panel->of_a_box = true;
	}
	return panel;
}

static struct node *read_source(const char *path, const char *text)
{
	if (matches(text, "*#include*|*#define*"))
		text = preprocess(path, text);

	return text ? tree_from_source(path, text) : NULL;
}

/* The word is a shipped panel or a file, whose kind is told by its content. */
struct panel *read_panel(const char *word, const struct node *tree)
{
	const char *path = find_file(word), *name;
	struct buffer file = path ? load_file(path) : (struct buffer){ 0 };
	const struct node *root;
	struct panel *panel;
	char *text;

	if (!file.text)
		return NULL;

	if (is_blob(file)) {
		root = tree_from_blob(path, file);
		return openvfd_node(root) ?
			       box_panel(openvfd_from_node(path, openvfd_node(root)), tree) :
			       panel_from_overlay(path, root, tree);
	}

	text = decode_text(file);
	if (strstr(text, "/dts-v1/") || matches(path, "*.dts|*.dtso"))
		return panel_from_overlay(path, read_source(path, text), tree);
	if (!text_is_stored(text))
		return box_panel(openvfd_from_text(path, text), tree);

	panel = panel_from_stored(path, text);
	if (!panel)
		return NULL;

	name = last_part(path);
	panel->name = matches(name, "*.conf") ? copy(name, strlen(name) - strlen(".conf")) :
						"display";
	panel->source = path;
	return panel;
}

/* Where the running system has OpenVFD's settings, or NULL. Module options override the node. */
const char *own_openvfd_file(const struct node *tree)
{
	const char *path, *found = openvfd_node(tree) ? LIVE_TREE : NULL;

	for_each_item(path, entries("/etc/modprobe.d", "*.conf")) {
		struct buffer file = read_bytes(path);

		if (file.text && text_has_openvfd(decode_text(file)))
			found = path;
	}

	return found;
}

/* The path is a .conf file, a .dtb, or a folder of the running tree. */
struct panel *read_openvfd_panel(const char *path, const struct node *tree)
{
	const char *within = after(real_path(path), LIVE_TREE);
	struct buffer file = within ? (struct buffer){ .text = "" } : load_file(path);
	const struct node *node;

	if (!file.text)
		return NULL;
	if (!within && !is_blob(file))
		return panel_from_openvfd(openvfd_from_text(path, decode_text(file)), tree);

	tree = within ? tree : tree_from_blob(path, file);
	if (!tree && !within)
		return NULL;

	node = openvfd_node(node_at(tree, within ?: ""));
	if (!node)
		return fail_null("%s: no open,vfd node has the pins; import the box's .conf file",
				 path);
	return panel_from_openvfd(openvfd_from_node(path, node), tree);
}
