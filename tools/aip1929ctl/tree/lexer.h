/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <linux/types.h>

#include "util/arena.h"

#define LABEL_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

/* After the first error, it is at the end of its input and every token is missing. */
struct lexer {
	const char *at;
	const char *path, *mark;	/* the text at mark is on this line of this file */
	unsigned int line;
	bool failed;
};

void lex_error(struct lexer *lexer, const char *why);
char lex_peek(struct lexer *lexer);
bool lex_take(struct lexer *lexer, const char *token);
void lex_expect(struct lexer *lexer, const char *token);
bool lex_until(struct lexer *lexer, const char *token);
const char *lex_word(struct lexer *lexer, const char *characters);
unsigned char lex_character(struct lexer *lexer);
__u64 lex_integer(struct lexer *lexer, int depth);
