# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# aip1929ctl check: why a panel is dark.

DEFERRED=/sys/kernel/debug/devices_deferred

fault() {
	printf '%s: %s\n' "$name" "$*"
	faults=$((faults + 1))
}

# Set kind to what the node hangs on: spi, i2c, or else platform.
find_kind() {
	kind=${bus:-platform}
	[ -z "$device" ] && [ -f "$node/reg" ] || return 0
	parent=${node%/*}
	case "${parent##*/} $(strings_of "$parent/compatible")" in
	*i2c*) kind=i2c ;;
	*spi*) kind=spi ;;
	esac
}

# Return whether the driver would take the node at all.
check_node() {
	if ! is_reachable "$node"; then
		owner="the node's"
		[ "$blocker" = "$node" ] || owner="it is under ${blocker#"$TREE"}, whose"
		fault "$owner status is \"$(strings_of "$blocker/status")\". Set it to \"okay\"."
		return 1
	fi

	find_chip
	if [ -z "$chip" ]; then
		fault "compatible \"$(strings_of "$node/compatible" | head -n 1)\" names no chip" \
			"that the driver knows."
		return 1
	fi

	# shellcheck disable=SC2086  # a row of words
	set -- $chip
	case $3:$kind in
	3:platform | 3:spi | 2:platform | i2c:i2c) return 0 ;;
	3:*) way='on three GPIOs or on SPI' ;;
	2:*) way='on two GPIOs, clk-gpios and dio-gpios' ;;
	i2c:*) way='on I2C, for which i2c-gpio will do' ;;
	esac
	case $kind in
	spi) found=SPI ;;
	i2c) found=I2C ;;
	*) found='GPIOs of its own' ;;
	esac
	fault "the node is on $found, but the driver takes \"$1\" only $way."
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

check_module() {
	[ ! -d "/sys/bus/$kind/drivers/aip1929" ] || return 0
	module=aip1929-$kind release=$(uname -r)
	set -- /usr/src/aip1929-*/dkms.conf
	if [ -e "$1" ] && ! grep -qs '/aip1929\.ko' "/lib/modules/$release/modules.dep"; then
		set -- "${1%/*}"
		fault "the module is installed, but not built for Linux $release." \
			"Try: sudo dkms install aip1929/${1##*/aip1929-} -k $release"
	else
		fault "the module is not loaded. Try: modprobe ${module%-platform}"
	fi
	return 1
}

# logged DRIVER DEVICE: what the driver has said of the device
logged() {
	dmesg 2>/dev/null | awk -v prefix="$1 ${2##*/}: " '
		(at = index($0, prefix)) { print substr($0, at + length(prefix)) }'
}

# check_probe DEVICE NODE DRIVER WHOSE: why a device has no driver
check_probe() {
	id=${1##*/}
	if [ -e "$1/driver" ]; then
		fault "another driver, $(driver_of "$1"), has the device." \
			"Unload and blacklist its module."
		return
	fi

	holders=$(holders_of "$2")
	if [ -n "$holders" ]; then
		while read -r holder; do
			fault "$holder"
		done <<END
$holders
END
	elif [ -r "$DEFERRED" ] && reason=$(awk -v id="$id" '
		$1 == id { sub(/^[^\t]*\t?/, ""); print; found = 1 }
		END { exit !found }' "$DEFERRED"); then
		fault "$4 probe is deferred: ${reason:-a supplier is not ready}." \
			"Load the driver of what it waits for."
	elif ! dmesg >/dev/null 2>&1; then
		fault "$4 driver is not bound, and there is no permission to read why in the" \
			"kernel's log. Run this as root."
	elif reason=$(logged "$3" "$id" | awk '
		/: ignored, / { next }
		!/failed with error/ || last == "" { last = $0 }
		END { sub(/^error -[0-9A-Z]+: /, "", last); print last; exit last == "" }'); then
		fault "$4 probe failed: $reason"
	else
		fault "$4 driver is not bound, and the kernel's log does not say why." \
			"Try: echo $id >${1%/devices/*}/drivers/$3/bind"
		[ -r "$DEFERRED" ] ||
			echo "If the probe is deferred, root can read why in $DEFERRED (debugfs)."
	fi
}

# The SPI core makes no device for a node that asks for what the controller lacks. Its log
# has the bits of those modes, unless we may not read it or it has moved on.
check_spi_modes() {
	bits=$(dmesg 2>/dev/null | awk -v path="${node#"$TREE"}" '
		/unsupported mode bits/ { bits = $NF }
		/Failed to create SPI device/ && $NF == path { found = "0x0" bits }
		/Failed to create SPI device/ { bits = "" }
		END { print found }')
	lacked=''
	for mode in spi-cpha:1 spi-cpol:2 spi-cs-high:4 spi-lsb-first:8 spi-3wire:16; do
		[ ! -f "$node/${mode%:*}" ] || [ $((${bits:-255} & ${mode#*:})) = 0 ] ||
			lacked="${lacked:+$lacked, }${mode%:*}"
	done
	[ -n "$lacked" ] || return
	verb=lacks
	[ -n "$bits" ] || verb='may lack'
	fault "the node asks for what its SPI controller $verb: $lacked. Take that out of the node."
}

# Why a node under an SPI or I2C controller has no device
check_controller() {
	parent=${node%/*}
	controller=$(device_of "$parent")
	module=$(strings_of "$parent/compatible" | grep -x "$kind-gpio")
	driver=i2c-gpio option=CONFIG_I2C_GPIO
	[ "$kind" = i2c ] || driver=spi_gpio option=CONFIG_SPI_GPIO

	if [ -n "$module" ] && [ ! -d "/sys/bus/platform/drivers/$driver" ]; then
		fault "the bus's module, $module, is not loaded. Try: modprobe $module." \
			"If there is none, the kernel lacks $option."
	elif [ -n "$controller" ] && [ ! -e "$controller/driver" ]; then
		if [ -n "$module" ]; then
			check_probe "$controller" "$parent" "$driver" "the bus's"
		else
			fault "its controller, ${parent#"$TREE"}, has no driver. Load that."
		fi
	elif [ "$kind" = i2c ] || ! check_spi_modes; then
		fault "the controller ${parent#"$TREE"} made no device for the node." \
			"See that no other node has its reg, and read dmesg."
	fi
}

check_ignored() {
	while read -r line; do
		[ -z "$line" ] || fault "$line"
	done <<END
$(logged aip1929 "$device" | awk '/: ignored, / && !seen[$0]++')
END
}

check_state() {
	files=/sys/class/leds/$name

	if [ "$(cat "$panel/brightness")" = 0 ]; then
		read_trigger "$panel"
		if [ "$trigger" = none ]; then
			fault "brightness is 0." \
				"Try: echo $(cat "$panel/max_brightness") >$files/brightness"
		else
			fault "brightness is 0 for now, as the trigger \"$trigger\" has it."
		fi
	fi

	if [ "$(cat "$panel/acknowledges" 2>/dev/null)" = no ]; then
		fault "the chip does not answer: it is either silent or absent. If the panel is" \
			"dark, check its supply, the two wires, and the node's pins and chip."
	fi
	if ! error=$(cat "$panel/display_ram" 2>&1 >/dev/null); then
		case $error in
		*'No such device or address'*)
			[ "$(cat "$panel/acknowledges" 2>/dev/null)" = no ] ||
				fault "the chip does not answer: it is either silent or absent. This" \
					"adapter cannot drive a silent chip, but i2c-gpio can."
			;;
		*) fault "the driver cannot send to the chip: ${error##*: }" ;;
		esac
		return
	fi
	case $(od -An -v -tx1 "$panel/display_ram") in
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
	find_kind
	load_phandles
	faults=0
	check_polarity stb 1 "STB is not active low" GPIO_ACTIVE_LOW
	check_polarity clk 0 "CLK is inverted" GPIO_ACTIVE_HIGH
	check_polarity dio 0 "DIO is inverted" GPIO_ACTIVE_HIGH

	if is_bound; then
		check_ignored
		check_state
	elif ! check_node; then
		[ -z "$openvfd" ] || echo "The tree has a node for OpenVFD too. $IMPORT"
	elif [ -n "$device" ]; then
		if check_module || [ -e "$device/driver" ]; then
			check_probe "$device" "$node" aip1929 the
		fi
	else
		check_module
		if [ "$kind" = platform ]; then
			fault "the kernel made no platform device for ${node#"$TREE"}." \
				"Put the node under the root or a simple-bus."
		else
			check_controller
		fi
	fi

	[ "$faults" = 0 ] || exit 1
	echo "$name: no fault found. If it is dark all the same, check the supply, the wires,"
	echo "and that the host's high level reaches 0.7 times the chip's supply."
}
