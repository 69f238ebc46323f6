// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl test: every segment, LED and brightness level in turn. */

#include "commands/command.h"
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
 * Only the driver knows the wiring of every kind of node, so the segments are lit as text.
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

static bool walk_leds(const struct takeover *taken)
{
	bool good = write_bits(taken, &nothing);
	const char *led;

	for_each_item(led, display_leds(&taken->display))
		if (good && !same(led, taken->display.dir))
			good = set_brightness(led, 1) && step(format("LED %s", last_part(led))) &&
			       set_brightness(led, 0);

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
	struct takeover taken;
	struct found found;
	bool good;

	if (!find_bound_panel(words[0], &found))
		return exit_status(false);

	good = take_over(&taken, &found) && walk_digits(&taken) && walk_leds(&taken) &&
	       walk_levels(&taken);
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
