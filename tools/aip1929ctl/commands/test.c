// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl test: every segment, LED and brightness level in turn. */

#include <stdlib.h>
#include <string.h>

#include "commands/command.h"
#include "system/takeover.h"
#include "util/file.h"
#include "util/messages.h"

#define FONT_CODES	128

static const struct bits nothing;

static void step(double seconds, const char *words)
{
	print_line(stdout, "%s", words);
	pause_for(NULL, seconds);
}

static unsigned int number_in(const struct loan *loan, const char *file)
{
	return strtoul(read_value(loan->dir, file) ?: "", NULL, 10);
}

/*
 * Only the driver knows the wiring of every kind of node, so the segments are lit as text: in
 * a font that is blank but for A, which is the first segment, B, which is the second, and so on.
 */
static unsigned int load_font(struct loan *loan)
{
	unsigned int bytes = exists(loan->dir, "map_seg7") ? 1 : 2, segments = 7 * bytes;
	const char *path = format("%s/map_seg%u", loan->dir, segments);
	u8 font[2 * FONT_CODES] = { 0 };

	for (unsigned int i = 0; i <= segments; i++)
		font[bytes * ('A' + i + 1) - 1 - i / 8] = 1 << i % 8;

	loan_save_font(loan, path);
	if (!write_bytes(path, font, bytes * FONT_CODES))
		die("cannot write to %s; " GROUP_ADVICE, path);
	return segments;
}

/* What a digit lacks lights nothing. */
static void walk_digits(struct loan *loan, double seconds)
{
	unsigned int segments = load_font(loan), digits = number_in(loan, "num_chars");

	for (unsigned int i = 0; i < digits * (segments + 1); i++) {
		unsigned int digit = i / (segments + 1) + 1, segment = i % (segments + 1);
		const char *name = segment < segments ? segment_name(segments, segment) : "point";
		struct bits bits;

		loan_show(loan, format("%*c", (int)digit, 'A' + segment));
		bits = lit_bits(loan);
		for (unsigned int bit = 0; bit < MAX_BITS; bit++)
			if (has_bit(&bits, bit))
				step(seconds, format("digit %u, %s: %s", digit, name,
						     pair_text(pair_of(bit))));
	}
}

int run_test(const struct arguments *arguments)
{
	const char *delay = option(arguments, "--delay") ?: "0.5";
	char *end;
	double seconds = strtod(delay, &end);
	struct found found;
	struct loan *loan;
	struct bits wired;
	struct list leds;

	if (*end || matches(delay, "*[!0-9.]*") || seconds > 1e9)
		misuse("--delay takes seconds, not %s", delay);

	found = find_bound_panel(first_word(arguments));
	loan = take_over(&found, &wired);

	light(loan, &nothing);
	walk_digits(loan, seconds);

	light(loan, &nothing);
	leds = loan_leds(loan);
	for (size_t i = 0; i < leds.count; i++) {
		if (same(leds.items[i], loan->dir))
			continue;
		put(leds.items[i], "brightness", "1");
		step(seconds, format("LED %s", last_part(leds.items[i])));
		put(leds.items[i], "brightness", "0");
	}

	light(loan, &wired);
	for (unsigned int level = 0; level <= number_in(loan, "max_brightness"); level++) {
		put(loan->dir, "brightness", format("%u", level));
		step(seconds, format("brightness %u", level));
	}

	return EXIT_SUCCESS;
}
