// SPDX-License-Identifier: GPL-2.0
/* The clock's LEDs, which it leaves to the kernel's triggers. */

#include <stdlib.h>
#include <string.h>

#include "clock/icons.h"
#include "formats/read-node.h"
#include "system/configfs.h"
#include "system/process.h"
#include "util/file.h"
#include "util/messages.h"

#define ROLES_DRIVEN	"colon|lan|wlan|usb|sd"

/* An LED's function ends its name, but for a number. */
static const char *role_of(const char *led)
{
	const char *role = strrchr(last_part(led), ':'), *number = role ? strrchr(role, '-') : NULL;

	if (!role)
		return "";

	return matches(number, "-[0-9]*") ? copy(role + 1, number - role - 1) : role + 1;
}

/* The settings of the LED that has this directory */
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

/* It takes those LEDs that have no trigger, and for which the tree names none. */
void icons_find(struct icons *icons, struct loan *loan)
{
	struct list leds = loan_leds(loan);
	void *mark = arena_mark();
	const struct node *node = tree_from_directory(format("%s/of_node", loan->device));
	const struct panel *panel = node ? wiring_from_tree(loan->name, node) :
					   live_panel(loan->name) ?: panel_new("");

	if (!panel)
		die("%s", last_error());
	*icons = (struct icons){ .loan = loan };
	icons->digits = atoi(read_value(loan->dir, "num_chars") ?: "");
	icons->middle_point = panel_has_point(panel, 1);
	icons->points = true;
	for (int i = 0; i < icons->digits; i++)
		icons->points &= panel_has_point(panel, i);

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
	for (size_t i = 0; i < icons->count; i++)
		reserve_led(loan, icons->leds[i]);
}

static bool offers(const char *led, const char *trigger)
{
	struct list names = split(read_value(led, "trigger") ?: "", " []");

	return list_has(&names, trigger);
}

/* The kernel loads no trigger's module by itself. The unit does, for a clock that it starts. */
static void load_trigger(const char *led, const char *trigger)
{
	static const char *const modules[] = { "timer", "netdev", "usbport" };
	static bool tried[COUNT(modules)];

	for (size_t i = 0; i < COUNT(modules); i++) {
		if (same(trigger, modules[i]) && !tried[i] && !offers(led, trigger)) {
			if (has_module(format("ledtrig-%s", trigger)))
				load_module(format("ledtrig-%s", trigger));
			tried[i] = true;
		}
	}
}

static bool start_trigger(struct icons *icons, const char *led, const char *trigger)
{
	if (!is_reserved(icons->loan, led))
		return false;

	load_trigger(led, trigger);
	if (!offers(led, trigger) || !same(led_trigger(led), "none"))
		return false;

	borrow_led(icons->loan, led);
	return write_value(led, "trigger", trigger);
}

/* Light it while the first such interface has a link. */
static void follow_link(struct icons *icons, const char *led, const char *first, const char *second)
{
	struct list links = entries("/sys/class/net", first);

	if (!links.count)
		links = entries("/sys/class/net", second);

	if (links.count && start_trigger(icons, led, "netdev")) {
		write_value(led, "device_name", last_part(links.items[0]));
		write_value(led, "link", "1");
	}
}

static void follow_usb(struct icons *icons, const char *led)
{
	struct list ports;

	if (!start_trigger(icons, led, "usbport")) {
		start_trigger(icons, led, "usb-host");
		return;
	}

	ports = entries(format("%s/ports", led), "*");
	for (size_t i = 0; i < ports.count; i++)
		write_bytes(ports.items[i], "1\n", 2);
}

/* An eMMC and an SDIO radio cannot be removed, which leaves the card slot. */
static void follow_card(struct icons *icons, const char *led)
{
	struct list hosts = entries("/sys/class/mmc_host", "*");

	for (size_t i = 0; i < hosts.count; i++)
		if (!exists(hosts.items[i], "device/of_node/non-removable") &&
		    start_trigger(icons, led, last_part(hosts.items[i])))
			return;
}

/* This runs at every wake, since an interface or a trigger may come late. */
void icons_drive(struct icons *icons)
{
	for (size_t i = 0; i < icons->count; i++) {
		const char *led = icons->leds[i], *role = role_of(led);

		if (is_borrowed(icons->loan, led) || !same(led_trigger(led), "none"))
			continue;

		if (same(role, "lan"))
			follow_link(icons, led, "eth*", "en*");
		else if (same(role, "wlan"))
			follow_link(icons, led, "wl*", "");
		else if (same(role, "usb"))
			follow_usb(icons, led);
		else if (same(role, "sd"))
			follow_card(icons, led);
	}
}

/* Whether a colon has a trigger that is not the clock's to stop */
bool icons_colon_runs_on(const struct icons *icons)
{
	for (const struct colon *each = icons->colons; each < icons->colons + icons->colon_count;
	     each++)
		if (!same(led_trigger(each->led), "none") && !is_borrowed(icons->loan, each->led))
			return true;

	return false;
}

/* Show a text, with its colons blinking if they can. A trigger that was there will do. */
bool icons_show(struct icons *icons, const char *text)
{
	const char *shown = place_colons(text, icons->digits, icons->colons, icons->colon_count);

	for (size_t i = 0; i < icons->colon_count; i++) {
		const struct colon *colon = &icons->colons[i];
		bool running = !same(led_trigger(colon->led), "none");

		if (colon->blinks && !running && !start_trigger(icons, colon->led, "timer"))
			shown = text;
		if (!colon->blinks && running && is_borrowed(icons->loan, colon->led))
			write_value(colon->led, "trigger", "none");
	}

	return loan_show(icons->loan, shown);
}
