// SPDX-License-Identifier: GPL-2.0
/* Parsing device tree source, after cpp if it needs that, into the tree that dtc would make. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tree/lexer.h"
#include "tree/parse.h"

#define NAME_CHARACTERS	LABEL_CHARACTERS ",.+*#?@-"

struct label {
	const char *name;
	struct node *node;
	struct label *next;
};

struct parser {
	struct lexer *lexer;
	struct node *root;
	struct label *labels;
	unsigned int items, fragments;
	bool is_plugin;
	/* The value that is being read */
	struct link *links;
	char *value;
	size_t size;
};

static void count_item(struct parser *parser)
{
	if (++parser->items > MAX_ITEMS)
		lex_error(parser->lexer, "the file has far more in it than a panel");
}

static struct node *labelled(const struct parser *parser, const char *name)
{
	const struct label *label = parser->labels;

	while (label && !same(label->name, name))
		label = label->next;

	return label ? label->node : NULL;
}

static void put_number(struct parser *parser, __u64 number, unsigned int bytes)
{
	while (bytes--)
		parser->value[parser->size++] = number >> 8 * bytes;
}

static struct link *read_link(struct parser *parser)
{
	struct link *link = allocate(sizeof(*link));

	count_item(parser);
	if (lex_take(parser->lexer, "{")) {
		link->path = lex_word(parser->lexer, NAME_CHARACTERS "/");
		lex_expect(parser->lexer, "}");
	} else {
		link->symbol = lex_word(parser->lexer, LABEL_CHARACTERS);
	}

	link->cell = parser->size / 4;
	link->next = parser->links;
	parser->links = link;
	put_number(parser, ~0U, 4);
	return link;
}

static void read_cells(struct parser *parser, __u64 bits)
{
	struct lexer *lexer = parser->lexer;

	if (bits != 8 && bits != 16 && bits != 32 && bits != 64)
		lex_error(lexer, "/bits/ must be 8, 16, 32 or 64");

	for (lex_expect(lexer, "<"); lex_until(lexer, ">");) {
		__u64 number, high = ~1ULL << (bits - 1);

		if (bits == 32 && lex_take(lexer, "&")) {
			read_link(parser);
			continue;
		}

		/* A negative number has all of the high bits set. */
		number = lex_integer(lexer, 0);
		if ((number & high) && (~number & high))
			lex_error(lexer, format("a number does not fit in %d bits", (int)bits));
		put_number(parser, number, bits / 8);
	}
}

static void read_value(struct parser *parser)
{
	struct lexer *lexer = parser->lexer;

	if (lex_take(lexer, "\"")) {
		while (!lexer->failed && *lexer->at != '"')
			put_number(parser, lex_character(lexer), 1);
		lex_expect(lexer, "\"");
		put_number(parser, 0, 1);
	} else if (lex_take(lexer, "[")) {
		while (lex_until(lexer, "]")) {
			if (!isxdigit((unsigned char)lexer->at[0]) ||
			    !isxdigit((unsigned char)lexer->at[1])) {
				lex_error(lexer, "a byte must be two hexadecimal digits");
				return;
			}
			put_number(parser, strtoul(copy(lexer->at, 2), NULL, 16), 1);
			lexer->at += 2;
		}
	} else {
		read_cells(parser, lex_take(lexer, "/bits/") ? lex_integer(lexer, 0) : 32);
	}
}

/* Give the value that was read to a property, and start an empty one. */
static void store_value(struct parser *parser, struct node *node, const char *name)
{
	struct property property = {
		.name = name, .value = copy(parser->value, parser->size), .size = parser->size,
		.links = parser->links,
	};

	if (node)
		property_set(node, &property);
	parser->size = 0;
	parser->links = NULL;
}

static void read_node(struct parser *parser, struct node *node)
{
	struct lexer *lexer = parser->lexer;

	if (node_depth(node) == MAX_DEPTH)
		lex_error(lexer, "the nodes are nested too deeply");

	while (lex_until(lexer, "}")) {
		const char *name = lex_word(lexer, NAME_CHARACTERS);
		struct label *older = parser->labels;
		struct node *child;

		for (count_item(parser); lex_take(lexer, ":"); count_item(parser)) {
			struct label *label = allocate(sizeof(*label));

			*label = (struct label){ name, NULL, parser->labels };
			parser->labels = label;
			name = lex_word(lexer, NAME_CHARACTERS);
		}

		if (lex_take(lexer, "{")) {
			child = node_child(node, name) ?: node_add(node, name);
			for (struct label *label = parser->labels; label != older;
			     label = label->next)
				label->node = child;
			read_node(parser, child);
			continue;
		}

		for (bool more = lex_take(lexer, "="); more; more = lex_take(lexer, ","))
			read_value(parser);
		lex_expect(lexer, ";");
		store_value(parser, node, name);
	}

	lex_expect(lexer, ";");
}

/* A block after "&" adds to one of the file's own nodes, or else makes a new fragment. */
static struct node *read_target(struct parser *parser)
{
	const struct link *link = read_link(parser);
	struct node *own = link->path && !parser->is_plugin ? node_at(parser->root, link->path) :
							      labelled(parser, link->symbol);
	struct node *fragment = NULL;

	if (!own)
		fragment = node_add(parser->root, format("fragment@%u", parser->fragments++));
	if (!own && link->path)
		property_add(fragment, "target-path", link->path, strlen(link->path) + 1);
	store_value(parser, link->path ? NULL : fragment, "target");

	return own ?: node_add(fragment, "__overlay__");
}

struct node *tree_from_source(const char *path, const char *text)
{
	struct lexer lexer = { .at = text, .path = path, .mark = text, .line = 1 };
	struct parser parser = { .lexer = &lexer, .root = node_add(NULL, "") };

	/* At most, a digit and a space make eight bytes. */
	parser.value = allocate(4 * strlen(text) + 16);

	while (lex_peek(&lexer)) {
		struct node *node = parser.root;
		bool is_plugin = lex_take(&lexer, "/plugin/");

		if (is_plugin || lex_take(&lexer, "/dts-v1/")) {
			parser.is_plugin |= is_plugin;
			lex_expect(&lexer, ";");
			continue;
		}

		if (lex_take(&lexer, "&"))
			node = read_target(&parser);
		else if (!lex_take(&lexer, "/"))
			lex_error(&lexer,
				  format("%s is not in a node", lex_word(&lexer, NAME_CHARACTERS)));
		lex_expect(&lexer, "{");
		read_node(&parser, node);
	}

	for (struct node *node = parser.root; node; node = node_walk(node, parser.root))
		for (struct property *each = node->properties; each; each = each->next)
			for (struct link *link = each->links; link; link = link->next)
				link->node = labelled(&parser, link->symbol);

	return lexer.failed ? NULL : parser.root;
}
