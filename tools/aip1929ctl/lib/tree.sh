# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Reading the live device tree. A node is its directory, whose path holds no blanks.
# A string ends in a NUL, which read drops.

TREE=/sys/firmware/devicetree/base

# strings_of FILE: a property's strings, one a line; nothing if it is missing
strings_of() {
	[ ! -f "$1" ] || tr '\0' '\n' <"$1"
}

# cells_of FILE...: the 32-bit numbers of properties, one a line
cells_of() {
	od -An -v -tu1 "$@" | awk '{
		for (i = 1; i <= NF; i++) {
			cell = cell * 256 + $i
			if (++bytes % 4 == 0) {
				printf "%.0f\n", cell
				cell = 0
			}
		}
	}'
}

is_enabled() {
	[ -f "$1/status" ] || return 0
	read -r status <"$1/status"
	case $status in
	ok | okay) ;;
	*) return 1 ;;
	esac
}

# Whether a node and all above it are enabled. If not, set blocker to the one that is not.
is_reachable() {
	blocker=$1
	while is_enabled "$blocker"; do
		[ "$blocker" != "$TREE" ] || return 0
		blocker=${blocker%/*}
	done
	return 1
}

# A line "NODE COMPATIBLE" for each compatible in the tree, and "NODE stb-gpios" for each node
# that has those. Given several files, head names them.
list_compatibles() {
	find "$TREE" \( -name compatible -o -name stb-gpios \) -exec head /dev/null {} + |
		tr '\0' '\n' | awk '
		$1 == "==>" {
			node = $2
			named = sub(/\/compatible$/, "", node)
			if (sub(/\/stb-gpios$/, "", node))
				print node, "stb-gpios"
			next
		}
		named && NF { print node, $1 }'
}

# nodes_matching REGEX: those with such a compatible
nodes_matching() {
	list_compatibles | awk -v regex="$1" '$2 ~ regex && !seen[$1]++ { print $1 }'
}

# Set phandles to a word "PHANDLE=NODE" for each node that has one, as references_of needs.
load_phandles() {
	phandles=' '
	# shellcheck disable=SC2046  # a list of paths
	set -- $(find "$TREE" -name phandle)
	[ $# -gt 0 ] || return 0
	for cell in $(cells_of "$@"); do
		phandles="$phandles$cell=${1%/*} "
		shift
	done
}

# references_of FILE: a line "PHANDLE NODE ARGUMENT..." for each GPIO, supply or pin state
references_of() (
	file=$1 last=''
	# shellcheck disable=SC2046  # a list of numbers
	set -- $(cells_of "$file")
	while [ $# -gt 0 ]; do
		if [ "$1" != "$last" ]; then
			last=$1 target=- cells=0
			for word in $phandles; do
				[ "${word%%=*}" != "$1" ] || target=${word#*=}
			done
			case ${file##*/} in
			*gpio | *gpios)
				[ ! -f "$target/#gpio-cells" ] ||
					cells=$(cells_of "$target/#gpio-cells")
				;;
			esac
		fi
		line="$1 $target" count=$cells
		shift
		while [ "$count" -gt 0 ] && [ $# -gt 0 ]; do
			line="$line $1" count=$((count - 1))
			shift
		done
		echo "$line"
	done
)

# gpio_properties NODE: the files that name GPIOs in and under a node
gpio_properties() {
	find "$1" -type f \( -name gpio -o -name gpios -o -name '*-gpio' -o -name '*-gpios' \) \
		! -name '*nr-gpios' ! -path '*/__symbols__/*'
}
