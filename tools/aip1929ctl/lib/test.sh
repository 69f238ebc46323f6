# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# aip1929ctl test: every segment, LED and brightness level in turn.

step() {
	printf '%s\n' "$*"
	sleep "$delay" || die "sleep does not take $delay seconds; give --delay a whole number"
}

# Only the driver knows the wiring of every kind of node, so the segments are lit as text: in
# a font that is blank but for A, which is the first segment, B, which is the second, and so on.
load_font() {
	font=map_seg7 segments='a b c d e f g point' bytes=1
	[ -e "$panel/$font" ] ||
		font=map_seg14 segments='a b c d e f g1 g2 h i j k l m point' bytes=2
	copy "$panel/$font" "$saved/$font" || die "cannot save the font of $name"

	octal=$(awk -v bytes="$bytes" 'BEGIN {
		for (code = 0; code < 128; code++) {
			shape = code == 65 ? 1 : code <= 65 + 7 * bytes ? 2 * shape : 0
			if (bytes == 2)
				printf "\\0%03o", int(shape / 256)
			printf "\\0%03o", shape % 256
		}
	}')
	printf %b "$octal" >"$saved/font"
	copy "$saved/font" "$panel/$font" || die "cannot write to $panel/$font"
}

# walk_digit POSITION BLANKS-BEFORE-IT. What the digit lacks lights nothing.
walk_digit() {
	position=$1 blanks=$2
	set -- A B C D E F G H I J K L M N O
	for segment in $segments; do
		put "$blanks$1" "$panel/message"
		shift
		for bit in $(lit_bits); do
			step "digit $position, $segment: <$((bit / 16)) $((bit % 16))>"
		done
	done
}

run_test() {
	find_panel "$wanted"
	delay=${1:-0.5}
	measure_panel
	take_ram
	load_font

	light
	read -r digits <"$panel/num_chars"
	before=''
	for digit in $(seq "$digits"); do
		walk_digit "$digit" "$before"
		before="$before "
	done

	light
	for led in "$device"/leds/*; do
		[ "$led" != "$panel" ] || continue
		put 1 "$led/brightness"
		step "LED ${led##*/}"
		put 0 "$led/brightness"
	done

	light "$pins"
	for level in $(seq 0 "$(cat "$panel/max_brightness")"); do
		put "$level" "$panel/brightness"
		step "brightness $level"
	done
}
