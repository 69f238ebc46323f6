/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "tree/tree.h"

struct node *tree_from_source(const char *path, const char *text);
