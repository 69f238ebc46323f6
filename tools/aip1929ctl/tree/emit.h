/* SPDX-License-Identifier: GPL-2.0 */
/* Writing device tree source, with references into the running tree. */
#pragma once

#include "tree/tree.h"

/* Zeroed, it is empty. */
struct source {
	struct buffer text;
	unsigned int depth;
	const struct node *replaced;	/* what the overlay that this one replaces has made */
	bool has_phandles;
	bool failed;			/* the text is unusable, and last_error() says why */
	unsigned int label_count;
	const struct node *labelled[MAX_REFERENCES];
};

void emit(struct source *source, const char *lines);
void emit_cells(struct source *source, unsigned int cells);
void emit_comment(struct source *source, const char *text);
void close_nodes(struct source *source);
const char *quoted(const char *text);
const char *checked_name(struct source *source, const char *name);
const char *reference_to(struct source *source, const struct node *node);
void emit_labels(struct source *source);
void emit_property(struct source *source, const struct node *node, const struct property *property);
