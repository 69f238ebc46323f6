/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <stdio.h>

#include "util/strings.h"

/* A function that fails returns false or NULL, and last_error() then says why. */
#define fail(...)	(set_error(__VA_ARGS__), false)
#define fail_null(...)	(set_error(__VA_ARGS__), NULL)

enum { EXIT_USAGE = 2, EXIT_REBOOT = 3 };

PRINTF(2, 3) void print_line(FILE *to, const char *fmt, ...);
PRINTF(1, 2) void complain(const char *fmt, ...);
PRINTF(1, 2) void set_error(const char *fmt, ...);
const char *last_error(void);
