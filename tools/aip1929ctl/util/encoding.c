// SPDX-License-Identifier: GPL-2.0
/* Text files as editors save them, to UTF-8 with plain line ends. */

#include "util/encoding.h"

static char *put_utf8(char *to, unsigned int c)
{
	int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;

	*to++ = more ? (0xff80 >> more | c >> 6 * more) & 0xff : c;
	while (more--)
		*to++ = 0x80 | (c >> 6 * more & 0x3f);

	return to;
}

/* UTF-16 without a byte order mark is recognised by the NUL in its first character. */
static struct buffer utf16_to_utf8(struct buffer file)
{
	const unsigned char *bytes = (unsigned char *)file.text;
	struct buffer text = { 0 };
	unsigned int high, lead = 0;
	char *to;

	if (file.size < 2)
		return file;
	if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
		high = 1;
	else if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
		high = 0;
	else
		return file;

	text.text = allocate(2 * file.size);
	to = text.text;
	for (size_t at = 0; at + 1 < file.size; at += 2) {
		unsigned int unit = bytes[at + high] << 8 | bytes[at + !high];

		if (unit >> 10 == 0xdc00 >> 10)
			to = put_utf8(to, 0x10000 + ((lead & 0x3ff) << 10 | (unit & 0x3ff)));
		else if (unit >> 10 != 0xd800 >> 10)
			to = put_utf8(to, unit);
		lead = unit;
	}

	text.size = to - text.text;
	return text;
}

/* Return UTF-8 whose lines end in LF, with plain spaces and no byte order marks. */
char *decode_text(struct buffer file)
{
	struct buffer text = utf16_to_utf8(file);
	char *result = allocate(text.size + 1), *to = result;

	for (const char *at = text.text; at < text.text + text.size; at++) {
		if (after(at, "\xef\xbb\xbf")) {
			at += 2;
		} else if (after(at, "\xc2\xa0")) {
			*to++ = ' ';
			at++;
		} else if (*at == '\t' || (*at == '\xa0' && (to == result || !(to[-1] & 0x80)))) {
			*to++ = ' ';
		} else if (*at == '\r') {
			*to++ = '\n';
			at += at[1] == '\n';
		} else if (*at && *at != '\x1a') {
			*to++ = *at;
		}
	}

	return result;
}
