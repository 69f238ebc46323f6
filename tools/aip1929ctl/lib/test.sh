# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# aip1929ctl test: every segment, LED and brightness level in turn.

# A line "POSITION BIT..." for each digit
digit_bits() {
	if [ -d "$node/digits" ]; then
		for digit in "$node"/digits/*/; do
			[ -f "$digit/reg" ] || continue
			is_enabled "$digit" || continue
			cells_of "$digit/reg" "$digit/segments" | awk '
				NR == 1 { printf "%d", $1 + 1; next }
				NR % 2 { printf " %d", 16 * grid + $1 }
				{ grid = $1 }
				END { print "" }'
		done | sort -n
	else
		# The default is a digit on each grid, on its eight lowest SEG pins.
		echo "$pins" | awk '{
			for (i = 1; i <= NF; i++) {
				if (i == 1 || int($i / 16) != int($(i - 1) / 16)) {
					printf "%s%d", digits ? "\n" : "", digits + 1
					digits++
					count = 0
				}
				if (++count <= 8)
					printf " %d", $i
			}
			print ""
		}'
	fi
}

step() {
	printf '%s\n' "$*"
	sleep "$delay" || die "sleep does not take $delay seconds; give --delay a whole number"
}

# walk_digit POSITION BIT...
walk_digit() {
	position=$1
	shift
	segments='a b c d e f g point'
	[ $# -lt 14 ] || segments='a b c d e f g1 g2 h i j k l m point'
	for segment in $segments; do
		[ $# -gt 0 ] || break
		light "$1"
		step "digit $position, $segment: <$(($1 / 16)) $(($1 % 16))>"
		shift
	done
}

run_test() {
	find_panel "$wanted"
	delay=${1:-0.5}
	measure_panel
	take_ram

	while read -r line; do
		# shellcheck disable=SC2086  # a list of numbers
		[ -z "$line" ] || walk_digit $line
	done <<END
$(digit_bits)
END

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
