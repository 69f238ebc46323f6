// SPDX-License-Identifier: GPL-2.0
/* Read a panel from the file in which add stores it. The manual describes the format. */

#include <string.h>

#include "formats/read-stored.h"
#include "util/messages.h"

#define MAX_WORDS	24

struct reader {
	const char *path, *key;
	unsigned int line;
	struct list words;
	struct panel *panel;
	bool failed;
};

/* The first error stands, so a caller may go on with harmless values to the end of the line. */
static bool refuse(struct reader *reader, const char *why)
{
	if (!reader->failed)
		set_error("%s: line %u: %.200s; correct that line", reader->path, reader->line,
			  why);
	reader->failed = true;
	return false;
}

/* Parts of a word may be quoted. A "#" at the start of a word begins a comment. */
static bool read_words(struct reader *reader, const char *at)
{
	reader->words = (struct list){ 0 };

	for (at += strspn(at, " "); *at && *at != '#'; at += strspn(at, " ")) {
		struct buffer word = { 0 };

		while (*at && *at != ' ') {
			size_t size = strcspn(at, " \"");
			const char *part = size ? copy(at, size) : unquote(&at);

			if (!part)
				return refuse(reader, "the closing quote is missing");
			append(&word, "%s", part);
			at += size;
		}

		if (reader->words.count == MAX_WORDS)
			return refuse(reader, "it has too many words");
		list_add(&reader->words, word.text);
	}

	return true;
}

/* Return one of the line's values, of which there must be from least to most. */
static const char *word(struct reader *reader, size_t index, size_t least, size_t most)
{
	if (reader->words.count < least)
		refuse(reader, format("%s has too few values", reader->key));
	if (reader->words.count > most)
		refuse(reader, format("%s has too many values", reader->key));

	return index < reader->words.count ? reader->words.items[index] : "";
}

static unsigned int read_number(struct reader *reader, const char *text, unsigned int most)
{
	unsigned int value = 0;

	if (!parse_number(text, &value) || value > most)
		refuse(reader, format("\"%.40s\" is not a number from 0 to %u", text, most));

	return value;
}

static struct pair read_pair(struct reader *reader, const char *text)
{
	char *seg = format("%s", text), *grid = strsep(&seg, ",");

	if (!seg)
		refuse(reader, format("\"%.40s\" is not a pair of numbers, such as 0,7", text));

	return (struct pair){ read_number(reader, grid, 255), read_number(reader, seg ?: "", 255) };
}

/* Remember this line under the name that the driver's error messages would use for it. */
static void note(struct reader *reader, const char *name)
{
	if (!setting_find(reader->panel->lines, name))
		set_number(&reader->panel->lines, name, reader->line);
}

static bool read_pin(struct reader *reader, enum role role)
{
	const char *text = word(reader, 0, 1, MAX_WORDS), *colon = strrchr(text, ':');
	struct pins *pins = &reader->panel->pins[role];
	struct pin pin = { 0 };

	if (!colon || colon == text || !same(text, printable(text)))
		return refuse(reader, "a pin is a controller's label and a line, such as gpio0:19");
	if (pins->count == (role == STB || role == DIO ? COUNT(pins->items) : 1))
		return refuse(reader, format("there are too many lines of %s", reader->key));

	pin.label = copy(text, colon - text);
	pin.line = read_number(reader, colon + 1, 65534);
	for (size_t i = 1; i < reader->words.count; i++) {
		if (!pin_flag(reader->words.items[i]))
			return refuse(reader, format("unknown pin flag \"%.40s\"",
						     reader->words.items[i]));
		pin.flags |= pin_flag(reader->words.items[i]);
	}

	pins->items[pins->count++] = pin;
	note(reader, format("%s-gpios", reader->key));
	return true;
}

static bool read_digit(struct reader *reader)
{
	struct panel *panel = reader->panel;
	struct digit *digit = &panel->digits[panel->digit_count];

	panel->has_digits = true;
	if (same(word(reader, 0, 1, MAX_SEGMENTS), "none"))
		return true;
	if (panel->digit_count == MAX_DIGITS)
		return refuse(reader, "there are more digits than any chips can drive");

	note(reader, format("digit@%x", panel->digit_count++));
	for (; !reader->failed && digit->count < reader->words.count; digit->count++) {
		const char *text = reader->words.items[digit->count];

		digit->segments[digit->count] = same(text, "-") ? (struct pair){ NO_PIN, NO_PIN } :
								  read_pair(reader, text);
	}

	return true;
}

static bool read_led(struct reader *reader)
{
	struct pair place = read_pair(reader, word(reader, 0, 1, MAX_WORDS));
	struct panel *panel = reader->panel;
	struct led *led = panel_add_led(panel, place, NULL);

	if (!led)
		return refuse(reader, "there are more LEDs than any chips can drive");
	if (setting_find(panel->lines, format("led@%x,%x", place.grid, place.seg)))
		return refuse(reader, "an LED has that pair already");

	note(reader, format("led@%x,%x", place.grid, place.seg));
	for (size_t i = 1; i < reader->words.count; i++) {
		char *value = format("%s", reader->words.items[i]), *name = strsep(&value, "=");

		if (value && matches(name, LED_NUMBERS))
			set_number(&led->settings, name, read_number(reader, value, ~0U));
		else if (value && matches(name, LED_TEXTS) && same(value, printable(value)))
			set_text(&led->settings, name, value);
		else
			return refuse(reader, format("\"%.40s\" is not a setting of an LED",
						     reader->words.items[i]));
	}

	return true;
}

static bool read_key(struct reader *reader)
{
	struct pair place = read_pair(reader, word(reader, 0, 2, 2));
	struct panel *panel = reader->panel;

	if (panel->key_count == MAX_KEYS)
		return refuse(reader, "there are more keys than any chips can scan");

	panel->keys[panel->key_count++] = (struct key){
		.row = place.grid,
		.column = place.seg,
		.code = read_number(reader, word(reader, 1, 2, 2), 0xffff),
	};
	note(reader, format("row %u, column %u", place.grid, place.seg));
	note(reader, format("key code %u", panel->keys[panel->key_count - 1].code));
	note(reader, "linux,keymap");
	return true;
}

static bool read_line(struct reader *reader, char *line)
{
	const char *key = trim(strsep(&line, "="));
	struct panel *panel = reader->panel;

	reader->key = key;
	if (!line)
		return refuse(reader, "expected \"KEY = VALUE\"");
	if (!read_words(reader, line))
		return false;

	for (enum role role = 0; role < ROLES; role++)
		if (same(key, role_names[role]))
			return read_pin(reader, role);

	if (same(key, "digit"))
		return read_digit(reader);
	if (same(key, "led"))
		return read_led(reader);
	if (same(key, "key"))
		return read_key(reader);
	if (setting_find(panel->lines, key))
		return refuse(reader, format("line %u has %s already",
					     setting_number(panel->lines, key, 0), key));

	if (same(key, "format")) {
		if (read_number(reader, word(reader, 0, 1, 1), ~0U) != 1)
			return refuse(reader, "that format is newer than this aip1929ctl");
	} else if (same(key, "chip")) {
		panel->compatible = word(reader, 0, 1, 1);
		panel->chip = chip_find(panel->compatible);
		if (!panel->chip)
			return refuse(reader, format("%.40s is no chip that the driver supports",
						     panel->compatible));
	} else if (same(key, "force")) {
		panel->force = read_number(reader, word(reader, 0, 1, 1), 1);
	} else if (matches(key, PANEL_NUMBERS "|autorepeat")) {
		set_number(&panel->settings, key, read_number(reader, word(reader, 0, 1, 1), ~0U));
	} else {
		return refuse(reader, format("unknown key \"%.40s\"", key));
	}

	note(reader, key);
	return true;
}

/* Any other line that starts so is just a comment. */
static void read_controller(struct reader reader, const char *text)
{
	if (read_words(&reader, text) && reader.words.count == 2)
		set_text(&reader.panel->controllers, reader.words.items[0], reader.words.items[1]);
}

bool text_is_stored(const char *text)
{
	return matches(text, "format*=*|*\nformat*=*");
}

struct panel *panel_from_stored(const char *path, char *text)
{
	struct reader reader = { .path = path, .panel = panel_new("") };
	static const char *const needed[] = { "format", "chip", "clk-gpios", "dio-gpios" };
	char *line;

	for (reader.line = 1; (line = strsep(&text, "\n")); reader.line++) {
		line = trim(line);
		if (after(line, "#controller = "))
			read_controller(reader, strchr(line, '=') + 1);
		if (*line && *line != '#' && (!read_line(&reader, line) || reader.failed))
			return NULL;
	}

	for (size_t i = 0; i < COUNT(needed); i++)
		if (!setting_find(reader.panel->lines, needed[i]))
			return fail_null("%s: no line has \"%.*s =\"; add such a line", path,
					 (int)strcspn(needed[i], "-"), needed[i]);

	if (!setting_number(reader.panel->settings, "autorepeat", 1))
		unset(&reader.panel->settings, "autorepeat");
	return reader.panel;
}
