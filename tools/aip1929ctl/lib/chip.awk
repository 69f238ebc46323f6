# SPDX-License-Identifier: GPL-2.0
# A row of the table "chips". Modes count from 0, and a bit is 16 * grid + seg.

function load_chip(row,    word, count, i, half, size) {
	count = split(row, word, " ")
	compatible = word[1]
	fallback = word[2]
	bus = word[3]
	split(word[4], size, "x")
	rows = size[1] + 0
	columns = size[2] + 0

	last_mode = count - 5
	for (i = 0; i <= last_mode; i++) {
		split(word[i + 5], half, "x")
		mode_grids[i] = half[1] + 0
		mode_segs[i] = hex(half[2])
	}
}

function hex(text,    value, i) {
	for (i = 1; i <= length(text); i++)
		value = 16 * value + index("123456789abcdef", tolower(substr(text, i, 1)))
	return value + 0
}

# BusyBox's awk may lack ^.
function has_bit(value, bit) {
	while (bit-- > 0)
		value = int(value / 2)
	return value % 2
}

# Whether a mode of one chip reaches all of a list of bits
function mode_has(mode, list,    bits, i) {
	for (i = split(list, bits, " "); i; i--)
		if (grid_of(bits[i]) >= mode_grids[mode] || !has_bit(mode_segs[mode], bits[i] % 16))
			return 0
	return 1
}

function grid_of(bit) {
	return int(bit / 16)
}

function pair(bit) {
	return "<" grid_of(bit) " " (bit % 16) ">"
}

function say(text) {
	print text >"/dev/stderr"
}
