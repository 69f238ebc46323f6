// SPDX-License-Identifier: GPL-2.0
/* Whether the driver would take a panel on GPIOs. The order and the words are its probe's. */

#include <limits.h>
#include <linux/input-event-codes.h>
#include <string.h>

#include "panel/names.h"
#include "panel/rules.h"
#include "panel/wiring.h"
#include "util/messages.h"

#define AFTER_DIGIT	"wxicore,after-digit"

static bool in_range(const struct setting *list, const char *name, unsigned int least,
		     unsigned int most)
{
	unsigned int value = setting_number(list, name, least);

	return (value >= least && value <= most) ||
	       fail("%s: %u is out of range, %u to %u", name, value, least, most);
}

static bool check_pins(const struct panel *panel)
{
	const struct aip1929_chip *chip = panel->chip;

	if (chip->two_wire && panel->pins[STB].count)
		return fail("stb-gpios: the chip has no STB pin");
	if (!chip->has_dout && panel->pins[DOUT].count)
		return fail("dout-gpios: the chip has no DOUT pin");

	for (enum role role = chip->two_wire ? CLK : STB; role < ROLES; role++) {
		unsigned int count = panel->pins[role].count;

		if (!count && role != DOUT)
			return fail("%s-gpios: missing", role_names[role]);
		if (count > 1 && role != (chip->two_wire ? DIO : STB))
			return fail("%s-gpios: %u GPIOs, but the chips share one", role_names[role],
				    count);
	}

	return in_range(panel->settings, "clock-frequency",
			chip->two_wire ? AIP1929_TWO_WIRE_MIN_HZ : AIP1929_MIN_HZ,
			chip->two_wire ? chip->max_hz : AIP1929_MAX_HZ);
}

static bool check_label(const char *label)
{
	if (label && (!*label || strlen(label) > AIP1929_MAX_NAME ||
		      matches(label, ".*|*[/\1-\37\177]*")))
		return fail("label: must be a file name of 1 to %d bytes, not a hidden one",
			    AIP1929_MAX_NAME);

	return true;
}

static bool check_led(const struct led *led, unsigned int digits)
{
	const struct setting *settings = led->settings;
	struct list colors = color_names();

	if (led->count > 1 && same(setting_text(settings, "function"), "colon"))
		return fail("function: a bar cannot be a colon");

	if (setting_find(settings, AFTER_DIGIT)) {
		if (!same(setting_text(settings, "function"), "colon"))
			return fail(AFTER_DIGIT ": the LED is no colon");
		if (digits < 2)
			return fail(AFTER_DIGIT ": a colon stands between two digits");
		if (!in_range(settings, AFTER_DIGIT, 0, digits - 2))
			return false;
	}

	if (!in_range(settings, "function-enumerator", 0, INT_MAX) ||
	    !in_range(settings, "color", 0, colors.count - 1))
		return false;
	if (matches(list_start(colors)[setting_number(settings, "color", 0)], "multi|rgb"))
		return fail("color: must be a single color");

	return matches(setting_text(settings, "default-state") ?: "off", "on|off|keep") ||
	       fail("default-state: must be on, off or keep");
}

static bool check_key(const struct panel *panel, const struct key *key)
{
	const struct aip1929_matrix *matrix = panel->chip->keys;
	unsigned int rows = panel_chips(panel) * matrix->rows;

	if (key->row >= rows || key->column >= matrix->cols)
		return fail("row %u, column %u is outside the %u x %u matrix", key->row,
			    key->column, rows, matrix->cols);

	for (const struct key *other = panel->keys; other < key; other++)
		if (other->row == key->row && other->column == key->column)
			return fail("row %u, column %u is used twice", key->row, key->column);

	return key->code <= KEY_MAX || fail("key code %u is out of range", key->code);
}

/* The driver does not look at the keys' settings if it will not scan them. */
static bool check_keys(const struct panel *panel)
{
	if (panel->key_count && !panel->chip->keys)
		return fail("linux,keymap: the chip scans no keys");
	if (!panel->key_count && (!panel->chip->keys || panel->chip->two_wire))
		return true;
	if (!setting_number(panel->settings, "poll-interval", 1))
		return true;
	if (!in_range(panel->settings, "poll-interval", 0, AIP1929_MAX_POLL_MS) ||
	    !in_range(panel->settings, "debounce-delay-ms", 0, AIP1929_MAX_DEBOUNCE_MS))
		return false;

	for (unsigned int i = 0; i < panel->key_count; i++)
		if (!check_key(panel, &panel->keys[i]))
			return fail("linux,keymap: %s", last_error());

	return true;
}

/* The error starts with a name of the kind that panel->lines has, and a colon. */
bool panel_check(const struct panel *panel)
{
	const struct aip1929_chip *chip = panel->chip;
	const struct setting *settings = panel->settings;
	unsigned int rotation = setting_number(settings, "rotation", 0);

	if (!chip)
		return fail("chip: the driver does not support it");
	if (!check_pins(panel) || !check_label(panel->label) ||
	    !in_range(settings, "wxicore,grids", 1, chip->grids) || !wiring_check(panel))
		return false;

	for (const struct led *led = panel->leds; led < panel->leds + panel->led_count; led++)
		if (!check_led(led, wiring_digits(panel)))
			return fail("led@%x,%x: %s", led->pairs->grid, led->pairs->seg,
				    last_error());

	if (rotation && rotation != 180)
		return fail("rotation: must be 0 or 180");

	return in_range(settings, "max-brightness", 1, chip->levels) &&
	       in_range(settings, "default-brightness", 0,
			setting_number(settings, "max-brightness", chip->levels)) &&
	       check_keys(panel);
}
