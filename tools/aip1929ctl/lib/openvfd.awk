# SPDX-License-Identifier: GPL-2.0
# Print the overlay for what an OpenVFD .conf says. GPIO controllers get their usual labels.

BEGIN {
	# By OpenVFD's number, plus 1
	split("fdhisi,fd628 fdhisi,fd620 titanmec,tm1618 fdhisi,fd650 winrise,hbs658 " \
	      "fdhisi,fd655 fdhisi,fd6551", CONTROLLERS, " ")
	split("gpio gpio_ao gpio0 gpio1 gpio2 gpio3", BANKS, " ")
	FD620 = 1; TM1618 = 2; FD650 = 3; FD6551 = 6; FIRST_LCD = 250

	# The seven icon slots of each display type
	ICONS[0] = ICONS[1] = ICONS[5] = ICONS[7] = ICONS[9] = "alarm usb play pause colon lan wlan"
	ICONS[2] = "apps setup usb sd colon hdmi video"
	ICONS[3] = "- - power lan colon wlan wlan"
	ICONS[4] = ICONS[8] = "- - - - colon - -"
	ICONS[6] = "bluetooth lan wlan spdif colon hdmi video"
	ICONS[10] = "apps lan usb sd colon wlan wlan"
	COLON_SLOT = 4
	# Where OpenVFD's name for an icon is not that of the LED function
	FUNCTION["eth"] = "lan"
	FUNCTION["wifi"] = "wlan"
	FUNCTION["cvbs"] = FUNCTION["av"] = "video"
	FUNCTION["b-t"] = FUNCTION["bt"] = "bluetooth"

	GPIO_ACTIVE_LOW = 1; GPIO_OPEN_DRAIN = 6; GPIO_PULL_UP = 16
}

END {
	read_chip()
	read_pins()
	read_digits()
	read_colon()
	read_icons()
	print_overlay()
}

# Say what the file did not settle, here and in the overlay.
function remark(text) {
	remarks[++remark_count] = text
}

function choose_chip(number,    row) {
	controller = number
	while ((getline row <ENVIRON["chips"]) > 0)
		if (index(row, CONTROLLERS[number + 1] " ") == 1)
			load_chip(row)
	close(ENVIRON["chips"])
	model = toupper(substr(compatible, index(compatible, ",") + 1))
}

function read_chip(    display, i) {
	read_numbers("vfd_display_type", 4, 255, display)
	if (display[3] >= FIRST_LCD)
		refuse("vfd_display_type", sprintf("controller 0x%02X is an LCD or an OLED, " \
						   "which this driver does not drive", display[3]))
	if (!((display[3] + 1) in CONTROLLERS))
		refuse("vfd_display_type", "there is no controller " display[3])
	if (!(display[0] in ICONS))
		refuse("vfd_display_type", "there is no display type " display[0])
	choose_chip(display[3])
	type = display[0]
	anode = has_bit(display[2], 0) && bus != "i2c"
	slow = has_bit(display[2], 6)

	read_numbers("vfd_chars", 5, 7, chars)
	for (i = 1; i <= 4 && controller == FD650; i++) {
		if (chars[i] == 0) {
			choose_chip(FD6551)
			misfiled = 1
			remark("vfd_chars: an FD650 has no grid 0, so the chip is taken for an " \
			       "FD6551. If it is marked FD650, add 1 to each number of vfd_chars.")
		}
	}
}

function controller_label(field, bank,    name) {
	name = optional_text_of("vfd_gpio_chip_name")
	if (name == "" && !((bank + 1) in BANKS))
		refuse(field, "there is no bank " bank)
	if (name == "")
		return BANKS[bank + 1]
	if (name == "periphs-banks" || name == "aobus-banks")
		return name == "aobus-banks" ? "gpio_ao" : "gpio"
	if (name ~ /^gpio[0-9]$/)
		return name
	# Allwinner's second controller, from port L on, is at one of two addresses.
	if (name ~ /^[0-9a-f]+\.pinctrl$/)
		return name ~ /^(7022000|1f02c00)\./ ? "r_pio" : "pio"
	refuse("vfd_gpio_chip_name", "\"" substr(name, 1, 40) "\" is no GPIO chip that I know")
}

# The cells of a pin
function read_pin(field, flags,    pin, label, line) {
	read_numbers(field, 3, 1023, pin)
	if (pin[2] == 255)
		refuse(field, "flags 0xFF mean no pin, but the " model " needs this one")
	label = controller_label(field, pin[0])
	line = label ~ /pio$/ && label != "gpio" ? int(pin[1] / 32) " " (pin[1] % 32) : pin[1]
	if ((label, line) in pin_field)
		refuse(field, "the same pin as " pin_field[label, line])
	pin_field[label, line] = field
	amlogic += label == "gpio"
	return "<&" label " " line " " (flags + GPIO_PULL_UP * has_bit(pin[2], 4)) ">"
}

function read_pins() {
	clk = read_pin("vfd_gpio_clk", bus == "i2c" ? GPIO_OPEN_DRAIN : 0)
	dat = read_pin("vfd_gpio_dat", bus == "i2c" ? GPIO_OPEN_DRAIN : 0)
	if (bus == "3")
		stb = read_pin("vfd_gpio_stb", GPIO_ACTIVE_LOW)
	if (amlogic && !ENVIRON["same_numbers"])
		remark("The GPIO line numbers are taken as they are. A file for a vendor kernel " \
		       "may count them differently, on Amlogic chips from the S905X2 on.")
}

# Our bit for OpenVFD's grid and segment; negative if the chip has no such grid
function bit_at(grid, seg,    swap) {
	if (anode) {
		swap = grid
		grid = seg
		seg = 7 - swap
	}
	if ((controller == TM1618 && seg >= 5) || (controller == FD620 && seg == 7))
		seg += 6
	return 16 * (grid - (controller == FD650)) + seg
}

# Take a bit if it is free, and one display mode has it with all those taken.
function take(bit,    mode) {
	for (mode = 0; mode <= last_mode && bit >= 0 && !index(taken " ", " " bit " "); mode++) {
		if (mode_has(mode, taken " " bit)) {
			taken = taken " " bit
			return 1
		}
	}
	return 0
}

function read_digits(    order, digit, i, bit) {
	order = "01234567"
	if (type == 1)
		order = "34501267"
	else if (type == 7 && bus != "i2c")
		order = "14203567"
	else if (type == 8 && bus == "i2c")
		order = "06421753"
	else if (type == 9 && bus != "i2c")
		order = "01265437"
	point = substr(order, 8) + 0

	for (digit = 1; digit <= 4; digit++) {
		for (i = 1; i < digit; i++)
			if (chars[i] == chars[digit])
				refuse("vfd_chars", "two digits are on grid " chars[i])
		for (i = 1; i <= 7; i++) {
			bit = bit_at(chars[digit], substr(order, i, 1) + 0)
			if (!take(bit))
				refuse("vfd_chars", "digit " digit " needs " pair(bit) \
				       ", which the " model " lacks; see also vfd_display_type")
			segments[digit] = segments[digit] (i > 1 ? ", " : "") pair(bit)
		}
	}
}

function add_led(name, bit) {
	if (!take(bit))
		return 0
	led_bit[++led_count] = bit
	led_name[led_count] = name
	led_number[led_count] = ++named[name]
	return 1
}

function digit_on(grid,    digit) {
	for (digit = 4; digit && chars[digit] != grid; digit--)
		continue
	return digit
}

# OpenVFD lights the point on the icons' grid, which a file's author chose, and as a side
# effect that of each digit n with dot_bits[n] = 4.
function read_fd650_colon(    digit, i) {
	digit = digit_on(chars[0])
	for (i = 1; i <= 4 && !digit; i++)
		if (dots[i] == COLON_SLOT)
			digit = i
	digit = digit ? digit : 2
	add_led("colon", bit_at(chars[digit], point))
	remark("An FD650's colon is a digit's point, and the file does not settle which. It is " \
	       "taken to be that of digit " digit ", " pair(bit_at(chars[digit], point)) ".")
	if (chars[0] == 0)
		remark("vfd_chars: the icons are on grid 0, which an FD650 lacks. If the box has " \
		       "icons, its controller in vfd_display_type is 5 (FD655) or 6 (FD6551).")
}

function read_colon(    digit, grid) {
	read_numbers("vfd_dot_bits", 7, 7, dots)
	if (controller == FD650) {
		read_fd650_colon()
	} else if (misfiled && digit_on(chars[0])) {
		for (grid = 0; digit_on(grid); grid++)
			continue
		if (add_led("colon", bit_at(grid, dots[COLON_SLOT])))
			remark("An FD6551 has no points, so the colon is taken to be on the grid " \
			       "that is left, at " pair(led_bit[1]) ".")
	} else if (type == 4) {
		for (digit = 0; digit < 4; digit++)
			add_led("colon", bit_at(chars[(digit + 1) % 4 + 1], point))
		remark("The file does not settle which digit's point is the colon, " \
		       "so all four are.")
	} else if (digit_on(chars[0])) {
		refuse("vfd_chars", "the icons and a digit are both on grid " chars[0])
	} else if (!add_led("colon", bit_at(chars[0], dots[COLON_SLOT]))) {
		refuse("vfd_chars", "the colon needs " pair(bit_at(chars[0], dots[COLON_SLOT])) \
		       ", which the " model " lacks; see also vfd_dot_bits")
	}
	if (!led_count)
		refuse("vfd_display_type", "the " model " has no pin for this type's colon")
}

function read_icons(    word, i, listed, only, icon, slot, name) {
	if (controller == FD650 || digit_on(chars[0]) || ((type == 5 || type == 9) && bus != "3"))
		return
	only = split(tolower(optional_text_of("functions")), word, /[ ,]+/)
	for (i = 1; i <= only; i++)
		listed[(word[i] in FUNCTION) ? FUNCTION[word[i]] : word[i]] = 1

	split(ICONS[type], icon, " ")
	for (slot = 0; slot < 7; slot++) {
		name = icon[slot + 1]
		if (name == "-" || name == "colon" || (only && !(name in listed)))
			continue
		if (!add_led(name, bit_at(chars[0], dots[slot])))
			remark("vfd_dot_bits: the icon \"" name "\" is left out, as its bit, " \
			       dots[slot] ", is taken or has no pin.")
	}
}

function print_overlay(    i) {
	print "/* The front panel of a TV box, from its OpenVFD file by \"aip1929ctl import\". */"
	for (i = 1; i <= remark_count; i++) {
		print "/* " remarks[i] " */"
		say("aip1929ctl: " remarks[i])
	}
	print "\n/dts-v1/;\n/plugin/;\n"

	emit("&{/} {")
	if (bus == "i2c") {
		emit("i2c-display {\ncompatible = \"i2c-gpio\";")
		emit("scl-gpios = " clk ";\nsda-gpios = " dat ";")
		emit("i2c-gpio,delay-us = <" (slow ? 25 : 5) ">;")
		emit_cells(1)
	}
	emit(bus == "i2c" ? "\ndisplay@24 {" : "display {")
	emit("compatible = \"" compatible (fallback == "-" ? "" : "\", \"" fallback) "\";")
	if (bus == "i2c")
		emit("reg = <0x24>;")
	else
		print_gpios()
	print_wiring()
	close_all()
}

function print_gpios() {
	if (bus == "3")
		emit("stb-gpios = " stb ";")
	emit("clk-gpios = " clk ";")
	emit("dio-gpios = " dat ";")
	if (slow)
		emit("clock-frequency = <20000>;")
	if (bus == "3")
		emit("poll-interval = <0>;")
}

# The first LED of a function has no number, so that scripts find it under the plain name.
function print_wiring(    i) {
	open_list("digits", 1)
	for (i = 0; i < 4; i++)
		emit_digit(i, segments[i + 1])
	emit("};")

	open_list("leds", 2)
	for (i = 1; i <= led_count; i++)
		emit_led(led_bit[i], led_name[i], led_number[i] > 1 ? led_number[i] : 0)
}
