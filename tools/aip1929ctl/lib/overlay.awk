# SPDX-License-Identifier: GPL-2.0
# Print the overlay for what the journal says, or for the display modes in "modes".

BEGIN {
	replay()
	make_guesses()
	title = "The wiring that \"aip1929ctl map\" found."
	if (ENVIRON["modes"] != "")
		open_up(ENVIRON["modes"])

	print "/*\n * " title
	print " * Apply it in place of the panel's present overlay, not on top of that.\n */\n"
	print "/dts-v1/;\n/plugin/;\n"
	emit(ENVIRON["opening"])
	print_properties()
	print_keymap()
	print_digits()
	print_leds()
	close_all()
	emit(ENVIRON["closing"])
}

# wxicore,grids selects the mode of all chips, and else an LED on its last grid that of each.
# A key in its last column has the driver scan all of a chip's keys.
function open_up(modes,    mode, chip, differs) {
	title = "No wiring yet: boot this, and run \"aip1929ctl map\" again."
	split(modes, mode, " ")
	for (chip = 0; chip < chips; chip++) {
		if (mode[chip + 1] > last_mode) {
			say("aip1929ctl: this chip's last display mode is " last_mode)
			exit 1
		}
		differs += mode[chip + 1] != mode[1]
		if (rows)
			note("key " (chip * rows * row_length() + columns - 1) " 256 BTN_0")
	}

	split("", led)
	for (chip = 0; chip < chips && differs; chip++)
		led[16 * (chip * grids + mode_grids[mode[chip + 1]] - 1)] = "debug"
	if (last_mode && !differs)
		least_grids = mode_grids[mode[1]]
	digits = 0
}

# The node's own, but for those that say what map has now found. A vendor's prefix marks
# those of the older dialects. A clone gets the fallback that the binding asks for.
function print_properties(    line, count, i, keyless) {
	keyless = keys_done && !keys && three_gpios
	count = split(ENVIRON["properties"], line, "\n")
	for (i = 1; i <= count; i++) {
		if (line[i] ~ /^(#|wxicore,grids|titan|tm16xx,)/ ||
		    (line[i] ~ /^linux,keymap/ && (keys || keys_done)) ||
		    (line[i] ~ /^poll-interval/ && (keyless || (keys && line[i] ~ /<0>/))))
			continue
		if (line[i] == "compatible = \"" compatible "\";" && fallback != "-")
			sub(/;$/, ", \"" fallback "\";", line[i])
		emit(line[i])
	}
	if (keyless)
		emit("poll-interval = <0>;")
	if (least_grids)
		emit("wxicore,grids = <" least_grids ">;")
}

function print_keymap(    i, row, column) {
	if (!keys)
		return
	emit("\nlinux,keymap = <")
	for (i = 1; i <= keys; i++) {
		row = int(key_scan[i] / row_length())
		column = key_scan[i] % row_length()
		emit(sprintf("0x%02x%02x%04x /* MATRIX_KEY(%d, %d, %s) */",
			     row, column, key_code[i], row, column, key_name[i]))
	}
	emit(">;")
}

function print_digits(    digit, segment, bit, list) {
	open_list("digits", 1)
	for (digit = 1; digit <= digits; digit++) {
		list = ""
		for (segment = 1; segment <= point; segment++) {
			bit = place(digit, segment)
			if (bit < 0 && segment == point)
				break
			if (segment > 1)
				list = list (segment == 9 ? ",\n\t   " : ", ")
			list = list (bit < 0 ? "<255 255>" : pair(bit))
		}
		emit_digit(digit - 1, list,
			   gaps(digit) == "" ? "" : "/* It lacks" gaps(digit) " */\n")
	}
	emit("};")
}

# A colon's place, unless the driver assumes it or no digit is left after it
function after_digit(bit,    before) {
	before = led[bit] == "colon" && digits == 2 ? 1 : digits_before[bit]
	if (!before || before >= digits || (digits == 4 && before == 2))
		return ""
	return "wxicore,after-digit = <" (before - 1) ">;\n"
}

# LEDs that share a function are numbered, or their names would clash.
function print_leds(    bit, count, total, number) {
	for (bit in led) {
		count++
		total[led[bit]]++
	}
	if (!count)
		return

	open_list("leds", 2)
	for (bit = 0; bit < 8 * size; bit++)
		if (bit in led)
			emit_led(bit, led[bit], total[led[bit]] > 1 ? ++number[led[bit]] : 0,
				 after_digit(bit))
}
