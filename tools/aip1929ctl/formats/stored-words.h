/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "util/strings.h"

bool split_words(const char *at, struct list *words);
struct list join_commas(struct list words);
char *take_setting(const char *const **words);
