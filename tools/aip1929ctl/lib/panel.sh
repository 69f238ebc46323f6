# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # aip1929ctl sets lib
# Finding a panel's node, chip and device.

# How the makers name such chips, so that a node of one that we lack is found too
RELATIVES=',(tm1[67]|aip[0-9]|fd6[0-9]|pt6[39]|hbs[0-9])'
IMPORT='"aip1929ctl import FILE" makes an overlay from its .conf file.'

# Set three lists of nodes: known, of the driver's chips; unknown, of other panels; and openvfd.
list_nodes() {
	{
		read -r known
		read -r unknown
		read -r openvfd
	} <<LISTS
$(list_compatibles | awk -v relatives="$RELATIVES" '
	NR == FNR { chips[$1] = 1; next }
	!($1 in kind) && ($2 ~ relatives || $2 == "stb-gpios") { kind[$1] = 2 }
	$2 in chips { kind[$1] = 1 }
	$2 ~ /^(open|le),vfd$/ { kind[$1] = 3 }
	($1 in kind) && !seen[$1]++ { order[++count] = $1 }
	END {
		for (i = 1; i <= count; i++)
			list[kind[order[i]]] = list[kind[order[i]]] " " order[i]
		print list[1] "\n" list[2] "\n" list[3]
	}' "$lib/chips" -)
LISTS
}

# Set name to that of a node's panel.
read_name() {
	name=${1##*/}
	[ -f "$1/stb-gpios" ] || name=${name%@*}
	[ ! -f "$1/label" ] || IFS= read -r name <"$1/label"
}

describe_nodes() {
	for node; do
		read_name "$node"
		printf '\n  %s (%s)' "$name" "${node#"$TREE"}"
	done
}

# find_panel [PANEL]: set node and name, and find its device. An enabled node of a chip that
# the driver knows goes before any other enabled node, and that before a disabled one.
# shellcheck disable=SC2086  # lists of paths
find_panel() {
	[ -d "$TREE" ] || die "no node: this system has no device tree in $TREE"
	list_nodes
	if [ -z "$known$unknown" ]; then
		[ -z "$openvfd" ] || die "no node: the device tree has only OpenVFD's. $IMPORT"
		die "no node: the device tree describes no panel. Apply an overlay and reboot."
	fi

	usable='' enabled='' disabled=''
	for node in $known $unknown; do
		read_name "$node"
		case $1 in
		'' | "$name" | "${node##*/}" | "${node#"$TREE"}") ;;
		*) continue ;;
		esac
		if ! is_reachable "$node"; then
			disabled="$disabled $node"
			continue
		fi
		enabled="$enabled $node"
		case " $known " in
		*" $node "*) usable="$usable $node" ;;
		esac
	done
	[ -n "$enabled$disabled" ] ||
		die "no node is called $1; there is:$(describe_nodes $known $unknown)"

	set -- ${usable:-${enabled:-$disabled}}
	if [ $# != 1 ]; then
		[ -z "$enabled" ] ||
			die "there are several panels, so name one:$(describe_nodes "$@")"
		die "every panel's node is disabled:$(describe_nodes "$@")${openvfd:+
The tree has a node for OpenVFD too. $IMPORT}"
	fi
	node=$1
	read_name "$node"
	find_device
}

# Set chip to the node's row of the table "chips", or to nothing.
find_chip() {
	for compatible in $(strings_of "$node/compatible"); do
		while read -r chip; do
			[ "${chip%% *}" != "$compatible" ] || return 0
		done <"$lib/chips"
	done
	chip=''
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
