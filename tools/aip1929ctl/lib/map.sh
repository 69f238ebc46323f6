# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# aip1929ctl map: the terminal, the panel and the keys. The thinking is in the awk files.
#
# All that is known is in "journal", an entry for each answer. Each run of awk starts
# from it, so to drop the last entry is to go back.

KEY_SECONDS=10
# An event's type and code, as one word in either byte order
MSC_SCAN=$((4 << 16 | 4))

# think MAIN: turn a subshell into an awk program that works on the journal
think() {
	export journal question answer chip
	exec awk -v chips="$chips" -v size="$size" -v pins="${pins-}" -v keymap="$keymap" \
		-v has_input="${input:+1}" -v has_keys="${events:+1}" \
		-v three_gpios="$three_gpios" -f "$lib/chip.awk" -f "$lib/emit.awk" \
		-f "$lib/journal.awk" -f "$lib/pattern.awk" -f "$lib/$1.awk" </dev/null
}

# print_overlay [MODES]: for the wiring, or else for a display mode on each chip
print_overlay() {
	frame_panel
	export modes="${1-}"
	overlay=$(think overlay) || exit 1
	print_with_references "$overlay"
}

# Set keymap, input to the input device, and events to its event device.
find_keys() {
	keymap='' input='' events='' three_gpios=''
	[ ! -f "$node/stb-gpios" ] || three_gpios=1
	[ ! -f "$node/linux,keymap" ] || keymap=$(cells_of "$node/linux,keymap" | tr '\n' ' ')
	[ ! -d "$device/input" ] || input=$device/input
	for event in "$device"/input/*/event*; do
		[ ! -d "$event" ] || events=/dev/input/${event##*/}
	done
}

# Set answer to the scan code of the next key, or to nothing if none comes.
#
# A press and a release both send MSC_SCAN, even for a key that is not mapped, so the
# release must be seen off here. A read of 24 bytes gives one event, whether that has
# 16 bytes or 24. The waits are short, as Ctrl-C does not get through every timeout(1).
read_key() {
	exec 3<"$events"
	printf '%s\n' "$prompt" >&2
	answer='' waited=0
	while [ "$waited" -lt "$KEY_SECONDS" ]; do
		# shellcheck disable=SC2046  # a list of numbers
		set -- $({ timeout 1 dd bs=24 count=1 <&3 | od -An -v -td4; } 2>/dev/null)
		if [ $# = 0 ]; then
			waited=$((waited + 1))
			continue
		fi
		shift $(($# - 2))
		[ "$1" = "$MSC_SCAN" ] || continue
		[ "$2" != "$answer" ] || break
		answer=${answer:-$2}
	done
	exec 3<&-
}

read_answer() {
	printf '%s ' "$prompt" >&2
	if ! read -r answer && [ -z "$answer" ]; then
		echo >&2
		die "the input ended before the panel was mapped"
	fi

	case $answer in
	[Bb]ack | BACK)
		[ -n "$journal" ] || echo "This is the first question." >&2
		journal=${journal%;*} question=resume
		;;
	[Qq]uit | QUIT) die "stopped, with no overlay" ;;
	esac
}

run_map() {
	find_panel "$wanted"
	journal='' question=start answer=''
	measure_panel
	load_phandles
	chips=1
	[ ! -f "$node/stb-gpios" ] || chips=$(references_of "$node/stb-gpios" | wc -l)
	find_chip
	[ -n "$chip" ] || die "the driver is newer than I am: I do not know the chip of $name"
	find_keys
	if [ -n "$1" ]; then
		print_overlay "$(for _ in $(seq "$chips"); do printf '%s ' "$1"; done)"
		return
	fi

	take_ram
	if [ -n "$events" ]; then
		[ -r "$events" ] || die "no permission to read $events; run this as root"
	elif [ -n "$input" ]; then
		echo "The keys are left out, as they have no event device. Try: modprobe evdev" >&2
	fi

	while :; do
		reply=$(think dialogue) || exit 1
		{
			read -r entry
			read -r question
			read -r bits
			read -r prompt
		} <<END
$reply
END
		journal=$journal${entry:+;$entry}
		light "$bits"

		case $question in
		finished) break ;;
		reboot*)
			print_overlay "${question#* }"
			exit 3
			;;
		press*) read_key ;;
		*) read_answer ;;
		esac
	done
	print_overlay
}
