# SPDX-License-Identifier: GPL-2.0
# Read the assignments of an OpenVFD .conf as text. As in a shell, the last one counts.

NR == 1 {
	sub("^(\357\273\277|\377\376|\376\377)", "")
}

{
	gsub("\302\240|\240|\t", " ")
	sub(/^ *(export +)?/, "")
}

match($0, /^[A-Za-z_][A-Za-z0-9_]* *= */) {
	key = substr($0, 1, RLENGTH)
	sub(/ *= *$/, "", key)
	assigned[key] = substr($0, length(key) + 1)
	sub(/^ *= */, "", assigned[key])
}

function refuse(field, why) {
	gsub(/[^ -~]/, "?", why)
	say("aip1929ctl: " ENVIRON["file"] ": " field ": " why)
	exit 1
}

# A field's value, without its quotes and its comment
function text_of(field,    text, quote, end) {
	if (!(field in assigned))
		refuse(field, "missing")
	text = assigned[field]
	quote = substr(text, 1, 1)
	if (quote == "'" || quote == "\"") {
		end = index(substr(text, 2), quote)
		if (!end)
			refuse(field, "the closing quote is missing")
		if (substr(text, end + 2) !~ /^[ ;]*(#|$)/)
			refuse(field, "only a comment may follow the closing quote")
		text = substr(text, 2, end - 1)
	} else {
		sub(/[ ;]*(#.*)?$/, "", text)
	}
	gsub(/^ +| +$/, "", text)
	return text
}

function optional_text_of(field) {
	return (field in assigned) ? text_of(field) : ""
}

# Put a field's first numbers into list, from 0. Any further ones mean nothing.
function read_numbers(field, count, most, list,    text, word, found, i) {
	text = text_of(field)
	sub(/,$/, "", text)
	found = split(text, word, / *, */)
	for (i = 0; i < found; i++) {
		text = word[i + 1]
		if (text ~ /^0[xX][0-9a-fA-F]+$/)
			list[i] = hex(substr(text, 3))
		else if (text ~ /^(0*[0-9]|[1-9][0-9]*)$/)
			list[i] = text + 0
		else if (text ~ /^[0-9]+$/)
			refuse(field, text " may be octal or decimal; write it without the first 0")
		else
			refuse(field, "\"" substr(text, 1, 20) "\" is not a number")
		if (i < count && list[i] > most)
			refuse(field, text " is more than " most)
	}
	if (found < count)
		refuse(field, "needs " count " numbers, but has " found)
}
