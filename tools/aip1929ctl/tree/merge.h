/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "tree/tree.h"

struct node *tree_from_overlay(const char *path, struct node *root, const struct node *live);
