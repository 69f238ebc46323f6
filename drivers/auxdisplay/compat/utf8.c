// SPDX-License-Identifier: GPL-2.0
/* For a kernel without NLS. compat.h gives the function a name of our own. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/nls.h>

/* Return the length of the character at @text, if it is whole, valid and in its shortest form. */
int utf8_to_utf32(const u8 *text, int left, unicode_t *c)
{
	static const unicode_t least[] = { [2] = 0x80, 0x800, 0x10000 };
	int len = 8 - fls((u8)~text[0]);
	unicode_t value = text[0] & 0x7f >> len;

	if (len == 1 || len > 4 || len > left)
		return -EILSEQ;

	for (int i = 1; i < len; i++) {
		if (text[i] >> 6 != 2)
			return -EILSEQ;
		value = value << 6 | (text[i] & 0x3f);
	}

	if (value < least[len] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
		return -EILSEQ;

	*c = value;
	return len ?: 1;
}
