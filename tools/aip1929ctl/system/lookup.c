// SPDX-License-Identifier: GPL-2.0
/* From a user's word to a panel, and between nodes and devices. */

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "formats/read-node.h"
#include "system/configfs.h"
#include "system/lookup.h"
#include "system/process.h"
#include "system/store.h"
#include "util/file.h"
#include "util/messages.h"

static struct list on_every_bus(const char *folder)
{
	static const char *const buses[] = { "platform", "spi", "i2c" };
	struct list all = { 0 };

	for (size_t i = 0; i < COUNT(buses); i++) {
		struct list some = entries(format("/sys/bus/%s/%s", buses[i], folder), "*");

		for (size_t n = 0; n < some.count; n++)
			list_add(&all, format("/sys/bus/%s/devices/%s", buses[i],
					      last_part(some.items[n])));
	}

	return all;
}

struct list all_devices(void)
{
	return on_every_bus("devices");
}

const char *device_bus(const char *device)
{
	return link_name(device, "subsystem");
}

static const char *device_node_path(const char *device)
{
	return after(real_path(format("%s/of_node", device)), LIVE_TREE);
}

struct node *device_node(const struct node *tree, const char *device)
{
	const char *path = device_node_path(device);

	return path ? node_at(tree, path) : NULL;
}

/* The device that the kernel made for a node, or NULL */
const char *node_device(const struct node *node)
{
	struct list devices = all_devices();
	const char *path = node_path(node);

	for (size_t i = 0; i < devices.count; i++)
		if (same(device_node_path(devices.items[i]), path))
			return devices.items[i];

	return NULL;
}

/* The device of the panel that is up under a name, or NULL. Its char device comes last. */
const char *bound_device(const char *name)
{
	struct list devices = on_every_bus("drivers/aip1929");

	for (size_t i = 0; i < devices.count; i++)
		if (exists(devices.items[i], format("leds/%s/message", name)) &&
		    exists(devices.items[i], "misc"))
			return devices.items[i];

	return NULL;
}

bool is_bound(const struct found *found)
{
	return found->device && same(link_name(found->device, "driver"), "aip1929");
}

/* The words for those that the file "acknowledges" has a no for, or NULL */
const char *silent_chips(const char *answers)
{
	struct list words = split(answers ?: "", " "), pins = { 0 };

	for (size_t i = 0; i < words.count; i++)
		if (same(words.items[i], "no"))
			list_add(&pins, pin_key(DIO, i));

	if (!pins.count)
		return NULL;
	return words.count == 1 ? "the chip" : format("the chip on %s", list_join(&pins, " and "));
}

bool has_openvfd(const struct node *tree)
{
	for (const struct node *node = tree; node; node = node_walk(node, tree))
		if (is_openvfd_node(node))
			return true;

	return false;
}

/* NAME for any of a panel's files. Those of a panel that is not bound go by their spelling. */
const char *name_for_path(const char *path)
{
	const char *rest = after(path, "/dev/auxdisplay/") ?: after(path, "/sys/class/leds/");
	const char *real = real_path(path);
	struct stat facts;
	char *dir;

	if (real && !stat(real, &facts) && S_ISCHR(facts.st_mode))
		real = real_path(format("/sys/dev/char/%u:%u", major(facts.st_rdev),
					minor(facts.st_rdev)));

	for (dir = format("%s", real ?: ""); strchr(dir, '/'); *strrchr(dir, '/') = '\0') {
		struct list leds = entries(format("%s/leds", dir), "*");

		for (size_t i = 0; i < leds.count; i++)
			if (exists(leds.items[i], "display_ram"))
				return last_part(leds.items[i]);
	}

	return rest ? copy(rest, strcspn(rest, "/")) : path;
}

/*
 * An enabled node of a chip that the driver knows goes before any other. Beside an
 * added panel, it counts only if it is bound, as that may have taken its place.
 */
enum { DISABLED = 1, UNKNOWN_CHIP, USABLE, IN_USE };

struct search {
	const char *wanted;
	const struct node *tree;
	struct list added;	/* those that fit */
};

static int rank_of(const struct search *search, const struct node *node)
{
	const char *wanted = search->wanted;
	struct found found = { .device = NULL };

	if (!is_panel_node(node))
		return 0;
	if (wanted && !same(wanted, node_panel_name(node)) && !same(wanted, node->name) &&
	    !same(wanted, node_path(node)))
		return 0;
	if (search->added.count) {
		found.device = node_device(node);
		if (is_bound(&found))
			return IN_USE;
	}

	return node_blocker(node) ? DISABLED : node_chip(node) ? USABLE : UNKNOWN_CHIP;
}

/* List the panels that have a rank, or all if that is 0, and end. */
static noreturn void list_choices(const struct search *search, int rank)
{
	struct list added = rank ? search->added : added_names();
	const struct node *tree = search->tree;

	for (size_t i = 0; i < added.count; i++)
		print_line(stderr, "  %s (added)", added.items[i]);
	for (const struct node *node = tree; node; node = node_walk(node, tree))
		if (rank ? rank_of(search, node) == rank : is_panel_node(node))
			print_line(stderr, "  %s (%s)", node_panel_name(node), node_path(node));

	if (rank == DISABLED && has_openvfd(tree))
		print_line(stderr, "The tree has a node for OpenVFD too. " IMPORT_ADVICE);
	exit(EXIT_FAILURE);
}

static noreturn void no_panel(const struct node *tree)
{
	if (build_command())
		complain("the module is installed, but not built for the running kernel. Try: %s",
			 build_command());
	if (has_openvfd(tree))
		die("no node: the device tree has only OpenVFD's. " IMPORT_ADVICE);
	die("no node: %s, and none is added. Try: sudo aip1929ctl add PANEL",
	    tree ? "the device tree describes no panel" : "there is no device tree with a panel");
}

/* The word is NULL for the only panel. */
struct found find_panel(const char *wanted)
{
	struct search search = { .tree = tree_from_directory(LIVE_TREE) };
	struct list added = added_names();
	const struct node *best = NULL;
	bool any = added.count;
	int top, count;

	search.wanted = matches(wanted, "/dev/*|/sys/*") ? name_for_path(wanted) : wanted;
	for (size_t i = 0; i < added.count; i++)
		if (!wanted || same(search.wanted, added.items[i]))
			list_add(&search.added, added.items[i]);

	count = search.added.count;
	top = count ? IN_USE : 0;
	for (const struct node *node = search.tree; node; node = node_walk(node, search.tree)) {
		int rank = rank_of(&search, node);

		any |= is_panel_node(node);
		if (rank && rank >= top) {
			count = rank > top ? 1 : count + 1;
			best = node;
			top = rank;
		}
	}

	if (!any)
		no_panel(search.tree);

	/* Of namesakes, the one that is bound has the name. */
	if (best && (count == 1 || (wanted && top == IN_USE)))
		return (struct found){ node_panel_name(best), best, node_device(best) };
	if (count == 1 && search.added.count)
		return (struct found){ search.added.items[0], NULL,
				       added_device(search.added.items[0]) };

	if (!count)
		complain("no node is called %s; there is:", search.wanted);
	else if (top == DISABLED)
		complain("every panel's node is disabled:");
	else
		complain("there are several panels, so name one:");
	list_choices(&search, top);
}

/* What a panel that is bound is */
struct panel *found_panel(const struct found *found)
{
	struct panel *panel = found->node ? panel_from_tree("the device tree", found->node) :
					    live_panel(found->name);

	if (!panel && found->node)
		die("%s", last_error());
	if (!panel)
		die("%s has just been removed; add it again", found->name);
	return panel;
}

struct found find_bound_panel(const char *wanted)
{
	struct found found = find_panel(wanted);

	if (!is_bound(&found))
		die("the driver is not bound to %s; \"aip1929ctl check\" says why", found.name);
	return found;
}
