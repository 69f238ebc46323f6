/* SPDX-License-Identifier: GPL-2.0 */
/* The writers. */
#ifndef WRITERS_H
#define WRITERS_H

#include "panel.h"
#include "tree.h"

/* An overlay's source, and what it says in comments that the user should hear too */
struct overlay {
	const char *text;
	struct list remarks;
};

/* to-overlay.c */
struct overlay overlay_for_new_node(const struct panel *panel, const struct node *tree);
struct overlay overlay_for_node(const struct panel *panel, const struct node *node, bool on_bus,
				const char *title);
void print_overlay(const struct overlay *overlay);

/* to-stored.c; configfs.c is a writer too */
const char *stored_text(const struct panel *panel);

#endif
