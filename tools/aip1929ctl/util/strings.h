/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <stdarg.h>

#include "util/arena.h"

#define PRINTF(at, rest)	__attribute((format(printf, at, rest)))

#define for_each_item(item, list) \
	for (const char *const *item##_at = list_start(list); (item = *item##_at); item##_at++)

/* A buffer or a list that is zeroed is empty. A NULL follows a list's last item. */
struct buffer {
	char *text;
	size_t size, room;
};

struct list {
	const char **items;
	size_t count, room;
};

void append_args(struct buffer *buffer, const char *fmt, va_list args);
PRINTF(2, 3) void append(struct buffer *buffer, const char *fmt, ...);
PRINTF(1, 2) char *format(const char *fmt, ...);
bool same(const char *a, const char *b);
bool matches(const char *text, const char *pattern);
const char *after(const char *text, const char *prefix);
const char *last_part(const char *path);
char *trim(char *text);
char *lower(char *text);
bool parse_number(const char *text, unsigned int *value);
const char *unquote(const char **text);
void list_add(struct list *list, const char *item);
const char *const *list_start(struct list list);
bool list_has(const struct list *list, const char *item);
const char *list_join(const struct list *list, const char *joint);
struct list split(const char *text, const char *separators);
char *printable(const char *text);
void list_sort(struct list *list);
