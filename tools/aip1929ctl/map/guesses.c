// SPDX-License-Identifier: GPL-2.0
/* Save questions by guessing digits, confirming the guesses, and ruling out bits in groups. */

#include <string.h>

#include "map/guesses.h"

#define MAX_GRIDS	(MAX_BITS / AIP1929_GRID_BITS)

static bool is_guessed(const struct guesses *guesses, int bit)
{
	return bit >= 0 && has_bit(&guesses->guessed, bit);
}

static int answered_place(const struct guesses *guesses, int digit, unsigned int segment)
{
	int bit = guesses->place[digit][segment];

	return is_guessed(guesses, bit) ? -1 : bit;
}

bool is_lit(const struct guesses *guesses, unsigned int bit)
{
	return guesses->answers->lights[bit].kind >= SEGMENT || is_guessed(guesses, bit);
}

static bool is_open(const struct guesses *guesses, int bit)
{
	return bit >= 0 && bit < (int)guesses->answers->bit_count &&
	       guesses->answers->lights[bit].kind == OPEN && !is_guessed(guesses, bit);
}

/* A digit may do without a point. */
static bool has_gaps(const struct guesses *guesses, int digit)
{
	for (unsigned int segment = 0; segment < guesses->answers->segments; segment++)
		if (guesses->place[digit][segment] < 0)
			return true;

	return false;
}

/* Return the segments that have no bit, such as " 1a 1d", or NULL if there are none. */
const char *list_gaps(const struct guesses *guesses)
{
	unsigned int segments = guesses->answers->segments;
	struct buffer list = { 0 };

	for (int digit = 1; digit <= guesses->answers->digits; digit++)
		for (unsigned int segment = 0; segment < segments; segment++)
			if (guesses->place[digit][segment] < 0)
				append(&list, " %d%s", digit, segment_name(segments, segment));

	return list.text;
}

/*
 * Whether a digit is answered in full, and has a GRID or SEG pin in common to each
 * seven segments. Scrambled wiring has no such digit, and so gets no guesses.
 */
static bool is_model(const struct guesses *guesses, int digit)
{
	unsigned int segments = guesses->answers->segments, grids = 0, segs = 0;
	unsigned int on_grid[MAX_GRIDS] = { 0 }, on_seg[AIP1929_GRID_BITS] = { 0 };

	for (unsigned int segment = 0; segment < segments; segment++) {
		int bit = answered_place(guesses, digit, segment);

		if (bit < 0)
			return false;
		grids += !on_grid[pair_of(bit).grid]++;
		segs += !on_seg[pair_of(bit).seg]++;
	}

	return grids <= segments / 7 || segs <= segments / 7;
}

/* Guess that a digit is a shifted copy of a model, if all that is known of it agrees. */
static void copy_model(struct guesses *guesses, int model, int digit)
{
	unsigned int point = guesses->answers->segments, segment = 0;
	short *own = guesses->place[digit];
	int shift;

	while (segment <= point &&
	       (own[segment] < 0 || answered_place(guesses, model, segment) < 0))
		segment++;
	if (segment > point)
		return;
	shift = own[segment] - guesses->place[model][segment];

	for (segment = 0; segment < point; segment++) {
		int bit = guesses->place[model][segment] + shift;

		if (own[segment] >= 0 ? own[segment] != bit : !is_open(guesses, bit))
			return;
	}

	for (segment = 0; segment <= point; segment++) {
		int bit = answered_place(guesses, model, segment);

		if (bit >= 0 && own[segment] < 0 && is_open(guesses, bit + shift)) {
			own[segment] = bit + shift;
			add_bit(&guesses->guessed, bit + shift);
			guesses->model[digit] = model;
		}
	}
}

void make_guesses(struct guesses *guesses, const struct answers *answers)
{
	memset(guesses, 0, sizeof(*guesses));
	memset(guesses->place, -1, sizeof(guesses->place));
	guesses->answers = answers;

	for (unsigned int bit = 0; bit < answers->bit_count; bit++)
		if (answers->lights[bit].kind == SEGMENT)
			guesses->place[answers->lights[bit].digit][answers->lights[bit].segment] =
				bit;

	for (int model = 1; model <= answers->digits; model++) {
		if (!is_model(guesses, model))
			continue;
		for (int digit = 1; digit <= answers->digits; digit++)
			if (!answers->banned[digit] && !guesses->model[digit])
				copy_model(guesses, model, digit);
	}
}

/* Whether a grid's bits have more often had a segment in common than a digit */
static bool seems_common_anode(const struct answers *answers)
{
	const struct light *lights = answers->lights;
	int votes = 0;

	for (unsigned int bit = 0; bit < answers->bit_count; bit++)
		for (unsigned int other = bit - pair_of(bit).seg; other < bit; other++)
			if (lights[bit].kind == SEGMENT && lights[other].kind == SEGMENT)
				votes += (lights[bit].segment == lights[other].segment) -
					 (lights[bit].digit == lights[other].digit);

	return votes > 0;
}

/*
 * The next bit to ask about, or -1. The search runs along the pin that a digit's
 * segments share, so that a model is complete early. Once there are guesses, it
 * goes first to the pins that have no digit yet.
 */
int next_bit(const struct guesses *guesses)
{
	const struct answers *answers = guesses->answers;
	bool anode = seems_common_anode(answers), guessing = false, has_digit[MAX_GRIDS] = { 0 };
	unsigned int least = ~0U;
	int best = -1;

	for (unsigned int bit = 0; bit < answers->bit_count; bit++) {
		guessing |= is_guessed(guesses, bit);
		if (answers->lights[bit].kind == SEGMENT)
			has_digit[anode ? pair_of(bit).seg : pair_of(bit).grid] = true;
	}

	for (unsigned int bit = 0; bit < answers->bit_count; bit++) {
		unsigned int pin = anode ? pair_of(bit).seg : pair_of(bit).grid;
		unsigned int rank = anode * pin + AIP1929_GRID_BITS * (guessing && has_digit[pin]);

		if (is_open(guesses, bit) && rank < least) {
			best = bit;
			least = rank;
		}
	}

	return best;
}

static unsigned int count_bits(const struct bits *bits)
{
	unsigned int count = 0;

	for (unsigned int bit = 0; bit < MAX_BITS; bit++)
		count += has_bit(bits, bit);

	return count;
}

/* Return whether lighting these bits together could tell us something new. */
static bool is_worth_asking(const struct guesses *guesses, const struct bits *group)
{
	for (const struct hot *hot = guesses->answers->hots; hot; hot = hot->next) {
		bool inside = false, elsewhere = false;

		for (unsigned int bit = 0; bit < guesses->answers->bit_count; bit++) {
			if (!has_bit(&hot->bits, bit))
				continue;
			inside |= has_bit(group, bit);
			elsewhere |= is_lit(guesses, bit) ||
				     (is_open(guesses, bit) && !has_bit(group, bit));
		}

		if (inside && !elsewhere)
			return false;
	}

	return count_bits(group) >= 3;
}

/*
 * After a dark bit, the largest group of bits that may well be dark too: all that are
 * left, those on pins that have lit nothing so far, or those on one of its own pins.
 */
bool next_group(const struct guesses *guesses, struct bits *group)
{
	enum { REST, IDLE_SEGS, OWN_SEG, IDLE_GRIDS, OWN_GRID, KINDS };
	bool grid_used[MAX_GRIDS] = { 0 }, seg_used[AIP1929_GRID_BITS] = { 0 };
	const struct answers *answers = guesses->answers;
	struct bits groups[KINDS] = { 0 };
	bool gaps = false;
	struct pair dark;

	if (answers->last_dark < 0)
		return false;
	dark = pair_of(answers->last_dark);

	for (int digit = 1; digit <= answers->digits; digit++)
		gaps |= has_gaps(guesses, digit);
	for (unsigned int bit = 0; bit < answers->bit_count; bit++) {
		grid_used[pair_of(bit).grid] |= is_lit(guesses, bit);
		seg_used[pair_of(bit).seg] |= is_lit(guesses, bit);
	}

	for (unsigned int bit = 0; bit < answers->bit_count; bit++) {
		struct pair pair = pair_of(bit);
		const bool member[KINDS] = {
			/* While a digit has gaps, the rest is sure to light something. */
			[REST] = !gaps,
			[IDLE_SEGS] = !seg_used[dark.seg] && !seg_used[pair.seg],
			[OWN_SEG] = !seg_used[dark.seg] && pair.seg == dark.seg,
			[IDLE_GRIDS] = !grid_used[dark.grid] && !grid_used[pair.grid],
			[OWN_GRID] = !grid_used[dark.grid] && pair.grid == dark.grid,
		};

		for (int kind = 0; kind < KINDS; kind++)
			if (member[kind] && is_open(guesses, bit))
				add_bit(&groups[kind], bit);
	}

	for (int kind = 0; kind < KINDS; kind++) {
		*group = groups[kind];
		if (is_worth_asking(guesses, group))
			return true;
	}

	/* After that, few lights are left among many bits: search by halves. */
	for (unsigned int half = count_bits(&groups[REST]) / 2; half >= 3; half /= 2) {
		*group = (struct bits){ 0 };
		for (unsigned int bit = 0, taken = 0; taken < half; bit++) {
			if (has_bit(&groups[REST], bit)) {
				add_bit(group, bit);
				taken++;
			}
		}
		if (is_worth_asking(guesses, group))
			return true;
	}

	return false;
}

/* These shapes look the same in every font, which 6, 7 and 9 do not. */
static const struct glyph {
	char name;
	u16 seven, fourteen;
} glyphs[] = {
	{ '1', 0x06, 0x0006 }, { '2', 0x5b, 0x00db }, { '3', 0x4f, 0x00cf }, { '4', 0x66, 0x00e6 },
	{ '5', 0x6d, 0x00ed }, { '8', 0x7f, 0x00ff }, { '0', 0x3f, 0x003f }, { 'A', 0x77, 0x00f7 },
	{ 'C', 0x39, 0x0039 }, { 'E', 0x79, 0x00f9 }, { 'F', 0x71, 0x00f1 }, { 'H', 0x76, 0x00f6 },
	{ 'L', 0x38, 0x0038 }, { 'P', 0x73, 0x00f3 }, { 'U', 0x3e, 0x003e }, { 'K', 0x00, 0x2470 },
	{ 'M', 0x00, 0x0536 }, { 'N', 0x00, 0x2136 }, { 'T', 0x00, 0x1201 }, { 'X', 0x00, 0x2d00 },
	{ 'Y', 0x00, 0x1500 }, { 'Z', 0x00, 0x0c09 },
};

#define SEVEN_GLYPHS	15
#define MAX_PICTURES	31

/* A history is a 1, and then a bit for each picture in which a guess was on. */
struct proof {
	const struct guesses *guesses;
	u32 history[MAX_DIGITS + 1][MAX_SEGMENTS];
	u32 taken[MAX_BITS + 1];	/* the histories up to the present picture, so far */
	unsigned int taken_count;
	bool open;			/* two of those are the same */
};

static unsigned int times_taken(const struct proof *proof, u32 history)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < proof->taken_count; i++)
		count += proof->taken[i] == history;

	return count;
}

static u32 history_with(const struct proof *proof, int digit, unsigned int segment, bool on)
{
	return (proof->history[digit][segment] ?: 1) << 1 | on;
}

static unsigned int shape_of(const struct proof *proof, const struct glyph *glyph)
{
	unsigned int shape = glyph->fourteen;

	/* With 16 segments, a and d have two bits each. */
	if (proof->guesses->answers->segments == 16)
		return (shape & 1) | (shape & 0xf) << 1 | (shape & ~7U) << 2;
	return proof->guesses->answers->segments == 7 ? glyph->seven : shape;
}

/* Show a shape on some of a digit. Return how many pairs of guesses that leaves alike. */
static unsigned int take_shape(struct proof *proof, int digit, unsigned int shape,
			       unsigned int first, unsigned int end)
{
	unsigned int clashes = 0;

	for (unsigned int segment = first; segment < end; segment++) {
		u32 history = history_with(proof, digit, segment, shape >> segment & 1);

		if (is_guessed(proof->guesses, proof->guesses->place[digit][segment])) {
			clashes += times_taken(proof, history);
			proof->taken[proof->taken_count++] = history;
		}
	}

	return clashes;
}

/* The digit takes the glyph that tells the most guesses apart. */
static void draw_digit(struct proof *proof, int digit, unsigned int turn, struct bits *bits,
		       struct buffer *text)
{
	unsigned int point = proof->guesses->answers->segments, before = proof->taken_count;
	unsigned int count = point == 7 ? SEVEN_GLYPHS : COUNT(glyphs), least = ~0U, shape;
	const short *place = proof->guesses->place[digit];
	const struct glyph *best = glyphs;

	for (unsigned int i = 0; i < count; i++) {
		const struct glyph *glyph = &glyphs[(i + turn + digit - 1) % count];
		unsigned int clashes = take_shape(proof, digit, shape_of(proof, glyph), 0, point);

		proof->taken_count = before;
		if (clashes < least) {
			least = clashes;
			best = glyph;
		}
	}

	shape = shape_of(proof, best);
	proof->open |= take_shape(proof, digit, shape, 0, point);
	if (place[point] >= 0 && times_taken(proof, history_with(proof, digit, point, true)) <=
				 times_taken(proof, history_with(proof, digit, point, false)))
		shape |= 1 << point;
	proof->open |= take_shape(proof, digit, shape, point, point + 1);

	append(text, " %c%s", best->name, shape >> point ? "." : "");
	for (unsigned int segment = 0; segment <= point; segment++) {
		bool on = shape >> segment & 1;

		if (on)
			add_bit(bits, place[segment]);
		if (is_guessed(proof->guesses, place[segment]))
			proof->history[digit][segment] = history_with(proof, digit, segment, on);
	}
}

/*
 * Make the next picture, if one is needed. A guess is confirmed once it has been lit in a set of
 * pictures that is not empty and that no other guess shares: any error would have spoilt one.
 */
bool next_picture(const struct guesses *guesses, struct bits *bits, const char **text)
{
	struct proof proof = { .guesses = guesses, .open = true };

	for (unsigned int turn = 0; turn <= guesses->answers->pictures_seen; turn++) {
		struct buffer words = { .text = " " };

		if (!proof.open || turn == MAX_PICTURES)
			return false;

		proof.open = false;
		proof.taken[0] = 2U << turn;
		proof.taken_count = 1;
		*bits = (struct bits){ 0 };

		for (int digit = 1; digit <= guesses->answers->digits; digit++) {
			if (has_gaps(guesses, digit))
				append(&words, " _");
			else
				draw_digit(&proof, digit, turn, bits, &words);
		}
		*text = words.text + 1;
	}

	return count_bits(bits);
}
