// SPDX-License-Identifier: GPL-2.0
/* Change a stored file to describe another panel, and leave the other lines as they are. */

#include <string.h>

#include "formats/edit-stored.h"
#include "formats/read-stored.h"
#include "formats/write-stored.h"
#include "util/encoding.h"
#include "util/messages.h"

struct editor {
	const struct setting *places, *before, *wanted;
	const char *newline;
	bool keys_differ;
	struct buffer text;
};

/* Where a line's comment starts, with the blanks before it, or else where the line ends */
static const char *comment_of(const char *line)
{
	const char *at = strchr(line, '=') ?: line;

	while (*at && *at != '\r' && !(strchr(" \t", *at) && at[strspn(at, " \t")] == '#'))
		if (*at != '"' || !unquote(&at))
			at++;

	return at;
}

/* Write the lines that the file lacks, from this one on to the next that it has. */
static void add_missing(struct editor *editor, const struct setting *line)
{
	for (; line && !setting_find(editor->places, line->name); line = line->next)
		if (!same(line->text, setting_text(editor->before, line->name)) ||
		    (editor->keys_differ && after(line->text, "key ")))
			append(&editor->text, "%s%s", line->text, editor->newline);
}

static void edit_line(struct editor *editor, const char *line, unsigned int number)
{
	const struct setting *wanted = NULL, *before = NULL;
	bool dropped = false;

	for (const struct setting *place = editor->places; place; place = place->next) {
		if (place->number != number)
			continue;
		wanted = wanted ?: setting_find(editor->wanted, place->name);
		before = before ?: setting_find(editor->before, place->name);
		dropped |= same(place->name, "label") ||
			   (same(place->name, "keys") && editor->keys_differ);
	}

	/* A changed line keeps its indentation, its spelling of the key, and its comment. */
	if (wanted && (!before || !same(wanted->text, before->text)))
		append(&editor->text, "%.*s%s%s\n", (int)strcspn(line, "="), line,
		       strchr(wanted->text, '='), comment_of(line));
	else if (wanted || (!before && !dropped))
		append(&editor->text, "%s\n", line);

	if (wanted)
		add_missing(editor, wanted->next);
}

/*
 * The file must be one that the reader takes. UTF-16 becomes UTF-8. If a change does not go
 * well with the file's shorthands, as a further dio3 with its dio2, the file is written anew.
 */
const char *edit_stored(struct buffer file, const struct panel *panel)
{
	const struct panel *old = panel_from_stored("", decode_text(file)), *result;
	bool plain = strlen(file.text) == file.size && !matches(file.text, "*\r[!\n]*");
	char *rest = plain ? format("%s", file.text) : decode_text(file), *line;
	struct editor editor = { .wanted = stored_lines(panel), .text.text = "" };

	if (!old)
		return stored_text(panel);
	if (plain && !old->label && same_lines(old, panel, ""))
		return file.text;

	editor.places = old->lines;
	editor.before = stored_lines(old);
	editor.newline = strstr(rest, "\r\n") ? "\r\n" : "\n";
	editor.keys_differ = old->key_count != panel->key_count;
	for (unsigned int number = 1; (line = strsep(&rest, "\n")) && (rest || *line); number++)
		edit_line(&editor, line, number);

	result = panel_from_stored("", decode_text(editor.text));
	if (result && same_lines(result, panel, ""))
		return editor.text.text;

	complain("the file's shorthands cannot say that, so it is written anew, without comments");
	return stored_text(panel);
}
