// SPDX-License-Identifier: GPL-2.0
/* The tokens, strings and integer expressions of device tree source, as dtc reads them. */

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "tree/lexer.h"
#include "util/messages.h"

#define MAX_WORD	255
#define MAX_NESTING	200

void lex_error(struct lexer *lexer, const char *why)
{
	if (lexer->failed)
		return;

	for (; lexer->mark < lexer->at; lexer->mark++)
		lexer->line += *lexer->mark == '\n';

	set_error("%s: line %u: %s; if dtc takes the file, add the .dtbo that it makes",
		  lexer->path, lexer->line, why);
	lexer->failed = true;
	lexer->at = "";
}

/* cpp writes # 12 "file" to say where the next line came from. */
static void read_line_marker(struct lexer *lexer)
{
	unsigned int line = strtoul(lexer->at + 2, NULL, 10);
	const char *name = lexer->at + 2 + strspn(lexer->at + 2, "0123456789 ");

	name = *name == '"' ? unquote(&name) : NULL;
	if (name && *name != '<')
		lexer->path = name;
	lexer->at += strcspn(lexer->at, "\n");
	lexer->mark = lexer->at;
	lexer->line = line - 1;
}

/* Skip spaces and comments, and return the next character. */
char lex_peek(struct lexer *lexer)
{
	for (;;) {
		const char *at = lexer->at + strspn(lexer->at, " \t\r\n\f\v");

		lexer->at = at;
		if (after(at, "//")) {
			lexer->at += strcspn(at, "\n");
		} else if (after(at, "/*")) {
			for (at += 2; *at && !after(at, "*/");)
				at++;
			if (*at)
				lexer->at = at + 2;
			else
				lex_error(lexer, "a comment has no end");
		} else if (after(at, "# ") && isdigit((unsigned char)at[2])) {
			read_line_marker(lexer);
		} else if (after(at, "#include") || after(at, "#define")) {
			lex_error(lexer, "this needs the C preprocessor");
		} else {
			return *at;
		}
	}
}

bool lex_take(struct lexer *lexer, const char *token)
{
	if (!lex_peek(lexer) || !after(lexer->at, token))
		return false;

	lexer->at += strlen(token);
	return true;
}

void lex_expect(struct lexer *lexer, const char *token)
{
	if (!lex_take(lexer, token))
		lex_error(lexer, format("\"%s\" is missing", token));
}

/* The condition of a loop that ends at a closing token, or at an error */
bool lex_until(struct lexer *lexer, const char *token)
{
	if (lex_peek(lexer))
		return !lex_take(lexer, token);

	lex_expect(lexer, token);
	return false;
}

const char *lex_word(struct lexer *lexer, const char *characters)
{
	size_t size = lex_peek(lexer) ? strspn(lexer->at, characters) : 0;
	const char *word = copy(lexer->at, size);

	lexer->at += size;
	if (!size || size > MAX_WORD)
		lex_error(lexer, size ? "a name or a number is too long" :
				 *lexer->at ? format("unexpected \"%c\"", *lexer->at) :
					      "unexpected end of the file");
	return word;
}

/* Read the next byte of a string or a character literal, which may be an escape. */
unsigned char lex_character(struct lexer *lexer)
{
	static const char letters[] = "abtnvfr";	/* in the order of their codes */
	bool escaped = *lexer->at == '\\', hex;
	const char *at = lexer->at + escaped;
	char digits[4] = "";

	if (!*at || *at == '\n') {
		lex_error(lexer, "a string has no end");
		return 0;
	}

	lexer->at = at + 1;
	if (escaped && strchr(letters, *at))
		return '\a' + (strchr(letters, *at) - letters);
	if (!escaped || !strchr("x01234567", *at))
		return *at;

	hex = *at == 'x';
	lexer->at = at + hex;
	for (int i = 0; i < 3 - hex && *lexer->at &&
	     strchr(hex ? "0123456789abcdefABCDEF" : "01234567", *lexer->at); i++)
		digits[i] = *lexer->at++;
	if (!*digits)
		lex_error(lexer, "\\x needs a hexadecimal digit after it");

	return strtoul(digits, NULL, hex ? 16 : 8);
}

/* The binary operators. One that starts with another comes before it. */
static const struct binary {
	const char *token;
	int precedence;
} binaries[] = {
	{ "||", 1 }, { "&&", 2 }, { "|", 3 }, { "^", 4 }, { "&", 5 }, { "==", 6 }, { "!=", 6 },
	{ "<<", 8 }, { ">>", 8 }, { "<=", 7 }, { ">=", 7 }, { "<", 7 }, { ">", 7 },
	{ "+", 9 }, { "-", 9 }, { "*", 10 }, { "/", 10 }, { "%", 10 },
};

enum { ANY_OPERATOR = 0, UNARY = 11 };

static __u64 calculate(struct lexer *lexer, const struct binary *op, __u64 a, __u64 b)
{
	/* These are in the order of binaries[]. */
	const __u64 results[COUNT(binaries)] = {
		a || b, a && b, a | b, a ^ b, a & b, a == b, a != b,
		b < 64 ? a << b : 0, b < 64 ? a >> b : 0, a <= b, a >= b, a < b, a > b,
		a + b, a - b, a * b, b ? a / b : 0, b ? a % b : 0,
	};

	if (!b && strchr("/%", *op->token))
		lex_error(lexer, "division by zero");

	return results[op - binaries];
}

/* Read as far as an operator of lower precedence. As in dtc, every operand is evaluated. */
static __u64 read_expression(struct lexer *lexer, int precedence, int depth)
{
	__u64 value = 0, chosen, otherwise;

	if (++depth > MAX_NESTING)
		lex_error(lexer, "an expression is nested too deeply");
	else if (lex_take(lexer, "-"))
		value = -read_expression(lexer, UNARY, depth);
	else if (lex_take(lexer, "~"))
		value = ~read_expression(lexer, UNARY, depth);
	else if (lex_take(lexer, "!"))
		value = !read_expression(lexer, UNARY, depth);
	else
		value = lex_integer(lexer, depth);

	while (lex_peek(lexer)) {
		const struct binary *op = binaries;

		while (op < binaries + COUNT(binaries) && !after(lexer->at, op->token))
			op++;
		if (op == binaries + COUNT(binaries) || op->precedence < precedence)
			break;

		lexer->at += strlen(op->token);
		value = calculate(lexer, op, value,
				  read_expression(lexer, op->precedence + 1, depth));
	}

	if (precedence != ANY_OPERATOR || !lex_take(lexer, "?"))
		return value;

	chosen = read_expression(lexer, ANY_OPERATOR, depth);
	lex_expect(lexer, ":");
	otherwise = read_expression(lexer, ANY_OPERATOR, depth);
	return value ? chosen : otherwise;
}

/* Read a number, a character literal or an expression in parentheses. The depth starts at 0. */
__u64 lex_integer(struct lexer *lexer, int depth)
{
	const char *word;
	__u64 value;
	char *end;

	if (lex_take(lexer, "(")) {
		value = read_expression(lexer, ANY_OPERATOR, depth);
		lex_expect(lexer, ")");
	} else if (lex_take(lexer, "'")) {
		bool empty = *lexer->at == '\'';

		value = lex_character(lexer);
		if (empty || *lexer->at != '\'')
			lex_error(lexer, "a character literal must hold one character");
		lex_expect(lexer, "'");
	} else {
		word = lex_word(lexer, LABEL_CHARACTERS);
		errno = 0;
		value = strtoull(word, &end, 0);
		if (errno || end == word || (*end && !matches(end, "U|L|UL|LL|ULL")))
			lex_error(lexer, format("%s is not a number", word));
	}

	return value;
}
