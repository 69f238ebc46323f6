# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154  # panel.sh sets the variables
# Saving a panel's state in the directory "saved", and putting it back.

# copy FROM TO, in the single write that sysfs needs
copy() {
	dd if="$1" of="$2" bs=4096 2>/dev/null
}

# put VALUE FILE
put() {
	printf '%s\n' "$1" >"$2" || die "cannot write to $2"
}

demand_access() {
	for file in "$panel/display_ram" "$panel/message" "$device"/leds/*/brightness; do
		[ -w "$file" ] || [ ! -e "$file" ] ||
			die "no permission to write to $file; run this as root"
	done
}

# The RAM of a chip that does not answer cannot be read, and so is not put back.
save_picture() {
	copy "$panel/display_ram" "$saved/display_ram"
	copy "$panel/message" "$saved/message"
}

is_borrowed() {
	[ -d "$saved/leds/${1##*/}" ]
}

# Save an LED's brightness, its trigger and the trigger's settings, and stop the trigger.
borrow_led() {
	store=$saved/leds/${1##*/}
	mkdir -p "$store/settings"
	copy "$1/brightness" "$store/brightness" || return

	read_trigger "$1"
	[ "$trigger" != none ] || return 0
	for file in "$1"/*; do
		[ ! -f "$file" ] || copy "$file" "$store/settings/${file##*/}"
	done
	echo "$trigger" >"$store/trigger"
	put none "$1/trigger"

	# The trigger's files are those that went with it.
	for file in "$1"/*; do
		rm -f "$store/settings/${file##*/}"
	done
}

give_back() {
	for font in "$saved"/map_seg*; do
		[ ! -s "$font" ] || copy "$font" "$panel/${font##*/}"
	done
	# Any text, even an empty one, wipes digits that were drawn through display_ram.
	files='display_ram message'
	[ "$(wc -c <"$saved/message")" -gt 1 ] || files='message display_ram'
	for file in $files; do
		[ ! -s "$saved/$file" ] || copy "$saved/$file" "$panel/$file"
	done

	for led in "$device"/leds/*; do
		store=$saved/leds/${led##*/}
		if is_borrowed "$led"; then
			[ ! -f "$led/trigger" ] || echo none >"$led/trigger"
			for file in "$store/brightness" "$store/trigger" "$store"/settings/*; do
				[ ! -s "$file" ] || copy "$file" "$led/${file##*/}"
			done
		else
			# Its owner may have switched it since the RAM was saved.
			read_trigger "$led"
			[ "$trigger" != none ] || copy "$led/brightness" "$led/brightness"
		fi
	done
}
