# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# aip1929ctl clock: the time. The kernel's triggers blink the colon and drive the icons,
# so this sleeps but to change the text, and to see whether the panel is still there.

# Seconds between two looks; it divides a minute.
PERIOD=20

# led_property LED PROPERTY: print the path of a property of its node, if it has that.
led_property() {
	while IFS='=' read -r key value; do
		[ "$key" != OF_FULLNAME ] || [ ! -f "$TREE$value/$2" ] || echo "$TREE$value/$2"
	done <"$1/uevent"
}

# Set role to an LED's function, which ends its name but for a number.
read_role() {
	role=${1##*:}
	role=${role%-[0-9]*}
}

# Whether neither the tree nor anyone else has given an LED a trigger
is_free() {
	read_trigger "$1"
	[ "$trigger" = none ] && [ -z "$(led_property "$1" linux,default-trigger)" ]
}

# start_trigger LED TRIGGER, if the kernel has it
start_trigger() {
	read -r offered <"$1/trigger" || return
	case " $offered " in
	*" $2 "*) ;;
	*) return 1 ;;
	esac
	{ is_borrowed "$1" || borrow_led "$1"; } && echo "$2" >"$1/trigger"
}

# follow_link LED INTERFACE...: light it while the first that exists has a link.
follow_link() {
	icon=$1
	shift
	for interface; do
		[ -e "$interface" ] || continue
		start_trigger "$icon" netdev || return
		echo "${interface##*/}" >"$icon/device_name"
		echo 1 >"$icon/link"
		return
	done
}

follow_usb() {
	if start_trigger "$1" usbport; then
		for port in "$1"/ports/*; do
			echo 1 >"$port"
		done
	else
		start_trigger "$1" usb-host
	fi
}

# An eMMC and an SDIO radio cannot be removed, which leaves the card slot.
follow_card() {
	for host in /sys/class/mmc_host/*; do
		[ -e "$host" ] && [ ! -e "$host/device/of_node/non-removable" ] &&
			start_trigger "$1" "${host##*/}" && return
	done
}

# This runs at every look, since an interface or a trigger may come late.
drive_icons() {
	for led in "$device"/leds/*:*; do
		read_role "$led"
		case $role in
		lan | wlan | usb | sd) ;;
		*) continue ;;
		esac
		if is_borrowed "$led" || ! is_free "$led"; then
			continue
		fi
		case $role in
		lan) follow_link "$led" /sys/class/net/eth* /sys/class/net/en* ;;
		wlan) follow_link "$led" /sys/class/net/wl* ;;
		usb) follow_usb "$led" ;;
		sd) follow_card "$led" ;;
		esac
	done
}

# A line "DIGIT LED" for each colon LED, with the digit that it follows or else "?"
list_colons() {
	for led in "$device"/leds/*:*; do
		read_role "$led"
		[ "$role" = colon ] || continue
		property=$(led_property "$led" wxicore,after-digit)
		if [ -n "$property" ]; then
			echo "$(cells_of "$property") $led"
		elif [ "$digits" = 4 ]; then
			echo "1 $led"
		else
			echo "? $led"
		fi
	done
}

# blink LED: have a trigger run on a colon, be it ours or one that was there.
blink() {
	read_trigger "$1"
	[ "$trigger" != none ] || { is_free "$1" && start_trigger "$1" timer; }
}

# A colon in the text would light its LED for good. So where the colons can blink, the
# text goes without them, at the place where the driver would have put it.
draw() {
	read -r digits <"$panel/num_chars" || return
	plan=$(list_colons | text=$1 awk -v digits="$digits" -f "$lib/colons.awk")
	{
		IFS= read -r text
		while read -r verb led; do
			if [ "$verb" = blink ]; then
				blink "$led" || text=$1
			elif is_borrowed "$led"; then
				echo none >"$led/trigger"
			fi
		done
	} <<END
$plan
END
	printf '%s\n' "$text" >"$panel/message"
}

# We stand in the directory of the panel that we took, which does not outlive an unbind.
is_held() {
	[ -n "$held" ] && [ -e message ]
}

hold_panel() {
	held='' shown=''
	find_device
	is_bound && cd "$panel" 2>/dev/null || return
	demand_access
	[ -z "$saved" ] || rm -rf "$saved"
	saved=$(mktemp -d) || die "cannot make a temporary directory"
	save_picture && held=1
}

stop_clock() {
	trap '' HUP INT TERM
	[ -z "$sleeper" ] || kill "$sleeper" 2>/dev/null
	! is_held || give_back
	[ -z "$saved" ] || rm -rf "$saved"
}

# Unlike a plain sleep, this one ends with a signal.
doze() {
	sleep "$1" &
	sleeper=$!
	wait "$sleeper" || sleep 1
	sleeper=''
}

# doze_to_next SECONDS NANOSECONDS: from this time to the next multiple of the period
doze_to_next() {
	# A leading 1 keeps a leading 0 from meaning octal.
	left=$((1000 * (period - (1$1 - 100) % period) - (1${2%??????} - 1000)))
	fraction=$((1000 + left % 1000))
	fraction=.${fraction#1}
	doze "$((left / 1000))${fraction%.000}"
}

run_clock() {
	format=${1:-%H:%M} held='' saved='' sleeper='' patience=1
	format=${format#+}
	trap stop_clock EXIT
	trap 'exit 0' HUP INT TERM
	find_panel "$wanted"

	period=$PERIOD
	[ "$(date -d @0 "+$format")" = "$(date -d @1 "+$format")" ] || period=1
	# BusyBox's date may know no fractions, and the text is then up to a second late.
	case $(date +%N) in
	[0-9]*) nanoseconds=%N ;;
	*) nanoseconds=000000000 ;;
	esac
	for module in timer netdev usbport; do
		modprobe -q "ledtrig-$module" 2>/dev/null
	done

	while :; do
		if ! is_held && ! hold_panel; then
			[ "$patience" != 1 ] || echo "aip1929ctl: waiting for the driver to take" \
				"$name; \"aip1929ctl check\" says why it has not" >&2
			doze "$patience"
			patience=$((2 * patience < PERIOD ? 2 * patience : PERIOD))
			continue
		fi
		patience=1

		# A write fails if the panel has just gone, which the next look finds.
		drive_icons 2>/dev/null
		now=$(date "+%S $nanoseconds|$format") ||
			die "date does not take the format $format"
		[ "${now#*|}" = "$shown" ] || { draw "${now#*|}" 2>/dev/null && shown=${now#*|}; }
		# shellcheck disable=SC2086  # two numbers
		doze_to_next ${now%%|*}
	done
}
