# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # tree.sh sets the variables
# Who else has the GPIOs of a node whose device has no driver.

GPIO_TABLE=/sys/kernel/debug/gpio

driver_of() {
	basename "$(readlink "$1/driver")"
}

# A line "CONTROLLER LINE" for each GPIO of a property. Allwinner gives a port and a pin.
pins_of() {
	references_of "$1" | awk 'NF > 2 { print $2, (NF > 4 ? 32 * $3 + $4 : $3) }'
}

# The GPIO properties of the devices that have a driver. Children without a compatible,
# such as those of gpio-leds, count with their parent.
claimed_properties() (
	for other in /sys/bus/platform/devices/* /sys/bus/spi/devices/* /sys/bus/i2c/devices/*; do
		[ -e "$other/driver" ] || continue
		cd -P "$other/of_node" 2>/dev/null || continue
		for file in "$PWD"/*gpio "$PWD"/*gpios "$PWD"/*/gpios; do
			[ -f "$file" ] || continue
			[ "${file%/*}" = "$PWD" ] || [ ! -f "${file%/*}/compatible" ] || continue
			[ ! -f "${file%/*}/gpio-hog" ] || continue
			pins_of "$file" | while read -r pin; do
				echo "$pin $other ${PWD#"$TREE"}"
			done
		done
	done
)

# consumer_of CONTROLLER LINE: the name under which a line was requested, as debugfs has it.
# Older kernels number a chip's lines from its base there, and newer ones from 0.
consumer_of() (
	for chip in /sys/bus/gpio/devices/*; do
		cd -P "$chip/of_node" 2>/dev/null || continue
		[ "$PWD" = "$1" ] || continue
		awk -v chip="${chip##*/}:" -v line="$2" '
			/^gpiochip/ { ours = $1 == chip; base = $2 == "GPIOs" ? int($3) : 0 }
			ours && $1 == "gpio-" (base + line) && sub(/^[^|]*[|]/, "") {
				sub(/ *[)].*/, "")
				print
			}' "$GPIO_TABLE" 2>/dev/null
	done
)

# holders_of NODE: a sentence for each who has some of its pins
holders_of() (
	claimed=$(claimed_properties)
	for file in "$1"/*-gpios; do
		[ ! -f "$file" ] || pins_of "$file"
	done | while read -r controller line; do
		claim=$(printf '%s\n' "$claimed" | grep -F -m 1 "$controller $line ")
		if [ -n "$claim" ]; then
			# shellcheck disable=SC2086  # a row of words
			set -- $claim
			echo "$line the driver $(driver_of "$3"), for the node $4." \
				"Disable that node."
		elif consumer=$(consumer_of "$controller" "$line") && [ -n "$consumer" ]; then
			echo "$line \"$consumer\"." \
				"Stop the program or unload the module of that name."
		elif [ ! -r "$GPIO_TABLE" ] && [ -d /sys/module/openvfd ]; then
			echo "$line openvfd, most likely. Stop its service and unload it."
		fi
	done | awk '
		{ line = $1; sub(/^[^ ]* /, "") }
		!($0 in lines) { order[++count] = $0; lines[$0] = line; next }
		{ lines[$0] = lines[$0] ", " line }
		END {
			for (i = 1; i <= count; i++)
				print "GPIO " lines[order[i]] " is held by " order[i]
		}'
)
