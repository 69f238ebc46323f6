# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# Lighting single bits, for map and test. A bit is 16 * grid + seg.

# Set size to the bytes of RAM in all its chips.
measure_panel() {
	is_bound || die "the driver is not bound to $name; \"aip1929ctl check\" says why"
	size=$(stat -c %s "$panel/display_ram") || die "cannot find the RAM of $name"
}

# The bits that are on
lit_bits() {
	od -An -v -tu1 "$panel/display_ram" | awk '{
		for (i = 1; i <= NF; i++) {
			for (weight = 1; weight < 256; weight *= 2) {
				if (int($i / weight) % 2)
					printf "%d ", bit
				bit++
			}
		}
	}'
}

# light [BITS]: these bits and no others
light() {
	offset=0 octal=''
	while [ "$offset" -lt "$size" ]; do
		byte=0
		for seg in 0 1 2 3 4 5 6 7; do
			case " ${1-} " in
			*" $((8 * offset + seg)) "*) byte=$((byte | 1 << seg)) ;;
			esac
		done
		octal="$octal\\0$((byte / 64))$((byte / 8 % 8))$((byte % 8))" offset=$((offset + 1))
	done
	printf %b "$octal" >"$panel/display_ram" || die "cannot write to the RAM of $name"
}

# A clock stands in its panel's directory. Only root can see where another user's does.
refuse_a_clock() {
	# shellcheck disable=SC2013  # the paths have no spaces
	for process in $(grep -ls aip1929ctl /proc/[0-9]*/cmdline); do
		case $(tr '\0' ' ' 2>/dev/null <"$process") in
		*'aip1929ctl clock '*) process=${process%/*} ;;
		*) continue ;;
		esac
		place=$(readlink "$process/cwd")
		advice="end it, or its service with: sudo systemctl stop aip1929-clock"
		# After an unbind it stands in the old directory, until its next look.
		if [ "${place% (deleted)}" = "$(readlink -f "$panel")" ]; then
			die "a clock has $name, as process ${process##*/}; $advice"
		elif [ -z "$place" ] && grep -qs aip1929ctl "$process/cmdline"; then
			die "another user's clock may have $name; run this as root, or $advice"
		fi
	done
}

release_ram() {
	trap '' HUP INT PIPE TERM
	give_back
	rm -rf "$saved"
}

# Take the panel over until the program ends, at full brightness. Set pins to the bits
# that the chips can light in their present display modes.
take_ram() {
	demand_access
	refuse_a_clock
	saved=$(mktemp -d) || die "cannot make a temporary directory"
	if ! save_picture || [ ! -s "$saved/display_ram" ]; then
		rm -rf "$saved"
		die "cannot read the RAM of $name; \"aip1929ctl check\" says why"
	fi
	trap release_ram EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
	for led in "$device"/leds/*; do
		borrow_led "$led" || die "cannot save the state of ${led##*/}"
	done

	# The driver drops the bits that have no pin.
	light "$(seq -s " " 0 $((8 * size - 1)))"
	# shellcheck disable=SC2034  # for the commands
	pins=$(lit_bits)
	put "$(cat "$panel/max_brightness")" "$panel/brightness"
}
