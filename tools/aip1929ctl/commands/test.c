// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl test: every segment, LED and brightness level in turn. */

#include "commands/command.h"
#include "panel/wiring.h"
#include "system/signals.h"
#include "system/takeover.h"
#include "util/file.h"
#include "util/messages.h"

#define FONT_CODES	128

static struct config {
	double delay;
} config = { .delay = 0.5 };

static const struct option options[] = { { "delay", required_argument, NULL, 'd' }, { 0 } };
static const struct bits nothing;

static bool take_option(int key, const char *value)
{
	(void)key;
	return parse_seconds("--delay", value, &config.delay);
}

static bool step(const char *words)
{
	print_line(stdout, "%s", words);
	return wait_for(NULL, 0, config.delay);
}

/*
 * The segments are lit as text, which shows the wiring just as the driver has understood it.
 * In the font that this loads, A is the first segment, B is the second, and so on.
 */
static bool load_font(const struct display *display, unsigned int segments)
{
	const char *path = format("%s/map_seg%u", display->dir, segments);
	unsigned int bytes = segments / 7;
	u8 font[2 * FONT_CODES] = { 0 };

	for (unsigned int i = 0; i <= segments; i++)
		font[bytes * ('A' + i + 1) - 1 - i / 8] = 1 << i % 8;

	return write_bytes(path, font, bytes * FONT_CODES) ||
	       fail("cannot write to %s; " GROUP_ADVICE, path);
}

/* A segment that a digit lacks lights no bit, and so takes no step. */
static bool walk_digits(const struct takeover *taken)
{
	const struct display *display = &taken->display;
	unsigned int segments = exists(display->dir, "map_seg7") ? 7 : 14;
	unsigned int count = display_number(display, "num_chars") * (segments + 1);
	bool good = write_bits(taken, &nothing) && load_font(display, segments);

	for (unsigned int i = 0; i < count && good; i++) {
		unsigned int digit = i / (segments + 1) + 1, segment = i % (segments + 1);
		const char *name = segment < segments ? segment_name(segments, segment) : "point";
		struct bits bits;

		display_show(display, format("%*c", (int)digit, 'A' + segment));
		good = read_bits(taken, &bits);
		for (unsigned int bit = 0; bit < MAX_BITS && good; bit++)
			if (has_bit(&bits, bit))
				good = step(format("digit %u, %s: %s", digit, name,
						   pair_text(pair_of(bit))));
	}

	return good;
}

static bool show_pair(const struct takeover *taken, const struct panel *panel, struct pair pair,
		      const char *name)
{
	struct bits bits = { 0 };

	if (pair.grid == NO_PIN)
		return true;

	pair.seg = chip_seg_bit(panel->chip, pair.seg);
	add_bit(&bits, (pair.grid * AIP1929_GRID_BITS + pair.seg) % MAX_BITS);
	return write_bits(taken, &bits) && step(format("%s: %s", name, pair_text(pair)));
}

/* No text lights one dot or half a segment, so these come from the panel's description. */
static bool walk_pairs(const struct takeover *taken, const struct panel *panel)
{
	bool turned = setting_number(panel->settings, "rotation", 0), good = true;

	for (unsigned int n = 1; n <= panel->digit_count; n++) {
		const struct digit *place = &panel->digits[turned ? panel->digit_count - n : n - 1];

		for (unsigned int i = 0; i < place->count && good; i++) {
			const char *name = i < 16 ? segment_name(16, i) : "point";
			unsigned int other = opposite_segment(16, i);

			if (panel->is_matrix) {
				name = format("row %u", i + 1);
				other = place->count - 1 - i;
			}
			good = show_pair(taken, panel, place->segments[turned ? other : i],
					 format("%s %u, %s", place_kind(panel), n, name));
		}
	}

	return good;
}

static bool walk_led(const char *led)
{
	int last = atoi(read_value(led, "max_brightness") ?: "1");
	bool good = true;

	for (int level = 1; level <= last && good; level++)
		good = set_brightness(led, level) &&
		       step(format("LED %s%s", last_part(led),
				   last > 1 ? format(" at %d", level) : ""));

	return good && set_brightness(led, 0);
}

static bool walk_leds(const struct takeover *taken)
{
	bool good = write_bits(taken, &nothing);
	const char *led;

	for_each_item(led, display_leds(&taken->display))
		if (good && !same(led, taken->display.dir))
			good = walk_led(led);

	return good;
}

static bool walk_levels(const struct takeover *taken)
{
	int last = display_number(&taken->display, "max_brightness");
	bool good = write_bits(taken, &taken->wired);

	for (int level = 0; level <= last && good; level++)
		good = set_brightness(taken->display.dir, level) &&
		       step(format("brightness %d", level));

	return good;
}

static int run(const char *const *words)
{
	const struct panel *panel;
	struct takeover taken;
	struct found found;
	bool good, by_pairs;

	if (!find_bound_panel(words[0], &found))
		return exit_status(false);

	panel = found_panel(&found);
	by_pairs = panel && (panel->is_matrix || digit_segments(panel->digits) == 16);
	good = take_over(&taken, &found) &&
	       (by_pairs ? walk_pairs(&taken, panel) : walk_digits(&taken)) &&
	       walk_leds(&taken) && walk_levels(&taken);
	give_back(&taken);
	return exit_status(good);
}

const struct command test_command = {
	.name = "test",
	.usage = "[--delay SECONDS] [PANEL]",
	.purpose = "Light every segment, LED and brightness level in turn.",
	.details =
		"  --delay SECONDS  The time for each step; 0.5 by default.\n"
		"\n"
		"Example: aip1929ctl test --delay 1\n",
	.options = options,
	.take_option = take_option,
	.max_words = 1,
	.run = run,
};
