// SPDX-License-Identifier: GPL-2.0
/* The clock's colon and icons. It starts the kernel's LED triggers for them. */

#include <stdlib.h>
#include <string.h>

#include "clock/icons.h"
#include "formats/read-node.h"
#include "system/configfs.h"
#include "system/host.h"
#include "system/programs.h"
#include "util/file.h"

#define ROLES_DRIVEN	"colon|lan|wlan|wlan-lo|wlan-hi|usb|sd|bluetooth|power"

/* An LED's name ends with its function, and then perhaps a number. */
static const char *role_of(const char *led)
{
	const char *role = strrchr(last_part(led), ':'), *number = role ? strrchr(role, '-') : NULL;

	if (!role)
		return "";

	return matches(number, "-[0-9]*") ? copy(role + 1, number - role - 1) : role + 1;
}

/* The settings of the LED that has this folder */
static const struct setting *settings_of(const struct panel *panel, const char *dir)
{
	for (const struct led *led = panel->leds; led < panel->leds + panel->led_count; led++) {
		const struct setting *number = setting_find(led->settings, "function-enumerator");
		const char *end = setting_text(led->settings, "label") ?:
				  format("%s%s", setting_text(led->settings, "function") ?: "",
					 number ? format("-%u", number->number) : "");

		if (same(strrchr(dir, ':'), strrchr(format(":%s", end), ':')))
			return led->settings;
	}

	return NULL;
}

/* The clock uses only LEDs that have no trigger, and whose description names none. */
void icons_find(struct icons *icons, const struct display *display, struct record *record)
{
	struct list leds = display_leds(display);
	void *mark = arena_mark();
	const struct node *node = tree_from_directory(format("%s/of_node", display->device));
	const struct panel *panel = (node ? wiring_from_tree(display->name, node) :
					    live_panel(display->name)) ?: panel_new("");

	*icons = (struct icons){ .display = display, .record = record };
	icons->digits = panel->is_matrix ? (int)panel->digit_count :
					   display_number(display, "num_chars");
	icons->rows = panel->is_matrix ? panel->digits->count : 0;
	icons->points = true;
	for (int i = 0; i < icons->digits && i < MAX_DIGITS; i++) {
		icons->has_point[i] = panel_has_point(panel, i);
		icons->points &= icons->has_point[i];
	}

	for (size_t i = 0; i < leds.count; i++) {
		const char *led = leds.items[i];
		const struct setting *settings = settings_of(panel, led);

		if (same(role_of(led), "colon") && icons->colon_count < MAX_ICONS)
			icons->colons[icons->colon_count++] = (struct colon){
				.led = led,
				.after = setting_number(settings, "wxicore,after-digit",
							icons->digits == 4 ? 1 : NO_PLACE),
			};

		if (matches(role_of(led), ROLES_DRIVEN) && icons->count < MAX_ICONS &&
		    !setting_find(settings, "linux,default-trigger") &&
		    same(led_trigger(led), "none"))
			icons->leds[icons->count++] = led;
	}

	for (size_t i = 0; i < icons->colon_count; i++)
		if (setting_number(panel->settings, "rotation", 0) &&
		    icons->colons[i].after != NO_PLACE)
			icons->colons[i].after = icons->digits - 2 - icons->colons[i].after;

	arena_release(mark);
}

static bool is_ours(const struct icons *icons, const char *led)
{
	return record_has(icons->record, icons->display, led);
}

static bool offers(const char *led, const char *trigger)
{
	struct list names = split(read_value(led, "trigger") ?: "", " []");

	return list_has(&names, trigger);
}

/* The kernel does not load a trigger's module when it is asked for, so try that once. */
static void load_trigger(const char *led, const char *trigger)
{
	static const char *const modules[] = { "timer", "netdev", "usbport" };
	static bool tried[COUNT(modules)];

	for (size_t i = 0; i < COUNT(modules); i++) {
		if (same(trigger, modules[i]) && !tried[i] && !offers(led, trigger)) {
			if (module_is_installed(format("ledtrig-%s", trigger)))
				load_module(format("ledtrig-%s", trigger));
			tried[i] = true;
		}
	}
}

static bool start_trigger(struct icons *icons, const char *led, const char *trigger)
{
	if (!list_has(&(struct list){ icons->leds, icons->count, 0 }, led))
		return false;

	load_trigger(led, trigger);
	return offers(led, trigger) && same(led_trigger(led), "none") &&
	       record_start_trigger(icons->record, icons->display, led, trigger);
}

/* Light the LED while the interface, which may be NULL, has a link. */
static void follow_link(struct icons *icons, const char *led, const char *interface)
{
	if (interface && start_trigger(icons, led, "netdev")) {
		write_value(led, "device_name", interface);
		write_value(led, "link", "1");
	}
}

static void follow_usb(struct icons *icons, const char *led)
{
	const char *port;

	if (!start_trigger(icons, led, "usbport")) {
		start_trigger(icons, led, "usb-host");
		return;
	}

	for_each_item(port, entries(format("%s/ports", led), "*"))
		write_bytes(port, "1\n", 2);
}

static void follow_card(struct icons *icons, const char *led)
{
	const char *slot;

	for_each_item(slot, card_slots())
		if (start_trigger(icons, led, slot))
			return;
}

static void light(struct icons *icons, const char *led)
{
	if (!same(read_value(led, "brightness"), "0"))
		return;

	record_start_trigger(icons->record, icons->display, led, "none");
	write_value(led, "brightness", "1");
}

/* This runs at every wake, since an interface or a trigger may come late. */
void icons_drive(struct icons *icons)
{
	for (size_t i = 0; i < icons->count; i++) {
		const char *led = icons->leds[i], *role = role_of(led);

		if (is_ours(icons, led) || !same(led_trigger(led), "none"))
			continue;

		if (same(role, "lan"))
			follow_link(icons, led, first_interface("eth*") ?: first_interface("en*"));
		else if (matches(role, "wlan*"))
			follow_link(icons, led, first_interface("wl*"));
		else if (same(role, "usb"))
			follow_usb(icons, led);
		else if (same(role, "sd"))
			follow_card(icons, led);
		else if (same(role, "bluetooth") && !start_trigger(icons, led, "bluetooth-power"))
			start_trigger(icons, led, "hci0-power");
		else if (same(role, "power"))
			light(icons, led);
	}
}

/* Whether a colon has a trigger that the clock did not start, and so must leave on */
bool icons_colon_runs_on(const struct icons *icons)
{
	for (const struct colon *each = icons->colons; each < icons->colons + icons->colon_count;
	     each++)
		if (!same(led_trigger(each->led), "none") && !is_ours(icons, each->led))
			return true;

	return false;
}

/* Make a text's colons blink where they can, and return the text to write beside that. */
const char *icons_place(struct icons *icons, const char *text)
{
	const char *shown = place_colons(text, icons->digits, icons->colons, icons->colon_count);

	for (size_t i = 0; i < icons->colon_count; i++) {
		const struct colon *colon = &icons->colons[i];
		bool running = !same(led_trigger(colon->led), "none");

		if (colon->blinks && !running && !start_trigger(icons, colon->led, "timer"))
			shown = text;
		if (!colon->blinks && running && is_ours(icons, colon->led))
			write_value(colon->led, "trigger", "none");
	}

	return shown;
}
