/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each returns the exit status. */
#pragma once

#include "util/strings.h"

struct arguments {
	struct list words;	/* those that are no options */
	struct list options;	/* each as "--name=value" */
};

const char *first_word(const struct arguments *arguments);
const char *option(const struct arguments *arguments, const char *name);

int run_add(const struct arguments *arguments);
int run_check(const struct arguments *arguments);
int run_clock(const struct arguments *arguments);
int run_import(const struct arguments *arguments);
int run_list(const struct arguments *arguments);
int run_map(const struct arguments *arguments);
int run_remove(const struct arguments *arguments);
int run_restore(const struct arguments *arguments);
int run_test(const struct arguments *arguments);
