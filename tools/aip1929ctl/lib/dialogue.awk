# SPDX-License-Identifier: GPL-2.0
# One turn of map: judge the answer to a question, and choose the next question.
#
# It prints four lines: an entry for the journal, which is empty after a bad answer; the
# question, which comes back with its answer; the bits to light; and the prompt.

BEGIN {
	KEYS = "esc 1 1 2 2 3 3 4 4 5 5 6 6 7 7 8 8 9 9 10 0 11 minus 12 enter 28 space 57 " \
	       "f1 59 f2 60 f3 61 f4 62 home 102 up 103 left 105 right 106 down 108 mute 113 " \
	       "volumedown 114 volumeup 115 power 116 pause 119 stop 128 menu 139 setup 141 " \
	       "key_back 158 ejectcd 161 nextsong 163 playpause 164 previoussong 165 " \
	       "record 167 play 207 ok 352 select 353 mode 373 channelup 402 channeldown 403"
	BTN_TRIGGER_HAPPY1 = 704
	KEY_MAX = 767

	replay()
	make_guesses()

	split(ENVIRON["question"], asked, " ")
	subject = substr(ENVIRON["question"], length(asked[1]) + 2)
	answer = tolower(ENVIRON["answer"])
	gsub(/[ \t\r]+/, " ", answer)
	sub(/ $/, "", answer)

	entry = judge(asked[1])
	for (step = 1; step <= split(entry, steps, ","); step++)
		note(steps[step])
	make_guesses()
	if (asked[1] == "segments" && entry != "")
		explain("bit")

	print entry
	choose()
}

function ask(question, bits, prompt) {
	print question
	print bits
	print prompt
}

function choose(    bit, group) {
	if (pending != "") {
		ask(pending, "", pending_prompt)
	} else if (digits < 0) {
		ask("digits", pins, "Everything is lit. How many digits are there?")
	} else if (digits && !segments) {
		ask("segments", pins, "Has a digit 7 or 14 segments?")
	} else if ((group = next_group()) != "") {
		ask("group" group, group, "Is anything lit now? [y/n]")
	} else if ((bit = next_bit()) >= 0) {
		ask("bit " bit, bit, pair(bit) " What is lit?")
	} else if (next_picture()) {
		ask("picture", picture_bits,
		    "Does it show just \"" substr(picture_text, 2) "\"? [y, or the wrong digits]")
	} else if (all_gaps() != "" && !keep_gaps) {
		explain("gaps")
		ask("gaps", pins, "What now? [" gap_choices() "]")
	} else if (has_keys && !keys_done) {
		ask("key", "", "Key " (keys + 1) ": its name, y for a plain button, " \
			       "or n if there are no more?")
	} else {
		if (other_modes() != "")
			say("Some pins were out of reach in this display mode. If an LED never " \
			    "lit, boot the\noverlay of \"aip1929ctl map --mode " \
			    substr(other_modes(), 2, 1) "\" and map the panel again.")
		ask("finished")
	}
}

function explain(kind,    word, count, i, list) {
	if (kind == "digits") {
		say("Give the number of digits, or 0 if the panel has only LEDs or keys.")
	} else if (kind == "segments") {
		say("Answer 7 or 14. The point does not count.")
	} else if (kind == "bit") {
		if (segments == 14)
			say("\n  ---a---\n |\\  |  /|\n f h i j b\n |  \\|/  |\n  g1- -g2\n" \
			    " |  /|\\  |\n e k l m c\n |/  |  \\|\n  ---d---  p\n")
		else if (segments)
			say("\n  -a-\n f   b\n  -g-\n e   c\n  -d-  p\n")
		say("Answer  2c        for segment c of the second digit from the left\n" \
		    "        2p        for its point\n" \
		    "        colon 2   for a colon, or a dot of one, after the second digit\n" \
		    "        led NAME  for any other light; the name may be left out\n" \
		    "        n         if nothing is lit\n")
	} else if (kind == "group") {
		say("Answer y if anything at all is lit, or else n.")
	} else if (kind == "picture") {
		say("Answer y, or the positions of the digits that differ, such as 2 3; the " \
		    "leftmost\nis 1, and _ is a blank. To drop all guesses, answer n.")
	} else if (kind == "gaps") {
		say("No bit lit these segments:" all_gaps())
		if (other_modes() != "")
			say("  mode      print an overlay for a mode that reaches other pins")
		say("  again     ask again about the bits that lit nothing")
		say("  keep      the panel lacks them")
		say("  digits N  correct the number of digits")
	} else if (kind == "key") {
		count = split(KEYS, word, " ")
		for (i = 1; i < count; i += 2)
			list = list (i % 20 == 1 ? "\n  " : " ") word[i]
		say("Answer y, n, \"code N\" with N from 1 to " KEY_MAX ", or one of:" list)
	}
}

# Complain, and return the empty entry.
function refuse(kind) {
	say(answer == "" ? "An answer is needed." : "\"" answer "\" is no answer to this question.")
	explain(kind)
}

function explain_commands() {
	say("At any question: \"back\" takes back the last answer, \"back 2c\" an earlier one,\n" \
	    "\"help\" explains, and \"quit\" stops.")
}

function is_yes() {
	return answer == "y" || answer == "yes"
}

function is_no() {
	return answer == "n" || answer == "no" || answer == "none" || answer == "nothing"
}

# Return the journal's entry for the answer.
function judge(kind) {
	if (kind == "start") {
		explain_commands()
		warn_of_hidden_keys()
	} else if (kind == "press") {
		return judge_press()
	} else if (kind == "resume") {
		return ""
	} else if (answer == "help" || answer == "?") {
		explain(kind)
		explain_commands()
	} else if (answer ~ /^back /) {
		return take_back(substr(answer, 6))
	} else if (answer ~ /^digits [0-9]+$/) {
		return judge_digits(substr(answer, 8) + 0)
	} else if (kind == "digits" && answer ~ /^[0-9]+$/) {
		return judge_digits(answer + 0)
	} else if (kind == "segments" && (answer == "7" || answer == "14")) {
		return "segments " answer
	} else if (kind == "group" && (is_yes() || is_no())) {
		return (is_yes() ? "hot " : "dark ") subject
	} else if (kind == "bit") {
		return judge_bit(subject)
	} else if (kind == "picture") {
		return judge_picture()
	} else if (kind == "gaps") {
		return judge_gaps()
	} else if (kind == "key") {
		return judge_key()
	} else {
		refuse(kind)
	}
	return ""
}

function judge_digits(count,    bit) {
	if (count > 8 * size / 7) {
		say("The RAM has too few bits for that many digits.")
		return ""
	}
	for (bit in digit_of) {
		if (digit_of[bit] > count) {
			say("Digit " digit_of[bit] " has lit already, as " segment_text(bit) ".")
			return ""
		}
	}
	if (!count && digits < 0)
		explain("bit")
	return "digits " count
}

function segment_text(bit) {
	return digit_of[bit] segment_name[segment_of[bit]]
}

# Set said_digit and said_segment from a text such as "2c", and return whether it is one.
function parse_segment(text) {
	if (!match(text, /^[0-9]+ ?/))
		return 0
	said_digit = substr(text, 1, RLENGTH) + 0
	text = substr(text, RLENGTH + 1)
	if (text == "." || text == "dp")
		text = "p"
	if (!said_digit || !(text in segment_number))
		return 0
	said_segment = segment_number[text]
	return 1
}

function take_back(what,    bit, list) {
	if (parse_segment(what) && (said_digit, said_segment) in bit_of)
		return "forget " bit_of[said_digit, said_segment]
	sub(/^led /, "", what)
	for (bit in led)
		if (led[bit] == what)
			list = list " " bit
	if (list == "")
		say("No answer so far was \"" what "\".")
	return list == "" ? "" : "forget" list
}

function judge_bit(bit,    other) {
	if (is_no())
		return "dark " bit
	if (answer ~ /^(colon|:) ?[0-9]*$/)
		return judge_colon(bit)
	if (answer == "led")
		return "led " bit " indicator"

	if (answer ~ /^led [a-z][a-z0-9_-]*$/ && length(answer) <= 20) {
		return "led " bit " " substr(answer, 5)
	} else if (answer ~ /^led /) {
		say("An LED's name is a letter and up to 15 more letters, figures, - or _.")
	} else if (!parse_segment(answer)) {
		refuse("bit")
	} else if (said_digit > digits) {
		say("There is no digit " said_digit " among " digits ". " \
		    "To correct their number, answer \"digits N\".")
	} else if ((said_digit, said_segment) in bit_of) {
		other = bit_of[said_digit, said_segment]
		say(segment_text(other) " was the answer for " pair(other) ". " \
		    "If that was wrong, answer \"back " segment_text(other) "\".")
	} else {
		return "segment " bit " " said_digit " " said_segment
	}
	return ""
}

function judge_colon(bit,    before) {
	before = answer
	gsub(/[^0-9]/, "", before)
	if (before == "" && digits > 2 && digits != 4) {
		say("For a text to line up with this colon, answer \"back\" and then " \
		    "\"colon N\",\nwhere N digits are left of it.")
	} else if (before != "" && (before + 0 < 1 || before + 0 >= digits)) {
		say("A colon stands between two digits, so not after digit " before \
		    " of " digits ".")
		return ""
	}
	return "led " bit " colon " before
}

# A wrong digit loses its guesses, or if it has none, its answers. A guess is not to
# blame when its model is wrong too.
function judge_picture(    word, i, wrong, digit, bit, ban, drop) {
	if (is_yes())
		return "right"

	if (is_no()) {
		for (digit in model_of)
			wrong[digit] = 1
	} else if (answer ~ /^[0-9][0-9, ]*$/) {
		for (i = split(answer, word, /[, ]+/); i; i--) {
			if (word[i] + 0 < 1 || word[i] + 0 > digits)
				return refuse("picture")
			wrong[word[i] + 0] = 1
		}
	} else {
		return refuse("picture")
	}

	for (digit in wrong)
		if ((digit in model_of) && (is_no() || !(model_of[digit] in wrong)))
			ban = ban " " digit
	for (bit in digit_of)
		if ((digit_of[bit] in wrong) && !(digit_of[bit] in model_of))
			drop = drop " " bit
	if (ban == "" && drop == "") {
		say("Nothing there was guessed. Give the positions of the digits that differ.")
		return ""
	}
	return "ban" ban ",forget" drop
}

function present_mode(chip,    i, last, mode) {
	for (i = 1; i <= pin_count; i++)
		if (int(grid_of(pin[i]) / grids) == chip)
			last = grid_of(pin[i]) % grids
	for (mode = 0; mode < last_mode && mode_grids[mode] <= last; mode++)
		continue
	return mode
}

# The mode for each chip that keeps what has lit and reaches the most besides; or
# nothing, if all chips are in it. Each further mode gives up a SEG pin for a grid.
function other_modes(    chip, i, lit, mode, now, lowest, highest, list, differs) {
	for (chip = 0; chip < chips && last_mode; chip++) {
		lit = ""
		for (i = 1; i <= pin_count; i++)
			if (int(grid_of(pin[i]) / grids) == chip && is_lit(pin[i]))
				lit = lit " " (pin[i] % (16 * grids))
		now = lowest = highest = present_mode(chip)
		while (lowest && mode_has(lowest - 1, lit))
			lowest--
		while (highest < last_mode && mode_has(highest + 1, lit))
			highest++
		mode = lowest < now ? lowest : highest
		differs += mode != now
		list = list " " mode
	}
	return differs ? list : ""
}

function gap_choices() {
	return (other_modes() != "" ? "mode/" : "") "again/keep/digits N"
}

function judge_gaps() {
	if (answer == "again" || answer == "keep")
		return answer

	if (answer == "mode" && other_modes() != "") {
		say("Boot this overlay in place of the present one, and run map again.")
		pending = "reboot" other_modes()
	} else {
		refuse("")
	}
	return ""
}

# The driver reads a three-wire chip's key bytes, of two columns each, up to its last mapped key.
# The default keymap has the first 64 keys.
function warn_of_hidden_keys(    cell, count, i, row, column, reached, chips_reached, advice) {
	advice = "boot the overlay of \"aip1929ctl map --mode " present_mode(0) "\" first."
	count = split(keymap, cell, " ")
	for (i = 0; has_keys && i < (count ? count : 64); i++) {
		row = count ? int(cell[i + 1] / 16777216) : int(i / columns)
		column = count ? int(cell[i + 1] / 65536) % 256 : i % columns
		if (int(column / 2) == int((columns - 1) / 2) && (!count || cell[i + 1] % 65536))
			chips_reached += !reached[int(row / rows)]++
	}
	if (rows && !has_input)
		say("The node has no keys, so they are left out. If the panel has some,\n" advice)
	else if (has_keys && bus == "3" && chips_reached < chips)
		say("Under the present keymap the driver does not scan every key. To reach all,\n" \
		    advice)
}

function judge_key(    word, i, name, code) {
	if (is_no())
		return "keys-done"

	name = answer
	sub(/^key_/, "", name)
	if (name == "back")
		name = "key_back"
	for (i = split(KEYS, word, " "); i; i -= 2)
		if (word[i - 1] "" == name "")
			code = word[i] + 0
	sub(/^key_/, "", name)
	name = "KEY_" toupper(name)

	if (is_yes()) {
		code = BTN_TRIGGER_HAPPY1 + keys
		name = "BTN_TRIGGER_HAPPY" (keys + 1)
	} else if (answer ~ /^code [0-9]+$/) {
		code = substr(answer, 6) + 0
		name = code
	}

	if (is_yes() && code > KEY_MAX) {
		say("There are no more plain buttons. Give a name or a code.")
	} else if (code < 1 || code > KEY_MAX) {
		refuse("key")
	} else {
		pending = "press " code " " name
		pending_prompt = "Press and release that key on the panel."
	}
	return ""
}

function judge_press(    i) {
	if (answer == "") {
		say("No key was pressed in time.")
		warn_of_hidden_keys()
		return ""
	}
	for (i = 1; i <= keys; i++) {
		if (key_scan[i] + 0 == answer + 0) {
			say("That is key " i " again.")
			return ""
		}
	}
	say("Row " int(answer / row_length()) ", column " (answer % row_length()) ".")
	return "key " answer " " subject
}
