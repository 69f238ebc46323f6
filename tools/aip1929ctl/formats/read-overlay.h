/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

struct panel *panel_from_overlay(const char *path, const struct node *root,
				 const struct node *live);
