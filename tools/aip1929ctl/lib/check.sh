# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# aip1929ctl check: why a panel is dark.

DRIVER=/sys/bus/platform/drivers/aip1929

fault() {
	printf '%s: %s\n' "$name" "$*"
	faults=$((faults + 1))
}

# Return whether the driver would take the node at all.
check_node() {
	if ! is_enabled "$node"; then
		fault "the node's status is \"$(strings_of "$node/status")\". Set it to \"okay\"."
		return 1
	fi

	fallback=''
	for compatible in $(strings_of "$node/compatible"); do
		case $compatible in
		titanmec,tm161[68] | titanmec,tm162[08] | titanmec,tm1638 | wxicore,aip1616 | \
			wxicore,aip1629d | wxicore,aip1929 | wxicore,aip1929a | wxicore,aip1968)
			return 0
			;;
		fdhisi,fd628 | princeton,pt6964 | titanmec,tm1668 | wxicore,aip1628)
			fallback=titanmec,tm1628
			;;
		wxicore,aip1618) fallback=titanmec,tm1618 ;;
		esac
	done
	if [ -n "$fallback" ]; then
		fault "compatible lacks its fallback." \
			"Write compatible = \"$compatible\", \"$fallback\";"
	else
		fault "compatible \"${compatible-}\" names no chip that the driver knows."
	fi
	return 1
}

# check_polarity PIN ACTIVE_LOW WORDS FLAG
check_polarity() {
	[ -f "$node/$1-gpios" ] || return 0
	# The flags are a GPIO's last cell, unless the number is its only one.
	wrong=$(references_of "$node/$1-gpios" | awk -v low="$2" '
		NF > 3 && $NF % 2 != low { printf "%s%s", count++ ? ", " : "", $(NF - 1) }')
	[ -z "$wrong" ] || fault "$3 on GPIO $wrong. Use $4 in $1-gpios."
}

check_probe() {
	id=${device##*/}
	deferred=/sys/kernel/debug/devices_deferred

	if [ -e "$device/driver" ]; then
		fault "another driver, $(basename "$(readlink "$device/driver")"), has the device."
	elif [ -r "$deferred" ] && reason=$(awk -v id="$id" '
		$1 == id { sub(/^[^\t]*\t?/, ""); print; found = 1 }
		END { exit !found }' "$deferred"); then
		fault "the probe is deferred: ${reason:-a supplier is not ready}." \
			"Load the driver of what it waits for."
	elif ! log=$(dmesg 2>/dev/null); then
		fault "the driver is not bound, and there is no permission to read why in the" \
			"kernel's log. Run this as root."
	elif reason=$(printf '%s\n' "$log" | awk -v prefix="aip1929 $id: " '
		{ at = index($0, prefix) }
		at && !/failed with error/ { last = substr($0, at + length(prefix)) }
		at && last == "" { last = substr($0, at + length(prefix)) }
		END { sub(/^error -[0-9A-Z]+: /, "", last); print last; exit last == "" }'); then
		fault "the probe failed: $reason"
	else
		fault "the driver is not bound, and the kernel's log does not say why." \
			"Try: echo $id >$DRIVER/bind"
		[ -r "$deferred" ] ||
			echo "If the probe is deferred, root can read why in $deferred (debugfs)."
	fi
}

check_state() {
	files=/sys/class/leds/$name

	if [ "$(cat "$panel/brightness")" = 0 ]; then
		trigger=$(sed 's/.*\[\(.*\)].*/\1/' "$panel/trigger" 2>/dev/null)
		if [ "${trigger:-none}" = none ]; then
			fault "brightness is 0." \
				"Try: echo $(cat "$panel/max_brightness") >$files/brightness"
		else
			fault "brightness is 0 for now, as the trigger \"$trigger\" has it."
		fi
	fi

	if ! ram=$(od -An -v -tx1 "$panel/display_ram" 2>&1); then
		fault "the driver cannot send to the chip: $ram"
		return
	fi
	case $ram in
	*[1-9a-f]*) ;;
	*)
		if [ "$(cat "$panel/num_chars")" = 0 ]; then
			fault "the node has no digits, and no LED is on."
		elif [ -z "$(cat "$panel/message")" ]; then
			fault "there is no text, and a panel starts blank." \
				"Try: echo 1234 >$files/message"
		else
			fault "the text lights no segment. Try: echo 1234 >$files/message"
		fi
		;;
	esac
}

run_check() {
	find_panel "$wanted"
	faults=0
	check_polarity stb 1 "STB is not active low" GPIO_ACTIVE_LOW
	check_polarity clk 0 "CLK is inverted" GPIO_ACTIVE_HIGH
	check_polarity dio 0 "DIO is inverted" GPIO_ACTIVE_HIGH
	[ -d "$DRIVER" ] || fault "the module is not loaded. Try: modprobe aip1929"

	if is_bound; then
		check_state
	elif check_node; then
		if [ -z "$device" ]; then
			fault "the kernel made no platform device for ${node#"$TREE"}." \
				"Put the node under the root or a simple-bus."
		elif [ -d "$DRIVER" ]; then
			check_probe
		fi
	fi

	[ "$faults" = 0 ] || exit 1
	echo "$name: no fault found. If it is dark all the same, check the supply, the wires,"
	echo "and that the host's high level reaches 0.7 times the chip's supply."
}
