/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

/* An overlay's source, and those of its comments that the user should also see on the terminal */
struct overlay {
	const char *text;
	struct list remarks;
};

bool print_overlay(const struct overlay *overlay);
struct overlay *overlay_for_new_node(const struct panel *panel, const struct node *tree);
struct overlay *overlay_for_node(const struct panel *panel, const struct node *node, bool on_bus,
				 const char *title);
