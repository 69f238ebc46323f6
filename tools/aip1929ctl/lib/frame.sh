# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154,SC2034  # panel.sh sets variables, and overlay.awk reads them
# What map's overlay keeps of the live tree: the panel's properties, and the nodes around it.

# Whether the node has a wiring or a keymap, which no overlay could take out of it
is_described() {
	for part in "$node"/*/ "$node"/*,keymap "$node"/*,segment-mapping; do
		[ ! -e "$part" ] || return 0
	done
	return 1
}

# A node under a bus may be a part of the board's own tree, and so may the bus or not. The
# overlay fits either way: it repeats the bus, and disables a described node for a new one.
frame_on_bus() {
	if strings_of "$parent/compatible" | grep -qx "$bus-gpio"; then
		replaced=$parent
		above=${path%/*}
		opening="&{${above:-/}} {
${parent##*/} {
$(properties_of "$parent"/*)"
	else
		opening="&{$path} {
$(properties_of "$parent"/\#*-cells "$parent"/pinctrl-* "$parent/cs-gpios" \
	"$parent/clock-frequency" "$parent/status")"
	fi

	if is_described && [ "${child%@*}" != mapped ]; then
		child=mapped@${child#*@}
		[ -f "$node/label" ] || label="
label = \"$name\";"
	fi
	opening="$opening

$child {"

	for other in "$parent"/*@"${child#*@}"; do
		[ "$other" != "$parent/$child" ] && [ -f "$other/reg" ] && closing="$closing
&{$path} {
$(properties_of "$parent"/\#*-cells)

${other##*/} {
$(properties_of "$other/reg")
status = \"disabled\";
};
};"
	done
}

# Set the source that goes before the panel's properties, those, and what follows its node.
frame_panel() {
	parent=${node%/*} child=${node##*/} replaced=$node closing='' label=''
	path=${parent#"$TREE"}
	if [ "$bus" = platform ]; then
		opening="&{${path:-/}} {
$child {"
	else
		frame_on_bus
	fi
	properties=$(properties_of "$node"/*)$label
	export opening properties closing
}
