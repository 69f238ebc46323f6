# SPDX-License-Identifier: GPL-2.0
# Printing device tree source.

# Print lines, indented by their braces.
function emit(text,    line, count, i) {
	count = split(text, line, "\n")
	for (i = 1; i <= count; i++) {
		depth -= line[i] ~ /^[}>]/
		print (line[i] == "" ? "" : substr("\t\t\t\t\t\t\t", 1, depth)) line[i]
		depth += line[i] ~ /[{<]$/
	}
}

function emit_cells(cells) {
	emit("#address-cells = <" cells ">;\n#size-cells = <0>;")
}

function open_list(name, cells) {
	emit("\n" name " {")
	emit_cells(cells)
}

function close_all() {
	while (depth)
		emit("};")
}

function emit_digit(number, segments, comment) {
	emit(sprintf("\ndigit@%x {\nreg = <%d>;", number, number))
	emit(comment "segments = " segments ";\n};")
}

# emit_led(BIT, FUNCTION, NUMBER or 0, further lines)
function emit_led(bit, name, number, more) {
	emit(sprintf("\nled@%x,%x {", grid_of(bit), bit % 16))
	emit("reg = " pair(bit) ";\nfunction = \"" name "\";")
	if (number)
		emit("function-enumerator = <" number ">;")
	emit(more "};")
}
