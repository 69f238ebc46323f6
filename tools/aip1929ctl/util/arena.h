/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define COUNT(array)		(sizeof(array) / sizeof(*(array)))

void *allocate(size_t size);
void *arena_mark(void);
void arena_release(void *mark);
char *copy(const void *bytes, size_t size);
