# SPDX-License-Identifier: GPL-2.0
# What the answers so far say about a panel. A bit is 16 * grid + seg.
#
# Digits count from 1, and so do their segments, of which the point is the last.
#
# digit_of[bit], segment_of[bit], bit_of[digit, segment]	segments
# led[bit]	an LED's function
# digits_before[bit]	the digits left of a colon, if that was said
# dark[bit]	bits that light nothing
# hot[n]	lists of bits of which at least one lights something
# banned[digit]	digits for which a guess was wrong

function replay(    entries, count, i) {
	grids = size / 2 / chips
	load_chip(ENVIRON["chip"])
	pin_count = split(pins, pin, " ")
	for (i = 1; i <= pin_count; i++)
		exists[pin[i]] = 1

	digits = last_dark = -1
	count = split(ENVIRON["journal"], entries, /[;,]/)
	for (i = 1; i <= count; i++)
		note(entries[i])
}

function note(entry,    word, count, verb, i) {
	count = split(entry, word, " ")
	verb = word[1]

	if (verb == "key") {
		key_scan[++keys] = word[2]
		key_code[keys] = word[3]
		key_name[keys] = word[4]
	} else if (verb == "keys-done") {
		keys_done = 1
	} else if (verb == "keep") {
		keep_gaps = 1
	} else if (verb == "right") {
		pictures_seen++
	} else {
		pictures_seen = keep_gaps = 0
	}

	if (verb == "digits") {
		digits = word[2] + 0
	} else if (verb == "segments") {
		segments = word[2] + 0
		point = segments + 1
		split(segments == 7 ? "a b c d e f g p" : "a b c d e f g1 g2 h i j k l m p",
		      segment_name, " ")
		for (i = 1; i <= point; i++)
			segment_number[segment_name[i]] = i
	} else if (verb == "segment") {
		digit_of[word[2]] = word[3] + 0
		segment_of[word[2]] = word[4] + 0
		bit_of[word[3], word[4]] = word[2] + 0
		last_dark = -1
	} else if (verb == "led") {
		led[word[2]] = word[3]
		digits_before[word[2]] = word[4] + 0
		last_dark = -1
	} else if (verb == "hot") {
		hot[++hots] = substr(entry, 5)
	} else if (verb == "again") {
		split("", dark)
		hots = 0
		last_dark = -1
	} else if (verb == "dark" && count == 2) {
		last_dark = word[2] + 0
	}

	for (i = 2; i <= count; i++) {
		if (verb == "dark")
			dark[word[i]] = 1
		else if (verb == "ban")
			banned[word[i]] = 1
		else if (verb == "forget")
			forget(word[i])
	}
}

function forget(bit) {
	if (bit in digit_of)
		delete bit_of[digit_of[bit], segment_of[bit]]
	delete digit_of[bit]
	delete segment_of[bit]
	delete led[bit]
}

# A scan code is the row, shifted past the bits that the columns need, and the column.
function row_length(    count) {
	for (count = 1; count < columns; count *= 2)
		continue
	return count
}
