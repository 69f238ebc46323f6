// SPDX-License-Identifier: GPL-2.0
/* Putting a panel in the place of the one with its name, completely or not at all. */

#include <linux/gpio.h>
#include <string.h>

#include "formats/read-node.h"
#include "system/configfs.h"
#include "system/devices.h"
#include "system/pin-owners.h"
#include "system/replace.h"
#include "system/snapshot.h"
#include "system/state.h"
#include "system/store.h"
#include "util/file.h"
#include "util/messages.h"

/* The kind of record that lists the devices which --force has unbound for a panel */
#define UNBOUND	"unbound"

static struct list unbound_for(const char *name)
{
	return split(state_read(UNBOUND, name).text ?: "", "\n");
}

static void record_unbound(const char *name, struct list devices)
{
	const char *text = list_join(&devices, "\n");

	state_write(UNBOUND, name, text, strlen(text));
}

/*
 * Bind the devices whose pins a panel had, unless those are taken again. A forced panel
 * that came first at boot has unbound nothing, but has still kept its rivals from binding.
 */
void give_pins_back(struct board *board, const struct panel *panel, bool forced)
{
	struct list devices = unbound_for(panel->name), left = { 0 };
	const char *device;

	if (!devices.count && forced)
		devices = rival_devices(board, panel);

	for_each_item(device, devices) {
		const struct node *node = device_node(board->tree, device);

		if (node && !device_driver(device) && !pin_holders(board, node))
			device_probe(device);
		if (!device_driver(device) && is_live(panel->name))
			list_add(&left, device);
	}

	record_unbound(panel->name, left);
}

/* Prefix the error with the panel's name, or with the line of its file that the driver named. */
static bool blame(const struct panel *panel)
{
	const char *fault = last_error();
	const struct setting *best = NULL;

	for (const struct setting *each = panel->lines; each; each = each->next)
		if (strstr(fault, format(": %s ", each->name)) ||
		    (!best && strstr(fault, format(": %s:", each->name))))
			best = each;

	if (strstr(fault, "label: the name"))
		return fail("%s: that name is in use; give another with label=NAME", panel->name);
	if (best && panel->source)
		return fail("%s: line %u: %s", panel->source, best->number, fault);
	return fail("%s: %s", panel->source ?: panel->name, fault);
}

static void save(struct snapshot **list, const char *name)
{
	while (*list)
		list = &(*list)->next;
	*list = snapshot_by_name(name);
}

#define NO_LABEL "the driver finds no GPIO controller of that label, so add cannot address it; describe the panel in a device tree overlay instead"

/* A label that fills the ioctl's field has most likely been cut. */
static bool fail_deferred(const struct panel *panel)
{
	for (struct pin *pin = NULL; next_pin(panel, &pin);)
		if (strlen(pin->label) == GPIO_MAX_NAME_SIZE - 1)
			return fail(NO_LABEL);

	return fail("the driver waits for a GPIO, whose line may have no pin; read dmesg");
}

static bool bring_up(const struct panel *panel, bool store)
{
	if (!configfs_up(panel))
		return false;
	if (store && !device_driver(added_device(panel->name)))
		return fail_deferred(panel);
	return !store || store_commit(panel->name);
}

/* The caller has prepared configfs, and holds the lock. A failure rolls everything back. */
bool replace_panel(struct board *board, const struct panel *panel, bool store)
{
	struct list faults = pin_faults(board, panel, false), unbound = { 0 }, recorded;
	const struct panel *old = live_panel(panel->name);
	bool was_forced = is_forced(panel->name);
	struct snapshot *saved = NULL;
	const char *device, *fault;

	if (faults.count) {
		set_error("%s", list_join(&faults, " "));
		return blame(panel);
	}
	if (store && !store_prepare(panel))
		return blame(panel);

	if (device_driver(added_device(panel->name)))
		save(&saved, panel->name);
	configfs_down(panel->name);

	for_each_item(device, panel->force ? rival_devices(board, panel) : unbound) {
		if (!device_driver(device))
			continue;
		save(&saved, node_panel_name(lone_panel(device_node(board->tree, device))));
		write_value(device, "driver/unbind", last_part(device));
		list_add(&unbound, device);
	}

	if (bring_up(panel, store)) {
		if (old)
			give_pins_back(board, old, was_forced);
		recorded = unbound_for(panel->name);
		for_each_item(device, unbound) {
			complain("the tree's %s is now off; restart a clock that ran on it",
				 last_part(device));
			list_add(&recorded, device);
		}
		record_unbound(panel->name, recorded);
		return true;
	}

	fault = format("%s", last_error());
	store_abandon();
	configfs_down(panel->name);
	for_each_item(device, unbound)
		device_probe(device);
	if (old && !configfs_up(old))
		fault = format("%s; the panel before it is down too, until \"aip1929ctl restore\"",
			       fault);
	snapshots_restore(saved);
	set_error("%s", fault);
	return blame(panel);
}

#define SILENT "%s does not answer; if it is dark, check its supply, and whether clk and dio are swapped"

/* Show 12345678, cut or continued to the panel's width, and warn of a chip that is silent. */
void show_figures(const char *name)
{
	struct buffer text = { .text = "" };
	struct display display;
	const char *silent;

	display_open(&display, name, added_device(name));
	for (int i = 0; i < display_number(&display, "num_chars"); i++)
		append(&text, "%d", (i + 1) % 10);
	display_show(&display, text.text);
	display_close(&display);

	/* This read returns when the chips have the text. */
	read_value(display.dir, "display_ram");
	silent = silent_chips(read_value(display.dir, "acknowledges"));
	if (silent)
		complain(SILENT, silent);
}
