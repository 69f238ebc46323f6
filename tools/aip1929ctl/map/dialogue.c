// SPDX-License-Identifier: GPL-2.0
/* map's questions and answers. */

#include <ctype.h>
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>

#include "map/dialogue.h"
#include "map/result.h"
#include "panel/names.h"
#include "util/messages.h"

#define DIGITS		"0123456789"
#define YES		"y|yes"
#define NO		"n|no|none|nothing"
/* KEY_BACK keeps its prefix, because "back" alone is a command. */
#define COMMON_KEYS	"  esc 1 2 3 4 5 6 7 8 9\n" \
			"  0 minus enter space f1 f2 f3 f4 home up\n" \
			"  left right down mute volumedown volumeup power pause stop menu\n" \
			"  setup key_back ejectcd nextsong playpause previoussong record play\n" \
			"  ok select mode channelup channeldown\n"

#define say(...)	print_line(stderr, __VA_ARGS__)

static void explain(struct dialogue *dialogue, enum topic topic)
{
	unsigned int segments = dialogue->step->answers.segments;

	switch (topic) {
	case DIGIT_COUNT:
		say("Give the number of digits, or 0 if the panel has only LEDs or keys.");
		say("map cannot find the wiring of a dot matrix.");
		break;
	case SEGMENT_COUNT:
		say("Answer 7, 14 or 16. The point does not count.");
		break;
	case BIT:
		if (segments == 16)
			say("The left halves of a and d are a1 and d1, and the right a2 and d2.");
		if (segments >= 14)
			fputs("\n  ---a---\n |\\  |  /|\n f h i j b\n |  \\|/  |\n  g1- -g2\n"
			      " |  /|\\  |\n e k l m c\n |/  |  \\|\n  ---d---  p\n\n", stderr);
		else if (segments)
			fputs("\n  -a-\n f   b\n  -g-\n e   c\n  -d-  p\n\n", stderr);
		fputs("Answer  2c        for segment c of the second digit from the left\n"
		      "        2p        for its point\n"
		      "        colon 2   for a colon, or a dot of one, after the second digit\n"
		      "        bar 3     for the third step of a bar\n"
		      "        led NAME  for any other light; the name may be left out\n"
		      "        n         if nothing is lit\n\n", stderr);
		break;
	case GROUP:
		say("Answer y if anything at all is lit, or else n.");
		break;
	case PICTURE:
		say("Answer y, or the positions of the digits that differ, such as 2 3.");
		say("The leftmost is 1, and _ is a blank. To drop all guesses, answer n.");
		break;
	case GAPS:
		say("No bit lit these segments:%s", list_gaps(&dialogue->guesses) ?: "");
		if (choose_other_modes(dialogue))
			say(dialogue->changes_modes ?
			    "  mode      go on in a mode that reaches other pins" :
			    "  mode      print an overlay for a mode that reaches other pins");
		say("  again     ask again about the bits that lit nothing");
		say("  keep      the panel lacks them");
		say("  digits N  correct the number of digits");
		break;
	default:
		say("Answer y, n, \"code N\" with N from 1 to %d, or a key's name, such as:",
		    KEY_MAX);
		fputs(COMMON_KEYS, stderr);
	}
}

static void explain_commands(void)
{
	fprintf(stderr,
		"At any question: \"back\" takes back the last answer, \"back 2c\" an earlier one,\n\"help\" explains, and \"quit\" stops.\n");
}

static void refuse(struct dialogue *dialogue, const char *answer)
{
	if (*answer)
		say("\"%s\" is no answer to this question.", answer);
	else
		say("An answer is needed.");

	/* The question about gaps prints its own explanation each time. */
	if (dialogue->topic != GAPS)
		explain(dialogue, dialogue->topic);
}

/*
 * The driver reads a three-wire chip's key bytes, of two columns each, up to its last
 * mapped key.
 */
static bool scans_every_key(const struct panel *panel)
{
	const struct aip1929_matrix *matrix = panel->chip->keys;
	unsigned int reached = 0;

	/* The default keymap has the first 64 keys. */
	if (!panel->key_count)
		return ((panel_chips(panel) - 1) * matrix->rows + 1) * matrix->cols <= 64 + 1;

	for (const struct key *key = panel->keys; key < panel->keys + panel->key_count; key++)
		if (key->code && key->column / 2 == (matrix->cols - 1U) / 2)
			reached |= 1U << key->row / matrix->rows % AIP1929_MAX_CHIPS;

	return panel->chip->two_wire || reached == (1U << panel_chips(panel)) - 1;
}

static void warn_of_hidden_keys(const struct dialogue *dialogue)
{
	if (dialogue->panel->chip->keys && !dialogue->has_input)
		say("The node has no keys, so they are left out.");
	else if (dialogue->has_events && !scans_every_key(dialogue->panel))
		say("Under the present keymap the driver does not scan every key.");
	else
		return;

	if (dialogue->changes_modes)
		say("To map all keys, run map as root.");
	else
		say("To map all keys, boot the overlay of \"aip1929ctl map --mode %u\" first.",
		    present_mode(dialogue, 0));
}

static void ask(struct dialogue *dialogue, enum topic topic, const char *prompt)
{
	dialogue->topic = topic;
	dialogue->prompt = prompt;
}

static bool ask_about_lights(struct dialogue *dialogue)
{
	const struct guesses *guesses = &dialogue->guesses;
	int bit = next_bit(guesses);
	const char *text = "";

	if (next_group(guesses, &dialogue->lit)) {
		ask(dialogue, GROUP, "Is anything lit now? [y/n]");
	} else if (bit >= 0) {
		dialogue->bit = bit;
		dialogue->lit = (struct bits){ 0 };
		add_bit(&dialogue->lit, bit);
		ask(dialogue, BIT, format("%s What is lit?", pair_text(pair_of(bit))));
	} else if (next_picture(guesses, &dialogue->lit, &text)) {
		ask(dialogue, PICTURE,
		    format("Does it show just \"%s\"? [y, or the wrong digits]", text));
	} else if (list_gaps(guesses) && !dialogue->step->keep_gaps) {
		dialogue->lit = dialogue->wired;
		explain(dialogue, GAPS);
		ask(dialogue, GAPS, format("What now? [%sagain/keep/digits N]",
					   choose_other_modes(dialogue) ? "mode/" : ""));
	} else {
		dialogue->lit = (struct bits){ 0 };
		return false;
	}

	return true;
}

static void choose_question(struct dialogue *dialogue)
{
	const struct step *step = dialogue->step;

	make_guesses(&dialogue->guesses, &step->answers);
	dialogue->lit = dialogue->wired;

	if (step->answers.digits < 0) {
		ask(dialogue, DIGIT_COUNT, "Everything is lit. How many digits are there?");
	} else if (step->answers.digits && !step->answers.segments) {
		ask(dialogue, SEGMENT_COUNT, "Has a digit 7, 14 or 16 segments?");
	} else if (ask_about_lights(dialogue)) {
		return;
	} else if (dialogue->has_events && !step->keys_done) {
		ask(dialogue, KEY,
		    format("Key %u: its name, y for a plain button, or n if there are no more?",
			   step->key_count + 1));
	} else {
		if (choose_other_modes(dialogue)) {
			say("Some pins were out of reach in this display mode.");
			say(dialogue->changes_modes ?
			    "If an LED never lit, run \"aip1929ctl map --mode %u\"." :
			    "If an LED never lit, map it again under the overlay of \"aip1929ctl map --mode %u\".",
			    dialogue->modes[0]);
		}
		ask(dialogue, FINISHED, NULL);
	}
}

/* Start a new step as a copy of the current one, to record an answer in. */
static struct step *new_step(struct dialogue *dialogue)
{
	struct step *step = allocate(sizeof(*step));
	size_t size = dialogue->step->answers.bit_count * sizeof(struct light);

	*step = *dialogue->step;
	step->earlier = dialogue->step;
	step->answers.lights = memcpy(allocate(size), step->answers.lights, size);
	dialogue->step = step;
	return step;
}

/* Start a step that changes the wiring. The guesses must then be confirmed again. */
static struct answers *rewire(struct dialogue *dialogue)
{
	struct step *step = new_step(dialogue);

	step->keep_gaps = false;
	step->answers.pictures_seen = 0;
	return &step->answers;
}

static void note_light(struct dialogue *dialogue, struct light light)
{
	struct answers *answers = rewire(dialogue);

	answers->lights[dialogue->bit] = light;
	answers->last_dark = light.kind == DARK ? (int)dialogue->bit : -1;
}

/* Parse the number at the start of the text. A very long one stays large, and does not overflow. */
static bool take_number(const char **text, int *number)
{
	size_t size = *text ? strspn(*text, DIGITS) : 0;

	for (*number = 0; size && isdigit((unsigned char)**text); ++*text)
		*number = *number > 99999 ? *number : 10 * *number + **text - '0';

	return size;
}

static bool is_number(const char *text, int *number)
{
	return take_number(&text, number) && !*text;
}

/* Parse a segment's name, such as "2c". */
static bool is_segment(const struct answers *answers, const char *text, int *digit,
		       unsigned int *segment)
{
	if (!take_number(&text, digit) || !*digit || !answers->segments)
		return false;

	text += *text == ' ';
	for (*segment = 0; *segment <= answers->segments; ++*segment)
		if (same(matches(text, ".|dp") ? "p" : text,
			 segment_name(answers->segments, *segment)))
			return true;

	return false;
}

static int answered_bit(const struct answers *answers, int digit, unsigned int segment)
{
	for (unsigned int bit = 0; bit < answers->bit_count; bit++)
		if (answers->lights[bit].kind == SEGMENT && answers->lights[bit].digit == digit &&
		    answers->lights[bit].segment == segment)
			return bit;

	return -1;
}

static void judge_digit_count(struct dialogue *dialogue, int count)
{
	const struct answers *answers = &dialogue->step->answers;

	if (count > (int)answers->bit_count / 7 || count > MAX_DIGITS) {
		say("The RAM has too few bits for that many digits.");
		return;
	}

	for (unsigned int bit = 0; bit < answers->bit_count; bit++) {
		const struct light *light = &answers->lights[bit];

		if (light->kind == SEGMENT && light->digit > count) {
			say("Digit %u has lit already, as %u%s.", light->digit, light->digit,
			    segment_name(answers->segments, light->segment));
			return;
		}
	}

	if (!count && answers->digits < 0)
		explain(dialogue, BIT);
	rewire(dialogue)->digits = count;
}

static void take_back(struct dialogue *dialogue, const char *what)
{
	const struct answers *answers = &dialogue->step->answers;
	struct answers *changed = NULL;
	unsigned int segment = 0;
	int digit, named = -1;

	if (is_segment(answers, what, &digit, &segment))
		named = answered_bit(answers, digit, segment);
	what = after(what, "led ") ?: what;

	for (int bit = 0; bit < (int)answers->bit_count; bit++) {
		if (bit == named || same(answers->lights[bit].function, what)) {
			changed = changed ?: rewire(dialogue);
			changed->lights[bit] = (struct light){ .kind = OPEN };
		}
	}

	if (!changed)
		say("No answer so far was \"%s\".", what);
}

static void judge_group(struct dialogue *dialogue, bool lit)
{
	struct answers *answers = rewire(dialogue);
	struct hot *hot = allocate(sizeof(*hot));

	*hot = (struct hot){ dialogue->lit, answers->hots };
	if (lit)
		answers->hots = hot;

	for (unsigned int bit = 0; bit < answers->bit_count && !lit; bit++)
		if (has_bit(&dialogue->lit, bit))
			answers->lights[bit].kind = DARK;
}

static void judge_colon(struct dialogue *dialogue, const char *place)
{
	int digits = dialogue->step->answers.digits, before;

	if (is_number(place, &before) && (!before || before >= digits)) {
		say("A colon stands between two digits, so not after digit %d of %d.", before,
		    digits);
		return;
	}

	if (!before && digits > 2 && digits != 4)
		print_line(stderr,
			   "For a text to line up with this colon, answer \"back\" and then \"colon N\", where N digits are left of it.");
	note_light(dialogue, (struct light){ .kind = LED, .digit = before, .function = "colon" });
}

static void judge_bit(struct dialogue *dialogue, const char *answer)
{
	const char *colon = after(answer, "colon") ?: after(answer, ":"),
		   *name = after(answer, "led ");
	const struct answers *answers = &dialogue->step->answers;
	unsigned int segment = 0;
	int digit = 0;

	colon = after(colon, " ") ?: colon;
	if (matches(answer, NO)) {
		note_light(dialogue, (struct light){ .kind = DARK });
	} else if (colon && !colon[strspn(colon, DIGITS)]) {
		judge_colon(dialogue, colon);
	} else if (is_number(after(answer, "bar "), &digit) && digit && digit <= MAX_BAR) {
		note_light(dialogue, (struct light){ LED, 0, digit, BAR_FUNCTION });
	} else if (name && (!matches(name, "[a-z]*") || matches(name, "*[!a-z0-9_-]*") ||
			    strlen(name) > 16)) {
		say("An LED's name is a letter and up to 15 more letters, figures, - or _.");
	} else if (name || same(answer, "led")) {
		note_light(dialogue,
			   (struct light){ .kind = LED, .function = name ?: "indicator" });
	} else if (!is_segment(answers, answer, &digit, &segment)) {
		refuse(dialogue, answer);
	} else if (digit > answers->digits) {
		say("There is no digit %d among %d. To correct their number, answer \"digits N\".",
		    digit, answers->digits);
	} else if (answered_bit(answers, digit, segment) >= 0) {
		name = format("%d%s", digit, segment_name(answers->segments, segment));
		say("%s was the answer for %s. If that was wrong, answer \"back %s\".", name,
		    pair_text(pair_of(answered_bit(answers, digit, segment))), name);
	} else {
		note_light(dialogue, (struct light){ SEGMENT, digit, segment, NULL });
	}
}

/*
 * A wrong digit loses its guesses, or if it has none, its answers. A guess is not to
 * blame when its model is wrong too.
 */
static void judge_picture(struct dialogue *dialogue, const char *answer)
{
	const struct answers *answers = &dialogue->step->answers;
	bool all = matches(answer, NO), wrong[MAX_DIGITS + 1] = { 0 }, changes = false;
	const u8 *model = dialogue->guesses.model;
	struct list words = split(answer, ", ");
	struct answers *changed;
	int digit = 0;

	for (size_t i = 0; !all && (i < words.count || !i); i++) {
		if (i == words.count || !is_number(words.items[i], &digit) || !digit ||
		    digit > answers->digits) {
			refuse(dialogue, answer);
			return;
		}
		wrong[digit] = true;
	}

	changed = rewire(dialogue);
	for (digit = 1; digit <= answers->digits; digit++) {
		if (model[digit] && (all || (wrong[digit] && !wrong[model[digit]]))) {
			changed->banned[digit] = true;
			changes = true;
		}
	}

	for (struct light *each = changed->lights; each < changed->lights + answers->bit_count;
	     each++) {
		if (each->kind == SEGMENT && wrong[each->digit] && !model[each->digit]) {
			*each = (struct light){ .kind = OPEN };
			changes = true;
		}
	}

	if (!changes) {
		say("Nothing there was guessed. Give the positions of the digits that differ.");
		dialogue->step = dialogue->step->earlier;
	}
}

static void ask_again(struct dialogue *dialogue)
{
	struct answers *answers = rewire(dialogue);

	answers->hots = NULL;
	answers->last_dark = -1;
	for (unsigned int bit = 0; bit < answers->bit_count; bit++)
		if (answers->lights[bit].kind == DARK)
			answers->lights[bit].kind = OPEN;
}

/* Return whether the answer names a key, which is then to be pressed. */
static bool name_key(struct dialogue *dialogue, const char *answer)
{
	unsigned int number = dialogue->step->key_count;
	struct key *key = &dialogue->pending;
	int code = 0;

	*key = (struct key){ 0 };
	if (matches(answer, YES)) {
		key->code = BTN_TRIGGER_HAPPY1 + number;
		key->name = format("BTN_TRIGGER_HAPPY%u", number + 1);
	} else if (is_number(after(answer, "code "), &code)) {
		key->code = code;
	} else if (!matches(answer, "reserved|key_reserved")) {
		key->name = key_by_name(answer, &key->code);
	}

	if (key->code && key->code <= KEY_MAX)
		return true;

	if (key->name)
		say("There are no more plain buttons. Give a name or a code.");
	else
		refuse(dialogue, answer);
	return false;
}

/* Handle an answer to the current question, as opposed to a command. */
static void judge(struct dialogue *dialogue, const char *answer)
{
	enum topic topic = dialogue->topic;
	int number = 0;

	if (topic == DIGIT_COUNT && is_number(answer, &number)) {
		judge_digit_count(dialogue, number);
	} else if (topic == SEGMENT_COUNT && matches(answer, "7|14|16")) {
		rewire(dialogue)->segments = atoi(answer);
		explain(dialogue, BIT);
	} else if (topic == GROUP && matches(answer, YES "|" NO)) {
		judge_group(dialogue, matches(answer, YES));
	} else if (topic == BIT) {
		judge_bit(dialogue, answer);
	} else if (topic == PICTURE && matches(answer, YES)) {
		new_step(dialogue)->answers.pictures_seen++;
	} else if (topic == PICTURE) {
		judge_picture(dialogue, answer);
	} else if (topic == GAPS && same(answer, "again")) {
		ask_again(dialogue);
	} else if (topic == GAPS && same(answer, "keep")) {
		new_step(dialogue)->keep_gaps = true;
	} else if (topic == GAPS && same(answer, "mode") && choose_other_modes(dialogue)) {
		ask(dialogue, OTHER_MODE, NULL);
	} else if (topic == KEY && matches(answer, NO)) {
		new_step(dialogue)->keys_done = true;
	} else if (topic != KEY) {
		refuse(dialogue, answer);
	} else if (name_key(dialogue, answer)) {
		ask(dialogue, PRESS, "Press and release that key on the panel.");
	}
}

void dialogue_answer(struct dialogue *dialogue, const char *line)
{
	struct list words = split(lower(format("%s", line)), " \t\r");
	const char *answer = list_join(&words, " ");
	int number = 0;

	if (same(answer, "quit")) {
		ask(dialogue, QUIT, NULL);
	} else if (same(answer, "back") && dialogue->step->earlier) {
		dialogue->step = dialogue->step->earlier;
	} else if (same(answer, "back")) {
		say("This is the first question.");
	} else if (after(answer, "back ")) {
		take_back(dialogue, after(answer, "back "));
	} else if (matches(answer, "help|[?]")) {
		explain(dialogue, dialogue->topic);
		explain_commands();
	} else if (is_number(after(answer, "digits "), &number)) {
		judge_digit_count(dialogue, number);
	} else {
		judge(dialogue, answer);
	}

	if (dialogue->topic != PRESS && dialogue->topic <= FINISHED)
		choose_question(dialogue);
}

/* A scan code is the row, shifted past the bits that the columns need, and the column. */
static void note_key(struct dialogue *dialogue, unsigned int scan_code)
{
	unsigned int row_size = dialogue->panel->chip->keys->cols > 8 ? 16 : 8;
	unsigned int number = dialogue->step->key_count;
	struct found_key *found = allocate(sizeof(*found));

	*found = (struct found_key){ dialogue->pending, dialogue->step->keys };
	found->key.row = scan_code / row_size;
	found->key.column = scan_code % row_size;

	for (const struct found_key *each = found->earlier; each; each = each->earlier, number--) {
		if (each->key.row == found->key.row && each->key.column == found->key.column) {
			say("That is key %u again.", number);
			return;
		}
	}

	say("Row %u, column %u.", found->key.row, found->key.column);
	new_step(dialogue)->keys = found;
	dialogue->step->key_count++;
}

/* The scan code is negative if no key came. */
void dialogue_pressed(struct dialogue *dialogue, int scan_code)
{
	if (scan_code >= 0 && dialogue->step->key_count < MAX_KEYS) {
		note_key(dialogue, scan_code);
	} else {
		say("No key was pressed in time.");
		warn_of_hidden_keys(dialogue);
	}

	choose_question(dialogue);
}

/* The caller has updated dialogue->wired. The new mode reaches all that has lit, so those stay. */
void dialogue_change_mode(struct dialogue *dialogue)
{
	struct answers *answers = rewire(dialogue);

	for (unsigned int bit = 0; bit < answers->bit_count; bit++)
		if (!has_bit(&dialogue->wired, bit) || answers->lights[bit].kind == NO_WIRE)
			answers->lights[bit] = (struct light){
				.kind = has_bit(&dialogue->wired, bit) ? OPEN : NO_WIRE,
			};

	answers->hots = NULL;
	answers->last_dark = -1;
	dialogue->step->earlier = NULL;
	choose_question(dialogue);
}

void dialogue_start(struct dialogue *dialogue)
{
	unsigned int count = panel_chips(dialogue->panel) * dialogue->panel->chip->grids *
			     AIP1929_GRID_BITS;
	struct light *lights = allocate(count * sizeof(*lights));

	for (unsigned int bit = 0; bit < count; bit++)
		lights[bit].kind = has_bit(&dialogue->wired, bit) ? OPEN : NO_WIRE;

	dialogue->step = allocate(sizeof(*dialogue->step));
	dialogue->step->answers = (struct answers){
		.digits = -1, .last_dark = -1, .bit_count = count, .lights = lights,
	};

	explain_commands();
	warn_of_hidden_keys(dialogue);
	choose_question(dialogue);
}
