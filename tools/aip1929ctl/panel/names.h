/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "util/strings.h"

const char *key_by_name(const char *word, unsigned int *code);
const char *key_suggestion(const char *word);
struct list color_names(void);
const char *led_function(const char *word);
