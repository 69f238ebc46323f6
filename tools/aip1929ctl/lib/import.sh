# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # aip1929ctl sets lib
# aip1929ctl import: fit the overlay for an OpenVFD .conf to the live tree, if there is one.

# controller_for LABEL: the GPIO controller that the SoC's source calls so
controller_for() {
	case $1 in
	gpio) nodes_matching '^amlogic,.*-(periphs|cbus)-pinctrl$' ;;
	gpio_ao) nodes_matching '^amlogic,.*-aobus-pinctrl$' ;;
	pio) nodes_matching '^allwinner,.*(-..|[^r])-pinctrl$' ;;
	r_pio) nodes_matching '^allwinner,.*-r-pinctrl$' ;;
	# Rockchip numbers its banks in the order of their addresses.
	*) nodes_matching '^rockchip,.*gpio-bank' | sort -t@ -k2 | sed -n "$((${1#gpio} + 1))p" ;;
	esac | while read -r block; do
		find "$block" -maxdepth 2 -name gpio-controller
	done | sed -n '1s|/[^/]*$||p'
}

fit_to_tree() {
	labels=$(printf '%s\n' "$overlay" | sed -n 's/.*<&\([a-z0-9_]*\) .*/\1/p' | sort -u)
	for label in $labels; do
		[ ! -f "$TREE/__symbols__/$label" ] || continue
		controller=$(controller_for "$label")
		if [ -z "$controller" ]; then
			remark "This machine has no &$label, so the overlay is for another."
			continue
		fi
		reference=$(reference_to "$controller" | sed 's/&/\\\&/')
		overlay=$(printf '%s\n' "$overlay" | sed "s/<&$label /<$reference /")
	done
}

run_import() {
	[ -f "$wanted" ] || [ -p "$wanted" ] || die "$wanted: no such file"
	[ -r "$wanted" ] || die "$wanted: no permission to read it"

	# Up to the GXM, Amlogic's own kernels count the lines as mainline does.
	same_numbers=$(strings_of "$TREE/compatible" | grep '^amlogic,meson-gx')
	# Without its NULs, UTF-16 reads as ASCII.
	overlay=$(tr -d '\0' <"$wanted" | tr '\r' '\n' |
		file=$wanted chips=$lib/chips same_numbers=$same_numbers \
			awk -f "$lib/chip.awk" -f "$lib/emit.awk" -f "$lib/conf.awk" \
			-f "$lib/openvfd.awk") || exit 1
	if [ ! -d "$TREE" ]; then
		printf '%s\n' "$overlay"
		return
	fi

	fit_to_tree
	list_nodes
	rivals=$openvfd
	for node in $known $unknown; do
		is_reachable "$node" || continue
		# A bus of GPIOs holds them, whatever becomes of the panel on it.
		! strings_of "${node%/*}/compatible" | grep -qxE '(spi|i2c)-gpio' || node=${node%/*}
		if printf '%s\n' "$overlay" | grep -qxF "	${node#"$TREE"/} {"; then
			remark "The tree has ${node#"$TREE"} already. If an overlay made it, use this" \
				"one in its place, or the two will merge."
		else
			remark "The tree has a panel already, so ${node#"$TREE"} is disabled."
			rivals="$rivals $node"
		fi
	done
	print_with_references "$overlay"
	for node in $rivals; do
		is_reachable "$node" || continue
		printf '\n/* It would take the same pins. */\n'
		printf '&{%s} {\n\tstatus = "disabled";\n};\n' "${node#"$TREE"}"
	done
}
