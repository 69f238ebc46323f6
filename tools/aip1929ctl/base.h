/* SPDX-License-Identifier: GPL-2.0 */
/* Memory, strings and messages. */
#ifndef BASE_H
#define BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdnoreturn.h>

#define COUNT(array)		(sizeof(array) / sizeof(*(array)))
#define PRINTF(at, rest)	__attribute((format(printf, at, rest)))

enum { EXIT_USAGE = 2, EXIT_REBOOT = 3 };

/* Nothing is freed by itself: pool_release() frees all that came after a pool_mark(). */
void *allocate(size_t size);
void *pool_mark(void);
void pool_release(void *mark);

char *copy(const void *bytes, size_t size);
PRINTF(1, 2) char *format(const char *fmt, ...);
bool same(const char *a, const char *b);
bool matches(const char *text, const char *pattern);
const char *after(const char *text, const char *prefix);
const char *last_part(const char *path);
char *trim(char *text);
char *lower(char *text);
bool parse_number(const char *text, unsigned int *value);
const char *unquote(const char **text);

/* Zeroed, each is empty. */
struct buffer {
	char *text;
	size_t size, room;
};

struct list {
	const char **items;
	size_t count, room;
};

PRINTF(2, 3) void append(struct buffer *buffer, const char *fmt, ...);
void list_add(struct list *list, const char *item);
bool list_has(const struct list *list, const char *item);
const char *list_join(const struct list *list, const char *joint);
struct list split(const char *text, const char *separators);

/* Each of these prints one line, in which no argument can act on the terminal. */
char *printable(const char *text);
PRINTF(2, 3) void print_line(FILE *to, const char *fmt, ...);
PRINTF(1, 2) void complain(const char *fmt, ...);
PRINTF(1, 2) noreturn void die(const char *fmt, ...);
PRINTF(1, 2) noreturn void misuse(const char *fmt, ...);
const char *attempt(void (*function)(void *data), void *data);

#endif
