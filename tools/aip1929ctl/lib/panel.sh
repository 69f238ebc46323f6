# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Finding a panel's node and device.

# The nodes that are meant for the driver, even those that it would not take
panel_nodes() {
	{
		find "$TREE" -name stb-gpios
		find "$TREE" -name compatible -exec grep -lE \
			'(wxicore,aip|titanmec,tm)1[69]|fdhisi,fd628|princeton,pt6964' {} +
	} | sed 's|/[^/]*$||' | sort -u
}

# Set name to that of a node's panel.
read_name() {
	name=${1##*/}
	[ -f "$1/stb-gpios" ] || name=${name%@*}
	[ ! -f "$1/label" ] || IFS= read -r name <"$1/label"
}

# find_panel [PANEL]: set node and name, and find its device.
find_panel() {
	[ -d "$TREE" ] || die "no node: this system has no device tree in $TREE"

	known='' enabled='' disabled=''
	for node in $(panel_nodes); do
		read_name "$node"
		known="${known:+$known, }$name"
		case $1 in
		'' | "$name" | "${node##*/}" | "${node#"$TREE"}") ;;
		*) continue ;;
		esac
		if is_enabled "$node"; then
			enabled="$enabled $node"
		else
			disabled="$disabled $node"
		fi
	done
	[ -n "$known" ] ||
		die "no node: the device tree describes no panel. Apply an overlay and reboot."
	[ -n "$enabled$disabled" ] || die "no node is called $1; there is: $known"

	# shellcheck disable=SC2086  # a list of paths
	set -- ${enabled:-$disabled}
	[ $# = 1 ] || die "there are several panels, so name one:$(for node; do
		read_name "$node"
		printf '\n  %s (%s)' "$name" "${node#"$TREE"}"
	done)"

	node=$1
	read_name "$node"
	find_device
}

# device_of NODE: the device that the kernel made for it, if any
device_of() (
	for device in /sys/bus/platform/devices/* /sys/bus/spi/devices/* /sys/bus/i2c/devices/*; do
		if cd -P "$device/of_node" 2>/dev/null && [ "$PWD" = "$1" ]; then
			echo "$device"
			break
		fi
	done
)

# Set device, which is empty if the node has none; its bus; and panel, which is the directory
# of "message" once the driver is bound.
find_device() {
	device=$(device_of "$node")
	bus=${device#/sys/bus/}
	bus=${bus%%/*}
	# shellcheck disable=SC2034  # for the commands
	panel=$device/leds/$name
}

is_bound() {
	[ -n "$device" ] && [ -e "/sys/bus/$bus/drivers/aip1929/${device##*/}" ]
}

# Set trigger to that of an LED.
read_trigger() {
	trigger='[none]'
	[ ! -f "$1/trigger" ] || read -r trigger <"$1/trigger"
	trigger=${trigger#*\[}
	trigger=${trigger%%]*}
}
