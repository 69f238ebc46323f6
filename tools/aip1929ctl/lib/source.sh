# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # tree.sh sets the variables
# Parts of the live device tree as the source of an overlay.
#
# An overlay refers to a node by its label in __symbols__, or else by its phandle. A GPIO
# controller that nothing uses has neither, and the overlay then gives it a label of its own.

remark() {
	echo "/* $* */"
	echo "aip1929ctl: $*" >&2
}

# Set own_label to the label that an overlay gives to a node.
make_label() {
	own_label=${1##*/}
	own_label=gpio_at_${own_label#*@}
	own_label=${own_label%%[!a-z0-9_]*}
}

# Whether a GPIO controller has its phandle from an overlay that the new one will replace.
# That is the tree's highest, and only the node "replaced" uses it.
is_lent() {
	[ -n "${replaced-}" ] && [ -f "$1/gpio-controller" ] || return
	for word in $phandles; do
		[ "${word%%=*}" -le "$2" ] || return
	done
	! gpio_properties "$TREE" | grep -v "^$replaced/" | while read -r file; do
		references_of "$file"
	done | grep -q "^$2 "
}

# reference_to NODE
reference_to() (
	for symbol in "$TREE"/__symbols__/*; do
		[ -f "$symbol" ] || continue
		read -r path <"$symbol"
		if [ "$TREE$path" = "$1" ]; then
			echo "&${symbol##*/}"
			exit
		fi
	done
	if [ -f "$1/phandle" ] && phandle=$(cells_of "$1/phandle") &&
		! is_lent "$1" "$phandle"; then
		echo "$phandle"
	else
		make_label "$1"
		echo "&$own_label"
	fi
)

# print_with_references OVERLAY: the overlay, and what its references need
print_with_references() {
	if printf '%s\n' "$1" | grep -Eq '(-gpios|-supply|pinctrl-[0-9]+) = (.* )?<[1-9]'; then
		remark "The tree has no __symbols__ for the pins, so the overlay has phandles, of" \
			"which dtc warns. It fits this very device tree only: make it again after" \
			"a kernel upgrade."
	fi
	printf '%s\n' "$1"

	case $1 in
	*'<&gpio_at_'*) ;;
	*) return 0 ;;
	esac
	number=100
	for target in $(find "$TREE" -name gpio-controller | sed 's|/[^/]*$||'); do
		make_label "$target"
		case $1 in
		*"<&$own_label "*) ;;
		*) continue ;;
		esac
		number=$((number + 1))
		cat <<END

/* The tree has no phandle for this GPIO controller, and so gets one. */
/ {
	fragment@$number {
		target-path = "${target#"$TREE"}";

		$own_label: __overlay__ {
			#gpio-cells = <$(cells_of "$target/#gpio-cells")>;
		};
	};
};
END
	done
}

# value_of FILE: a property's value as source, with an item on each line
value_of() {
	case ${1##*/} in
	compatible | label | status | *-names)
		strings_of "$1" | sed 's/[\\"]/\\&/g; s/.*/"&"/'
		;;
	*-gpios | *-supply | pinctrl-[0-9]*)
		references_of "$1" | while read -r phandle target arguments; do
			[ "$target" = - ] || phandle=$(reference_to "$target")
			echo "<$phandle${arguments:+ $arguments}>"
		done
		;;
	*)
		od -An -v -tu1 "$1" | awk '
			{ for (i = 1; i <= NF; i++) byte[size++] = $i }
			END {
				for (i = 0; i < size; i++) {
					cell = i % 4 ? 256 * cell + byte[i] : byte[i]
					if (size % 4)
						printf "[%02x]\n", byte[i]
					else if (i % 4 == 3)
						printf "<%.0f>\n", cell
				}
			}'
		;;
	esac
}

# properties_of FILE...: a line of source for each, but for those that dtc makes
properties_of() (
	for file; do
		case ${file##*/} in
		name | phandle | linux,phandle) continue ;;
		esac
		[ -f "$file" ] || continue
		line=${file##*/} joint=' = '
		while read -r item; do
			line=$line${item:+$joint$item} joint=', '
		done <<END
$(value_of "$file")
END
		printf '%s;\n' "$line"
	done
)
