/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <getopt.h>
#include <stdlib.h>

#include "util/arena.h"

struct command {
	const char *name, *usage, *purpose, *details;
	const struct option *options;
	/* Put an option into the command's config, or fail if its value is wrong. */
	bool (*take_option)(int key, const char *value);
	size_t max_words;
	/* The words are those that are not options, and end with NULL. Return the exit status. */
	int (*run)(const char *const *words);
};

extern const struct command add_command, check_command, clock_command, import_command,
	list_command, map_command, panels_command, remove_command, restore_command, test_command;

int exit_status(bool good);
int usage_status(const char *command);
bool parse_seconds(const char *option, const char *text, double *seconds);
