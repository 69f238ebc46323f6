// SPDX-License-Identifier: GPL-2.0
/* An overlay's source, as far as it needs no preprocessor, to the tree that dtc would make. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tree/parse.h"
#include "util/messages.h"

#define LABEL	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
#define NAME	LABEL ",.+*#?@-"
/* Far more than a panel has, and few enough to search through */
#define MAX_ITEMS	8000
#define MAX_NAME	255

struct label {
	const char *name;
	struct node *node;
	struct label *next;
};

struct parser {
	const char *path, *start, *at;
	struct node *root;
	struct label *labels;
	unsigned int items, fragments;
	struct link *links, **end;	/* those of the present property */
	char *value;
	size_t size;
};

static noreturn void refuse(const struct parser *parser, const char *why)
{
	unsigned int line = 1;

	for (const char *at = parser->start; at < parser->at; at++)
		line += *at == '\n';

	die("%s: line %u: %s; if dtc takes the file, add the .dtbo that it makes", parser->path,
	    line, why);
}

static void skip(struct parser *parser)
{
	for (;;) {
		const char *end;

		parser->at += strspn(parser->at, "\n\f\v ");
		if (after(parser->at, "//")) {
			parser->at += strcspn(parser->at, "\n");
		} else if (after(parser->at, "/*")) {
			for (end = parser->at + 2; *end && !after(end, "*/");)
				end++;
			if (!*end)
				refuse(parser, "a comment has no end");
			parser->at = end + 2;
		} else {
			return;
		}
	}
}

static bool take(struct parser *parser, const char *token)
{
	const char *rest;

	skip(parser);
	rest = after(parser->at, token);
	parser->at = rest ?: parser->at;
	return rest;
}

static void demand(struct parser *parser, const char *token)
{
	if (!take(parser, token))
		refuse(parser, format("\"%s\" is missing", token));
}

static const char *take_word(struct parser *parser, const char *characters)
{
	size_t size;

	skip(parser);
	size = strspn(parser->at, characters);
	if (after(parser->at, "#include") || after(parser->at, "#define"))
		refuse(parser, "this needs the C preprocessor");
	if (!size || size > MAX_NAME)
		refuse(parser, "this is nothing that I know");

	parser->at += size;
	return copy(parser->at - size, size);
}

static void count_item(struct parser *parser)
{
	if (++parser->items > MAX_ITEMS)
		refuse(parser, "the file has far more in it than a panel");
}

static struct node *labelled(const struct parser *parser, const char *name)
{
	const struct label *label = parser->labels;

	while (label && !same(label->name, name))
		label = label->next;

	return label ? label->node : NULL;
}

static void put_number(struct parser *parser, unsigned int number, unsigned int bytes)
{
	while (bytes--)
		parser->value[parser->size++] = number >> 8 * bytes;
}

static void put_link(struct parser *parser)
{
	struct link *link = allocate(sizeof(*link));

	count_item(parser);
	link->cell = parser->size / 4;
	if (take(parser, "{")) {
		link->path = take_word(parser, NAME "/");
		demand(parser, "}");
	} else {
		link->symbol = take_word(parser, LABEL);
	}

	*parser->end = link;
	parser->end = &link->next;
	put_number(parser, ~0U, 4);
}

static void read_numbers(struct parser *parser, unsigned int bytes)
{
	while (!take(parser, ">")) {
		const char *word;
		unsigned long long number;
		char *end;

		if (bytes == 4 && take(parser, "&")) {
			put_link(parser);
			continue;
		}

		word = take_word(parser, LABEL);
		number = strtoull(word, &end, 0);
		if (!isdigit((unsigned char)*word) || *end || number >> 8 * bytes)
			refuse(parser, format("%s is no number of %u bits", word, 8 * bytes));
		put_number(parser, number, bytes);
	}
}

static void read_value(struct parser *parser)
{
	const char *text;

	skip(parser);
	if (*parser->at == '"') {
		text = unquote(&parser->at);
		if (!text)
			refuse(parser, "a string has no end");
		parser->size += sprintf(parser->value + parser->size, "%s", text) + 1;
	} else if (take(parser, "[")) {
		for (; !take(parser, "]"); parser->at += 2) {
			if (!isxdigit((unsigned char)parser->at[0]) ||
			    !isxdigit((unsigned char)parser->at[1]))
				refuse(parser, "a byte is two hexadecimal figures");
			put_number(parser, strtoul(copy(parser->at, 2), NULL, 16), 1);
		}
	} else if (take(parser, "/bits/")) {
		demand(parser, "8");
		demand(parser, "<");
		read_numbers(parser, 1);
	} else {
		demand(parser, "<");
		read_numbers(parser, 4);
	}
}

static void begin_value(struct parser *parser)
{
	parser->size = 0;
	parser->links = NULL;
	parser->end = &parser->links;
}

/* A later value replaces an earlier one. */
static void set_property(struct parser *parser, struct node *node, const char *name)
{
	struct property *property = (struct property *)node_property(node, name) ?:
				    property_add(node, name, "", 0);

	property->value = copy(parser->value, parser->size);
	property->size = parser->size;
	property->links = parser->links;
}

static void read_node(struct parser *parser, struct node *node, int depth)
{
	if (depth == MAX_DEPTH)
		refuse(parser, "the nodes are too deep");

	while (!take(parser, "}")) {
		struct label *older = parser->labels;
		const char *name = take_word(parser, NAME);
		struct node *child;

		for (count_item(parser); take(parser, ":"); count_item(parser)) {
			struct label *label = allocate(sizeof(*label));

			*label = (struct label){ name, node, parser->labels };
			parser->labels = label;
			name = take_word(parser, NAME);
		}

		if (take(parser, "{")) {
			child = node_child(node, name) ?: node_add(node, name);
			for (struct label *label = parser->labels; label != older;
			     label = label->next)
				label->node = child;
			read_node(parser, child, depth + 1);
			continue;
		}

		begin_value(parser);
		for (bool more = take(parser, "="); more; more = take(parser, ","))
			read_value(parser);
		demand(parser, ";");
		set_property(parser, node, name);
	}

	demand(parser, ";");
}

static int depth_of(const struct node *node)
{
	return node->parent ? 1 + depth_of(node->parent) : 0;
}

/* The node that a block after "&" adds to: one of the file's own, or that of a new fragment */
static struct node *read_target(struct parser *parser)
{
	struct node *fragment;

	begin_value(parser);
	put_link(parser);
	if (labelled(parser, parser->links->symbol))
		return labelled(parser, parser->links->symbol);

	fragment = node_add(parser->root, format("fragment@%u", parser->fragments++));
	if (parser->links->path)
		property_add(fragment, "target-path", parser->links->path,
			     strlen(parser->links->path) + 1);
	else
		set_property(parser, fragment, "target");

	return node_add(fragment, "__overlay__");
}

struct node *tree_from_source(const char *path, const char *text)
{
	struct parser parser = { .path = path, .start = text, .at = text };

	/* A number of one figure and its space make four bytes. */
	parser.value = allocate(2 * strlen(text) + 8);
	parser.root = node_add(NULL, "");

	for (skip(&parser); *parser.at; skip(&parser)) {
		struct node *node = parser.root;

		if (take(&parser, "/dts-v1/") || take(&parser, "/plugin/")) {
			demand(&parser, ";");
			continue;
		}

		if (take(&parser, "&"))
			node = read_target(&parser);
		else if (!take(&parser, "/"))
			refuse(&parser, format("%s is not in a node", take_word(&parser, NAME)));
		demand(&parser, "{");
		read_node(&parser, node, depth_of(node));
	}

	for (struct node *node = parser.root; node; node = node_walk(node, parser.root))
		for (struct property *each = node->properties; each; each = each->next)
			for (struct link *link = each->links; link; link = link->next)
				link->node = labelled(&parser, link->symbol);

	return parser.root;
}
