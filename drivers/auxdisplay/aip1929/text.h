/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_TEXT_H
#define AIP1929_TEXT_H

#include <linux/types.h>

struct aip1929_layout;
struct linedisp_map;

size_t aip1929_text_fold(const struct aip1929_layout *layout, const u8 *text, size_t len,
			 u8 *cells, u8 *colons);
void aip1929_text_mend_font(struct linedisp_map *font);
void aip1929_text_draw(const struct aip1929_layout *layout, struct linedisp_map *font,
		       const u8 *cells, u8 *image);

#endif
