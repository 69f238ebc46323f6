/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "util/strings.h"

const char *suggestion(const char *word, const struct list *words);
