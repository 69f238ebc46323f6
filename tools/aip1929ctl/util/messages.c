// SPDX-License-Identifier: GPL-2.0
/* Messages for the user. Each is one line, and no argument can send codes to the terminal. */

#include <stdarg.h>
#include <stdlib.h>

#include "util/messages.h"

static char *error;

static void print_args(FILE *to, const char *start, const char *fmt, va_list args)
{
	struct buffer buffer = { .text = "" };

	append_args(&buffer, fmt, args);
	fprintf(to, "%s%s\n", start, printable(buffer.text));
	fflush(to);
}

void print_line(FILE *to, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_args(to, "", fmt, args);
	va_end(args);
}

void complain(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_args(stderr, "aip1929ctl: ", fmt, args);
	va_end(args);
}

/* The arguments may include last_error(). The message outlasts arena_release(). */
void set_error(const char *fmt, ...)
{
	char *old = error;
	va_list args;

	va_start(args, fmt);
	if (vasprintf(&error, fmt, args) < 0)
		error = NULL;
	va_end(args);
	free(old);
}

const char *last_error(void)
{
	return error ?: "out of memory";
}
