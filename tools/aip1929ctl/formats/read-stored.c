// SPDX-License-Identifier: GPL-2.0
/* A panel from its file in /etc/aip1929. The manual has the format. */

#include <string.h>

#include "formats/read-stored.h"
#include "util/messages.h"

#define MAX_WORDS	24

struct reader {
	const char *path, *key;
	unsigned int line;
	struct list words;
	struct panel *panel;
};

static noreturn void refuse(const struct reader *reader, const char *why)
{
	die("%s: line %u: %.200s; mend that line, or add the panel again", reader->path,
	    reader->line, why);
}

/* A word may have parts in quotes. A "#" at the start of one begins a comment. */
static struct list words_of(const struct reader *reader, const char *at)
{
	struct list words = { 0 };

	for (at += strspn(at, " "); *at && *at != '#'; at += strspn(at, " ")) {
		struct buffer word = { 0 };

		while (*at && *at != ' ') {
			size_t size = strcspn(at, " \"");
			const char *part = size ? copy(at, size) : unquote(&at);

			if (!part)
				refuse(reader, "the closing quote is missing");
			append(&word, "%s", part);
			at += size;
		}

		if (words.count == MAX_WORDS)
			refuse(reader, "it has too many words");
		list_add(&words, word.text);
	}

	return words;
}

static const char *word(const struct reader *reader, size_t index, size_t least, size_t most)
{
	if (reader->words.count < least || reader->words.count > most ||
	    index >= reader->words.count)
		refuse(reader, format("%s has too %s values", reader->key,
				      reader->words.count > most ? "many" : "few"));

	return reader->words.items[index];
}

static unsigned int read_number(const struct reader *reader, const char *text, unsigned int most)
{
	unsigned int value = 0;

	if (!parse_number(text, &value) || value > most)
		refuse(reader, format("\"%.40s\" is no number from 0 to %u", text, most));

	return value;
}

static struct pair read_pair(const struct reader *reader, const char *text)
{
	const char *comma = strchr(text, ',');

	if (!comma)
		refuse(reader, format("\"%.40s\" is no pair of numbers, such as 0,7", text));

	return (struct pair){
		read_number(reader, copy(text, comma - text), 255),
		read_number(reader, comma + 1, 255),
	};
}

/* Note the line of something that the driver's messages call so. */
static void note(struct reader *reader, const char *name)
{
	if (!setting_find(reader->panel->lines, name))
		set_number(&reader->panel->lines, name, reader->line);
}

static void read_pin(struct reader *reader, enum role role)
{
	const char *text = word(reader, 0, 1, MAX_WORDS), *colon = strrchr(text, ':');
	struct pins *pins = &reader->panel->pins[role];
	struct pin pin = { 0 };

	if (!colon || colon == text || !same(text, printable(text)))
		refuse(reader, "a pin is a controller's label and a line, such as gpio0:19");
	if (pins->count == (role == STB || role == DIO ? COUNT(pins->items) : 1))
		refuse(reader, format("there are too many lines of %s", reader->key));

	pin.label = copy(text, colon - text);
	pin.line = read_number(reader, colon + 1, 65534);
	for (size_t i = 1; i < reader->words.count; i++) {
		if (!pin_flag(reader->words.items[i]))
			refuse(reader,
			       format("\"%.40s\" is no flag of a pin", reader->words.items[i]));
		pin.flags |= pin_flag(reader->words.items[i]);
	}

	pins->items[pins->count++] = pin;
	note(reader, format("%s-gpios", reader->key));
}

static void read_digit(struct reader *reader)
{
	struct panel *panel = reader->panel;
	struct digit *digit = &panel->digits[panel->digit_count];

	panel->has_digits = true;
	if (same(word(reader, 0, 1, MAX_SEGMENTS), "none"))
		return;
	if (panel->digit_count == MAX_DIGITS)
		refuse(reader, "there are more digits than any chips can drive");

	note(reader, format("digit@%x", panel->digit_count++));
	for (; digit->count < reader->words.count; digit->count++) {
		const char *text = reader->words.items[digit->count];

		digit->segments[digit->count] = same(text, "-") ? (struct pair){ NO_PIN, NO_PIN } :
								  read_pair(reader, text);
	}
}

static void read_led(struct reader *reader)
{
	struct pair place = read_pair(reader, word(reader, 0, 1, MAX_WORDS));
	struct panel *panel = reader->panel;
	struct led *led;

	if (panel->led_count == MAX_BITS)
		refuse(reader, "there are more LEDs than any chips can drive");
	if (setting_find(panel->lines, format("led@%x,%x", place.grid, place.seg)))
		refuse(reader, "an LED has that pair already");

	note(reader, format("led@%x,%x", place.grid, place.seg));
	led = panel_add_led(panel, place, NULL);
	for (size_t i = 1; i < reader->words.count; i++) {
		char *value = format("%s", reader->words.items[i]), *name = strsep(&value, "=");

		if (value && matches(name, LED_NUMBERS))
			set_number(&led->settings, name, read_number(reader, value, ~0U));
		else if (value && matches(name, LED_TEXTS) && same(value, printable(value)))
			set_text(&led->settings, name, value);
		else
			refuse(reader, format("\"%.40s\" is nothing that an LED has",
					      reader->words.items[i]));
	}
}

static void read_key(struct reader *reader)
{
	struct pair place = read_pair(reader, word(reader, 0, 2, 2));
	struct panel *panel = reader->panel;

	if (panel->key_count == MAX_KEYS)
		refuse(reader, "there are more keys than any chips can scan");

	panel->keys[panel->key_count++] = (struct key){
		.row = place.grid,
		.column = place.seg,
		.code = read_number(reader, word(reader, 1, 2, 2), 0xffff),
	};
	note(reader, format("row %u, column %u", place.grid, place.seg));
	note(reader, format("key code %u", panel->keys[panel->key_count - 1].code));
	note(reader, "linux,keymap");
}

static void read_line(struct reader *reader)
{
	struct panel *panel = reader->panel;
	const char *key = reader->key;

	for (enum role role = 0; role < ROLES; role++) {
		if (same(key, role_names[role])) {
			read_pin(reader, role);
			return;
		}
	}

	if (same(key, "digit")) {
		read_digit(reader);
	} else if (same(key, "led")) {
		read_led(reader);
	} else if (same(key, "key")) {
		read_key(reader);
	} else if (setting_find(panel->lines, key)) {
		refuse(reader,
		       format("line %u has %s already", setting_number(panel->lines, key, 0), key));
	} else if (same(key, "format")) {
		if (read_number(reader, word(reader, 0, 1, 1), ~0U) != 1)
			refuse(reader, "that format is newer than I am");
	} else if (same(key, "chip")) {
		panel->compatible = word(reader, 0, 1, 1);
		panel->chip = chip_find(panel->compatible);
		if (!panel->chip)
			refuse(reader, format("%.40s is no chip that I know", panel->compatible));
	} else if (same(key, "force")) {
		panel->force = read_number(reader, word(reader, 0, 1, 1), 1);
	} else if (matches(key, PANEL_NUMBERS "|autorepeat")) {
		set_number(&panel->settings, key, read_number(reader, word(reader, 0, 1, 1), ~0U));
	} else {
		refuse(reader, format("\"%.40s\" is nothing that a panel has", key));
	}

	note(reader, key);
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
		if (!*line || *line == '#')
			continue;

		reader.key = trim(strsep(&line, "="));
		if (!line)
			refuse(&reader, "it is no \"KEY = VALUE\"");
		reader.words = words_of(&reader, line);
		read_line(&reader);
	}

	for (size_t i = 0; i < COUNT(needed); i++)
		if (!setting_find(reader.panel->lines, needed[i]))
			die("%s: no line has \"%.*s =\"; put that in, or add the panel again", path,
			    (int)strcspn(needed[i], "-"), needed[i]);

	if (!setting_number(reader.panel->settings, "autorepeat", 1))
		unset(&reader.panel->settings, "autorepeat");
	return reader.panel;
}
