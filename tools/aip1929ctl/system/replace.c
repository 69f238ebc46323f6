// SPDX-License-Identifier: GPL-2.0
/* Putting a panel in the place of its namesake, wholly or not at all. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/configfs.h"
#include "system/pin-owners.h"
#include "system/replace.h"
#include "system/store.h"
#include "system/takeover.h"
#include "util/file.h"

/* What users have set of a panel's LEDs, in the order in which it is put back */
#define SETTINGS	"map_seg7 map_seg14 scroll_step_ms refresh_ms message brightness trigger " \
			"delay_on delay_off invert device_name interval link rx tx"

struct picture {
	const char *path;
	struct buffer bytes;
	struct picture *next;
};

static struct picture *save_pictures(const char *device, struct picture *list)
{
	struct list leds = entries("/sys/class/leds", "*"), names = split(SETTINGS, " ");
	const char *top = device ? real_path(device) : NULL;

	for (size_t i = 0; i < leds.count && top; i++) {
		if (!after(after(real_path(leds.items[i]), top), "/"))
			continue;

		for (size_t n = names.count; n--;) {
			struct picture *picture = allocate(sizeof(*picture));

			picture->path = format("%s/%s", leds.items[i], names.items[n]);
			picture->next = list;
			if (same(names.items[n], "trigger"))
				append(&picture->bytes, "%s", led_trigger(leds.items[i]));
			else
				picture->bytes = read_bytes(picture->path);

			/* To take a trigger away would switch the LED off. */
			if (picture->bytes.size && !same(picture->bytes.text, "none"))
				list = picture;
		}
	}

	return list;
}

static void restore_pictures(const struct picture *picture)
{
	for (; picture; picture = picture->next)
		write_bytes(picture->path, picture->bytes.text, picture->bytes.size);
}

static void probe(const char *device)
{
	struct list below = all_devices();

	write_value("/sys/bus/platform", "drivers_probe", last_part(device));

	/* A bus makes its panel's device anew, and need not probe that by itself. */
	for (struct list now = all_devices(); now.count--;)
		if (!list_has(&below, now.items[now.count]))
			write_value(format("/sys/bus/%s", device_bus(now.items[now.count]) ?: ""),
				    "drivers_probe", last_part(now.items[now.count]));
}

/* It lists the devices that --force has unbound for a panel since the boot. */
static const char *record_of(const char *name)
{
	return format("/run/aip1929.%s.unbound", name);
}

static void record_unbound(const char *name, const struct list *devices)
{
	FILE *record = devices->count ? fopen(record_of(name), "ae") : NULL;

	if (record) {
		fprintf(record, "%s\n", list_join(devices, "\n"));
		fclose(record);
	}
}

/*
 * Bind what a panel that is now gone has kept from its pins, unless those are taken
 * again. At a boot it may have come first, and then has had nothing to unbind.
 */
void give_pins_back(const struct node *tree, const struct panel *panel, bool forced)
{
	struct list devices = split(read_bytes(record_of(panel->name)).text ?: "", "\n");
	struct board board = board_read(tree);
	bool done = true;

	if (!devices.count && forced)
		devices = rival_devices(&board, panel);

	for (size_t i = 0; i < devices.count; i++) {
		const struct node *node = device_node(tree, devices.items[i]);

		if (node && !exists(devices.items[i], "driver") && !pin_holders(node).count)
			probe(devices.items[i]);
		done &= exists(devices.items[i], "driver");
	}

	if (done || !is_live(panel->name))
		unlink(record_of(panel->name));
}

/* A stored file's fault gets the line of what the driver has named. */
static const char *with_line(const struct panel *panel, const char *fault)
{
	const struct setting *best = NULL;

	for (const struct setting *each = panel->lines; each; each = each->next)
		if (strstr(fault, format(": %s ", each->name)) ||
		    (!best && strstr(fault, format(": %s:", each->name))))
			best = each;

	if (strstr(fault, "label: the name"))
		return format("%s: that name is in use; give another with label=NAME", panel->name);

	return best && panel->source ?
		       format("%s: line %u: %s", panel->source, best->number, fault) :
		       format("%s: %s", panel->source ?: panel->name, fault);
}

/*
 * Return NULL, or why all is as it was. The caller has the lock, and has
 * made sure that configfs is there and that no signal ends the program.
 */
const char *change_panel(const struct node *tree, const struct panel *panel, bool store)
{
	struct board board = board_read(tree);
	struct picture *pictures = save_pictures(added_device(panel->name), NULL);
	struct claims claims = pin_claims(&board, panel, false);
	const struct panel *old = live_panel(panel->name);
	bool was_forced = is_forced(panel->name);
	const char *fault;

	if (claims.faults.count)
		return with_line(panel, list_join(&claims.faults, " "));

	fault = store ? store_prepare(panel) : NULL;
	if (fault)
		return format("%s: %s", panel->name, fault);

	configfs_down(panel->name);
	for (size_t i = 0; i < claims.devices.count; i++) {
		const char *device = claims.devices.items[i];

		pictures = save_pictures(device, pictures);
		write_value(device, "driver/unbind", last_part(device));
	}

	fault = configfs_up(panel);
	if (!fault && store && !exists(added_device(panel->name) ?: "", "driver"))
		fault = "the driver finds no GPIO controller of that label; read dmesg";
	if (!fault && store)
		fault = store_commit(panel->name);
	if (!fault) {
		if (old)
			give_pins_back(tree, old, was_forced);
		record_unbound(panel->name, &claims.devices);
		return NULL;
	}

	store_abandon();
	configfs_down(panel->name);
	for (size_t i = 0; i < claims.devices.count; i++)
		probe(claims.devices.items[i]);
	if (old && configfs_up(old))
		fault = format("%s; the panel before it is down too, until \"aip1929ctl restore\"",
			       fault);
	restore_pictures(pictures);
	return with_line(panel, fault);
}

/* 12345678, cut or continued to the panel's width */
void show_figures(const char *name)
{
	const char *dir = format("%s/leds/%s", added_device(name) ?: "", name);
	struct buffer text = { .text = "" };

	for (int i = 0; i < atoi(read_value(dir, "num_chars") ?: ""); i++)
		append(&text, "%d", (i + 1) % 10);
	write_value(dir, "message", text.text);

	/* This waits until the chips have it. */
	read_value(dir, "display_ram");
}
