// SPDX-License-Identifier: GPL-2.0
/* map's reasoning, against a user who looks at a random board. */

#include <string.h>

#include "map/result.h"
#include "panel/wiring.h"
#include "units.h"

#define GRIDS	8
#define SEGS	16

struct board {
	unsigned int digits, segments;
	/* For each bit: its digit from 1, or 0; and its segment */
	unsigned int digit[GRIDS * SEGS], segment[GRIDS * SEGS];
};

static void swap_bits(struct board *board, unsigned int a, unsigned int b)
{
	struct board old = *board;

	board->digit[a] = old.digit[b];
	board->segment[a] = old.segment[b];
	board->digit[b] = old.digit[a];
	board->segment[b] = old.segment[a];
}

/* Common cathode or anode, with a few stray wires or very many */
static struct board random_board(void)
{
	struct board board = { 1 + below(8), below(4) ? 7 : 14 + 2 * below(2), { 0 }, { 0 } };
	bool anode = board.segments == 7 && below(2);
	unsigned int count = board.segments + (board.segments < SEGS && below(2));
	unsigned int turn = below(count);

	for (unsigned int digit = 0; digit < board.digits; digit++) {
		for (unsigned int i = 0; i < count; i++) {
			unsigned int bit = anode ? i * SEGS + digit : digit * SEGS + i;

			board.digit[bit] = board.digits - digit;
			board.segment[bit] = (i + turn) % count;
		}
	}

	for (unsigned int swaps = below(5) ? below(3) : 200; swaps; swaps--)
		swap_bits(&board, below(GRIDS * SEGS), below(GRIDS * SEGS));
	return board;
}

static const char *const shapes[] = {
	"1bc", "2abdeg", "3abcdg", "4bcfg", "5acdfg", "8abcdefg", "0abcdef", "Aabcefg", "Cadef",
	"Eadefg", "Faefg", "Hbcefg", "Ldef", "Pabefg", "Ubcdef", "KefGjm", "Mbcefhj", "Nbcefhm",
	"Tail", "Xhjkm", "Yhjl", "Zadjk", "_",
};

/* G is g1 alone. */
static bool is_promised(const char *word, const char *segment)
{
	for (size_t i = 0; i < COUNT(shapes); i++)
		if (shapes[i][0] == word[0] && *segment != 'p')
			return strchr(shapes[i] + 1, *segment) ||
			       (same(segment, "g1") && strchr(shapes[i] + 1, 'G'));

	return word[1] == '.';
}

static const char *wrong_digits(const struct board *board, const struct dialogue *dialogue)
{
	struct list words = split(split(dialogue->prompt, "\"").items[1], " "), wrong = { 0 };

	for (unsigned int digit = 1; digit <= board->digits; digit++) {
		bool lit[MAX_SEGMENTS] = { 0 }, differs = false;

		for (unsigned int bit = 0; bit < GRIDS * SEGS; bit++)
			lit[board->segment[bit]] |= board->digit[bit] == digit &&
						    has_bit(&dialogue->lit, bit);
		for (unsigned int i = 0; i <= board->segments; i++)
			differs |= lit[i] != is_promised(words.items[digit - 1],
							 segment_name(board->segments, i));
		if (differs)
			list_add(&wrong, format("%u", digit));
	}

	return wrong.count ? list_join(&wrong, " ") : "y";
}

static const char *truth(const struct board *board, const struct dialogue *dialogue)
{
	const char *seen = NULL;

	for (unsigned int bit = 0; bit < GRIDS * SEGS; bit++)
		if (board->digit[bit] && has_bit(&dialogue->lit, bit))
			seen = format("%u%s", board->digit[bit],
				      segment_name(board->segments, board->segment[bit]));

	switch (dialogue->topic) {
	case DIGIT_COUNT:
		return format("%u", board->digits);
	case SEGMENT_COUNT:
		return format("%u", board->segments);
	case GROUP:
		return seen ? "y" : "n";
	case PICTURE:
		return wrong_digits(board, dialogue);
	default:
		EXPECT(dialogue->topic == BIT);
		return seen ?: "n";
	}
}

static struct dialogue *start(const char *compatible, u16 segs)
{
	struct dialogue *dialogue = allocate(sizeof(*dialogue));

	dialogue->panel = panel_new(compatible);
	dialogue->has_input = true;
	for (unsigned int bit = 0; bit < dialogue->panel->chip->grids * SEGS; bit++)
		if (segs >> bit % SEGS & 1)
			add_bit(&dialogue->wired, bit);

	dialogue_start(dialogue);
	return dialogue;
}

static unsigned int answer_all(const struct board *board, struct dialogue *dialogue)
{
	unsigned int count = 0;

	for (; dialogue->topic != FINISHED; count++) {
		EXPECT(count < 2 * GRIDS * SEGS);
		said();
		dialogue_answer(dialogue, truth(board, dialogue));
	}

	return count;
}

void map_finds_any_wiring(void)
{
	for (int round = 0; round < 150; round++) {
		struct dialogue *dialogue = start("wxicore,aip1929", 0xffff);
		struct board board = random_board();
		unsigned int pairs = 0;
		struct panel *panel;

		answer_all(&board, dialogue);
		panel = panel_from_dialogue(dialogue);
		EXPECT(panel->digit_count == board.digits);

		for (unsigned int i = 0; i < board.digits; i++)
			pairs += panel->digits[i].count;
		for (unsigned int bit = 0; bit < GRIDS * SEGS; bit++) {
			if (!board.digit[bit])
				continue;
			expect_text(pair_text(panel->digits[board.digit[bit] - 1]
					      .segments[board.segment[bit]]),
				    format("<%u %u>", bit / SEGS, bit % SEGS));
			pairs--;
		}

		EXPECT(!pairs);
		arena_release(NULL);
	}
}

void map_goes_back_to_the_start(void)
{
	struct dialogue *dialogue = start("wxicore,aip1929", 0xffff);
	struct board board = random_board();
	unsigned int count = answer_all(&board, dialogue);

	for (unsigned int i = 0; i < count; i++) {
		EXPECT(dialogue->topic != DIGIT_COUNT);
		dialogue_answer(dialogue, "BACK\r");
	}

	EXPECT(dialogue->topic == DIGIT_COUNT && answer_all(&board, dialogue) == count);
	dialogue_answer(dialogue, "quit");
	EXPECT(dialogue->topic == QUIT);
}

/* Whatever was answered, no pair is used twice and each is the chip's. */
static void check_result(const struct panel *found)
{
	struct panel *panel = panel_new(found->compatible);

	for (unsigned int i = 0; i < found->digit_count; i++) {
		for (unsigned int n = 0; n < found->digits[i].count; n++) {
			struct pair pair = found->digits[i].segments[n];

			EXPECT(pair.grid == NO_PIN || panel_can_take(panel, pair));
			panel_add_led(panel, pair, NULL);
		}
	}
}

void fuzz_answers(void)
{
	const char *commands = "y n n n 7 14 16 2 back help keep again mode led bar colon :";
	const char *others = "digits code , \xff 0 99999999999 key_ up 1a 1b 2a 2p 3g1 1. 10 -";
	struct list words = split(format("%s %s", commands, others), " ");
	void *mark = arena_mark();

	for (int round = 0; round < 100; round++) {
		struct dialogue *dialogue = start("titanmec,tm1628", 0x03ff);

		dialogue->has_events = true;
		for (int i = 0; i < 400 && dialogue->topic < FINISHED; i++) {
			const char *word = words.items[below(words.count)];

			if (dialogue->topic == PRESS)
				dialogue_pressed(dialogue, (int)below(40) - 1);
			else if (below(3))
				dialogue_answer(dialogue, word);
			else if (below(2))
				dialogue_answer(dialogue, format("%u%c", below(4), 'a' + below(7)));
			else
				dialogue_answer(dialogue, format("%s %u", word, below(200)));
			said();
		}

		if (dialogue->topic == FINISHED)
			check_result(panel_from_dialogue(dialogue));
		arena_release(mark);
	}
}
