// SPDX-License-Identifier: GPL-2.0
/* Make a panel from OpenVFD's settings. Where they are ambiguous, a remark explains the choice. */

#include "formats/read-openvfd.h"
#include "panel/wiring.h"
#include "tree/soc.h"
#include "util/messages.h"

enum { FD628, FD620, TM1618, FD650, HBS658, FD655, FD6551, FIRST_LCD = 0xfa };
enum { COMMON_ANODE = 1, SLOW = 0x40 };
enum { DIGITS = 4, SLOTS = 7, COLON_SLOT = 4 };

static const char *const controllers[] = {
	"fdhisi,fd628", "fdhisi,fd620", "titanmec,tm1618", "fdhisi,fd650", "winrise,hbs658",
	"fdhisi,fd655", "fdhisi,fd6551",
};

#define USUAL_ICONS	"alarm usb play pause colon lan wlan"

/* By display type: the icon slots, and the bits of a to g and the point on each kind of chip */
static const struct type {
	const char *icons, *order, *order_on_i2c;
} types[] = {
	{ USUAL_ICONS, "01234567", "01234567" },
	{ USUAL_ICONS, "34501267", "34501267" },
	{ "apps setup usb sd colon hdmi video", "01234567", "01234567" },
	{ "- - power lan colon wlan wlan", "01234567", "01234567" },
	{ "- - - - colon - -", "01234567", "01234567" },
	{ USUAL_ICONS, "01234567", "01234567" },
	{ "bluetooth lan wlan spdif colon hdmi video", "01234567", "01234567" },
	{ USUAL_ICONS, "14203567", "01234567" },
	{ "- - - - colon - -", "01234567", "06421753" },
	{ USUAL_ICONS, "01265437", "01234567" },
	{ "apps lan usb sd colon wlan wlan", "01234567", "01234567" },
};

struct reader {
	struct openvfd *box;
	struct panel *panel;
	unsigned int controller;
	const char *order;
	bool anode;
	unsigned int first_anode;	/* the segment that a common anode's grid 0 is */
};

#define remark(reader, ...)	list_add(&(reader)->panel->remarks, format(__VA_ARGS__))
#define refuse(box, field, ...)	openvfd_refuse(box, field, format(__VA_ARGS__))

/* Return the digit that is on a grid, counting from 1, or 0 if there is none. */
static unsigned int digit_on(const struct openvfd *box, unsigned int grid)
{
	unsigned int digit = DIGITS;

	while (digit && box->chars[digit] != grid)
		digit--;

	return digit;
}

static bool read_chip(struct reader *reader)
{
	struct openvfd *box = reader->box;
	bool misfiled = box->controller == FD650 && digit_on(box, 0), i2c;

	if (box->controller >= FIRST_LCD)
		return fail("%s: vfd_display_type: 0x%X is an LCD or an OLED; keep using OpenVFD",
			    box->source, box->controller);
	if (box->controller >= COUNT(controllers))
		return refuse(box, "vfd_display_type", "unknown controller %u", box->controller);
	if (box->type >= COUNT(types))
		return refuse(box, "vfd_display_type", "unknown display type %u", box->type);

	reader->controller = misfiled ? FD6551 : box->controller;
	reader->panel = panel_new(controllers[reader->controller]);
	if (misfiled)
		remark(reader,
		       "vfd_chars: an FD650 has no grid 0, so the chip is taken for an FD6551. If it is marked FD650, add 1 to each number of vfd_chars.");

	i2c = reader->panel->chip->msb_first;
	reader->order = i2c ? types[box->type].order_on_i2c : types[box->type].order;
	reader->anode = box->flags & COMMON_ANODE && !i2c;

	if (box->flags & SLOW)
		set_number(&reader->panel->settings, "clock-frequency", 20000);
	if (!reader->panel->chip->two_wire)
		set_number(&reader->panel->settings, "poll-interval", 0);
	return true;
}

static void read_pins(struct reader *reader)
{
	static const enum role order[] = { CLK, DIO, STB };
	struct openvfd *box = reader->box;
	struct panel *panel = reader->panel;

	for (size_t i = 0; i < COUNT(order) - panel->chip->two_wire; i++) {
		const char *field = openvfd_pin_fields[order[i]];
		struct pin pin = box->pins[order[i]];

		if (box->pin_faults[order[i]])
			openvfd_refuse(box, field, box->pin_faults[order[i]]);

		for (const enum role *other = order; other < order + i; other++)
			if (pin.line == box->pins[*other].line &&
			    (same(pin.symbol, box->pins[*other].symbol) ||
			     same(pin.label, box->pins[*other].label) ||
			     same(pin.path, box->pins[*other].path)))
				refuse(box, field, "the same pin as %s",
				       openvfd_pin_fields[*other]);

		if (order[i] == STB)
			pin.flags |= PIN_ACTIVE_LOW;
		if (panel->chip->msb_first)
			pin.flags |= PIN_OPEN_DRAIN;
		panel->pins[order[i]] = (struct pins){ 1, { pin } };
	}
}

/* Some vendor kernels number the lines one higher than mainline, which two known lines reveal. */
static void renumber(struct reader *reader, const struct node *tree)
{
	const struct pins *pins = reader->panel->pins;
	struct pin *pin = NULL;
	bool affected = false, suspect;

	while (next_pin(reader->panel, &pin))
		affected |= soc_numbering_varies(tree, pin->symbol);
	if (!affected)
		return;

	suspect = soc_is_vendor_panel_line(pins[CLK].items->symbol, pins[CLK].items->line) &&
		  soc_is_vendor_panel_line(pins[DIO].items->symbol, pins[DIO].items->line);
	if (suspect && soc_has_vendor_offset(tree)) {
		for (pin = NULL; next_pin(reader->panel, &pin);)
			pin->line -= pin->line && soc_numbering_varies(tree, pin->symbol);
		remark(reader,
		       "The lines 65 and 64 are those of a vendor kernel, so they are taken for mainline's 64 and 63. Here, line 65 belongs to the Wi-Fi.");
		return;
	}

	remark(reader,
	       "The GPIO line numbers are taken as they are. A file for a vendor kernel may count them differently, on Amlogic chips from the S905X2 on.");
	if (suspect)
		remark(reader,
		       "On an S905X2 or X3, line 65 would drive the Wi-Fi: import the file on the box, or make the lines 64 and 63.");
}

/* OpenVFD sends a common anode's grid 0 to the segments 7 and 0. One of them is wired. */
static void choose_first_anode(struct reader *reader)
{
	unsigned int least = 7, most = 0;
	bool used = false;

	for (size_t i = 0; i < COUNT(reader->box->chars); i++) {
		unsigned int grid = reader->box->chars[i];

		used |= !grid;
		if (grid && 7 - grid < least)
			least = 7 - grid;
		if (grid && 7 - grid > most)
			most = 7 - grid;
	}

	reader->first_anode = least && least < 7 - most ? 0 : 7;
	if (reader->anode && used)
		remark(reader,
		       "vfd_chars: with a common anode, grid 0 may be segment 7 or 0. It is taken to be segment %u, next to those of the other grids.",
		       reader->first_anode);
}

/* Convert OpenVFD's grid and bit to the binding's pair. */
static struct pair pair_at(const struct reader *reader, unsigned int grid, unsigned int bit)
{
	struct pair pair = { grid - (reader->controller == FD650), bit };

	if (reader->anode)
		pair = (struct pair){ bit, grid ? 7 - grid : reader->first_anode };

	pair.seg = chip_seg_bit(reader->panel->chip, pair.seg);
	return pair;
}

static struct pair point_of(const struct reader *reader, unsigned int digit)
{
	return pair_at(reader, reader->box->chars[digit], reader->order[7] - '0');
}

static void read_digits(struct reader *reader)
{
	struct openvfd *box = reader->box;
	struct panel *panel = reader->panel;

	panel->has_digits = true;
	for (unsigned int n = 1; n <= DIGITS; n++) {
		struct digit *digit = &panel->digits[panel->digit_count++];

		if (digit_on(box, box->chars[n]) != n)
			refuse(box, "vfd_chars", "two digits are on grid %u", box->chars[n]);

		for (; digit->count < 7; digit->count++) {
			struct pair pair = pair_at(reader, box->chars[n],
						   reader->order[digit->count] - '0');

			if (!panel_can_take(panel, pair))
				refuse(box, "vfd_chars", "digit %u needs %s, which the %s lacks", n,
				       pair_text(pair), panel_model(panel));
			digit->segments[digit->count] = pair;
		}
	}
}

static unsigned int count_leds(const struct panel *panel, const char *function)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < panel->led_count; i++)
		count += same(setting_text(panel->leds[i].settings, "function"), function);

	return count;
}

/* The first LED of a function has no number, so that scripts find it under the plain name. */
static bool add_led(struct reader *reader, const char *function, struct pair pair)
{
	unsigned int number = count_leds(reader->panel, function) + 1;
	struct led *led;

	if (!panel_can_take(reader->panel, pair))
		return false;

	led = panel_add_led(reader->panel, pair, function);
	if (led && number > 1)
		set_number(&led->settings, "function-enumerator", number);
	return led;
}

/*
 * OpenVFD lights the point on the icons' grid, which a file's author chose, and
 * as a side effect that of each digit n with dot_bits[n] = 4.
 */
static void read_fd650_colon(struct reader *reader)
{
	struct openvfd *box = reader->box;
	unsigned int digit = digit_on(box, box->chars[0]);

	for (unsigned int n = 1; n <= DIGITS && !digit; n++)
		if (box->dots[n] == COLON_SLOT)
			digit = n;
	digit = digit ?: 2;

	add_led(reader, "colon", point_of(reader, digit));
	remark(reader,
	       "An FD650's colon is a digit's point, and the file does not settle which. It is taken to be that of digit %u, %s.",
	       digit, pair_text(point_of(reader, digit)));
	if (!box->chars[0])
		remark(reader,
		       "vfd_chars: the icons are on grid 0, which an FD650 lacks. If the box has icons, its controller in vfd_display_type is 5 (FD655) or 6 (FD6551).");
}

static void read_colon(struct reader *reader)
{
	struct openvfd *box = reader->box;
	struct pair pair = pair_at(reader, box->chars[0], box->dots[COLON_SLOT]);
	unsigned int grid = 0;

	if (reader->controller == FD650) {
		read_fd650_colon(reader);
	} else if (box->controller == FD650 && digit_on(box, box->chars[0])) {
		while (digit_on(box, grid))
			grid++;
		pair = pair_at(reader, grid, box->dots[COLON_SLOT]);
		if (add_led(reader, "colon", pair))
			remark(reader,
			       "An FD6551 has no points, so the colon is taken to be on the grid that is left, at %s.",
			       pair_text(pair));
	} else if (box->type == 4) {
		for (unsigned int n = 1; n <= DIGITS; n++)
			add_led(reader, "colon", point_of(reader, n % DIGITS + 1));
		remark(reader,
		       "The file does not settle which digit's point is the colon, so all four are.");
	} else if (digit_on(box, box->chars[0])) {
		refuse(box, "vfd_chars", "the icons and a digit share grid %u", box->chars[0]);
	} else if (!add_led(reader, "colon", pair)) {
		refuse(box, "vfd_chars", "the colon needs %s, which the %s lacks", pair_text(pair),
		       panel_model(reader->panel));
	}

	if (!reader->panel->led_count)
		refuse(box, "vfd_display_type", "the %s has no pin for this type's colon",
		       panel_model(reader->panel));
}

/* Convert OpenVFD's name for an icon to the kernel's name for the LED function. */
static const char *function_for(const char *icon)
{
	static const char *const others[][2] = {
		{ "eth", "lan" },
		{ "wifi", "wlan" },
		{ "cvbs|av", "video" },
		{ "b-t|bt", "bluetooth" },
	};

	for (size_t i = 0; i < COUNT(others); i++)
		if (matches(icon, others[i][0]))
			return others[i][1];

	return icon;
}

static void add_once(struct list *icons, const char *icon)
{
	/* No box has 32 icons; the limit only bounds the work for a huge file. */
	if (icons->count < 32 && !matches(icon, "-|colon") && !list_has(icons, icon))
		list_add(icons, icon);
}

static void leave_out(struct reader *reader, const struct list *icons, const char *why)
{
	if (icons->count)
		remark(reader, "The icon%s \"%.300s\" %s left out, as %s.",
		       icons->count > 1 ? "s" : "", list_join(icons, "\", \""),
		       icons->count > 1 ? "are" : "is", why);
}

static void read_icons(struct reader *reader)
{
	struct openvfd *box = reader->box;
	struct list slots = split(types[box->type].icons, " "), listed = { 0 };
	struct list unlisted = { 0 }, gridless = { 0 }, slotless = { 0 };
	bool has_grid = reader->controller != FD650 && !digit_on(box, box->chars[0]);
	const char *icon;

	if ((box->type == 5 || box->type == 9) && reader->panel->chip->two_wire)
		slots.count = 0;

	for_each_item(icon, box->functions)
		add_once(&listed, function_for(icon));
	for_each_item(icon, listed)
		if (!list_has(&slots, icon))
			add_once(&slotless, icon);

	for (size_t i = 0; i < slots.count; i++) {
		icon = slots.items[i];
		if (matches(icon, "-|colon"))
			continue;

		if (box->functions.count && !list_has(&listed, icon))
			add_once(&unlisted, icon);
		else if (!has_grid)
			add_once(&gridless, icon);
		else if (!add_led(reader, icon, pair_at(reader, box->chars[0], box->dots[i])))
			remark(reader,
			       "vfd_dot_bits: the icon \"%s\" is left out, as its bit, %u, is taken or has no pin.",
			       icon, box->dots[i]);
	}

	leave_out(reader, &unlisted, "\"functions\" says that the box has no such thing");
	leave_out(reader, &gridless, "the chip has no grid for icons");
	leave_out(reader, &slotless, "the display type has no slot of that name");
}

/* A box that is NULL gives NULL, and keeps the error of the parser that returned it. */
struct panel *panel_from_openvfd(struct openvfd *box, const struct node *tree)
{
	struct reader reader = { .box = box };

	if (!box || !read_chip(&reader))
		return NULL;

	read_pins(&reader);
	renumber(&reader, tree);
	choose_first_anode(&reader);
	read_digits(&reader);
	read_colon(&reader);
	read_icons(&reader);
	return box->failed ? NULL : reader.panel;
}
