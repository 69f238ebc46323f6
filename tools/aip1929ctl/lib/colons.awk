# SPDX-License-Identifier: GPL-2.0
# Place the text in ENVIRON as the driver does, but without its colons.
#
# It reads a line "DIGIT LED" for each colon LED. It prints the text to write, and then
# "blink LED" or "rest LED" for each.

{
	after[NR] = $1
	led[NR] = substr($0, length($1) + 2)
	has[$1] = 1
}

# Whether moving the text right puts each of its colons on an LED
function lands(shift,    place) {
	for (place in wanted)
		if (!((place + shift) in has))
			return 0
	return 1
}

END {
	text = ENVIRON["text"]
	parts = split(text, part, ":")
	for (i = 1; i <= parts; i++) {
		bare = bare part[i]
		if (i < parts)
			wanted[length(bare) - 1] = 1
	}

	# Only the driver knows how many digits a point or a wide character takes.
	if (parts > 1 && NR && length(bare) <= digits && bare !~ /[.,]|[^ -~]/) {
		for (shift = 0; shift + length(bare) <= digits && !lands(shift); shift++)
			pad = pad " "
		placed = !("?" in has) && shift + length(bare) <= digits
		text = (placed ? pad : "") bare
		for (i = 1; i <= NR; i++)
			blinks[i] = !placed || (after[i] - shift) in wanted
	}

	gsub(/\n/, " ", text)
	print text
	for (i = 1; i <= NR; i++)
		print (blinks[i] ? "blink " : "rest ") led[i]
}
