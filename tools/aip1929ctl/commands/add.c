// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl add: make a panel now, and store it for every boot. */

#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/command.h"
#include "formats/read-openvfd.h"
#include "formats/read-overlay.h"
#include "formats/read-stored.h"
#include "formats/write-stored.h"
#include "system/configfs.h"
#include "system/lookup.h"
#include "system/pin-owners.h"
#include "system/process.h"
#include "system/replace.h"
#include "system/store.h"
#include "tree/parse.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

/* Where ophub's systems have OpenVFD's files */
#define BOX_FILES	"/usr/share/openvfd/conf"

/* Beside the program in a checkout, or else under its prefix or a usual one */
static struct list shipped_files(void)
{
	const char *self = real_path("/proc/self/exe") ?: "/";
	const char *dir = copy(self, last_part(self) - self);
	const char *const folders[] = {
		format("%sdts", dir), format("%s../share/aip1929/overlays", dir),
		"/usr/local/share/aip1929/overlays", "/usr/share/aip1929/overlays",
	};
	struct list files = { 0 };

	for (size_t i = 0; i < COUNT(folders) && !files.count; i++)
		files = entries(folders[i], "*.dtbo");

	return files;
}

static const char *find_file(const char *word)
{
	struct list files = shipped_files(), names = { 0 };

	for (size_t i = 0; i < files.count; i++) {
		const char *file = last_part(files.items[i]);

		list_add(&names, copy(file, strlen(file) - strlen(".dtbo")));
		if (same(word, names.items[i]))
			return files.items[i];
	}

	if (strchr(word, '/') || !access(word, F_OK))
		return word;
	if (exists(BOX_FILES, word))
		return format(BOX_FILES "/%s", word);
	if (exists(BOX_FILES, format("%s.conf", word)))
		return format(BOX_FILES "/%s.conf", word);

	if (matches(word, "*.conf"))
		die("%s: no such file, here or in %s; give its path", word, BOX_FILES);
	die("%s: no such file or shipped panel; those are %s", word,
	    names.count ? list_join(&names, ", ") : "not there, until \"make dtbs\"");
}

static struct panel *box_panel(struct openvfd *box, const struct node *tree)
{
	struct panel *panel = panel_from_openvfd(box, tree);

	if (!panel)
		die("%s", last_error());
	panel->name = "display";
	panel->of_a_box = true;
	return panel;
}

/* What a file is goes by what is in it. */
static struct panel *read_panel(const char *path, const struct node *tree)
{
	struct buffer file = load_file(path);
	const char *name = last_part(path);
	const struct node *root;
	struct panel *panel;
	char *text;

	if (is_blob(file)) {
		root = tree_from_blob(path, file);
		return openvfd_node(root) ?
			       box_panel(openvfd_from_node(path, openvfd_node(root)), tree) :
			       panel_from_overlay(path, root, tree);
	}

	text = decode_text(file);
	if (strstr(text, "/dts-v1/") || matches(path, "*.dts|*.dtso"))
		return panel_from_overlay(path, tree_from_source(path, text), tree);
	if (!text_is_stored(text))
		return box_panel(openvfd_from_text(path, text), tree);

	panel = panel_from_stored(path, text);
	if (!panel)
		die("%s", last_error());
	panel->name = matches(name, "*.conf") ? copy(name, strlen(name) - strlen(".conf")) :
						"display";
	panel->source = path;
	return panel;
}

struct pin_parameter {
	const char *name;
	enum role role;
	unsigned int index;
	bool needed;
};

/* The parameters that name the pins of a panel; the last has no name. */
static struct pin_parameter *pin_parameters(const struct panel *panel)
{
	struct pin_parameter *keys = allocate((AIP1929_MAX_CHIPS + ROLES) * sizeof(*keys)),
			     *key = keys;

	for (unsigned int i = 0; i < panel_chips(panel) && !panel->chip->two_wire; i++)
		*key++ = (struct pin_parameter){ pin_key(STB, i), STB, i, true };

	*key++ = (struct pin_parameter){ "clk", CLK, 0, true };
	*key++ = (struct pin_parameter){ "dio", DIO, 0, true };
	for (unsigned int i = 1; i < AIP1929_MAX_CHIPS && panel->chip->two_wire; i++)
		*key++ = (struct pin_parameter){ pin_key(DIO, i), DIO, i, i < panel_chips(panel) };

	if (panel->chip->has_dout)
		*key = (struct pin_parameter){ "dout", DOUT, 0, panel->pins[DOUT].count };

	return keys;
}

/* The last value that the words give a key, or NULL */
static const char *parameter(const struct list *words, const char *key)
{
	const char *value = NULL;

	for (size_t i = 1; i < words->count; i++)
		value = after(after(words->items[i], key), "=") ?: value;

	return value;
}

static void check_keys(const struct list *words, const struct panel *panel)
{
	struct list names = { 0 };

	for (const struct pin_parameter *key = pin_parameters(panel); key->name; key++)
		list_add(&names, key->name);
	list_add(&names, "label");
	list_add(&names, "speed");
	list_add(&names, "rotate");
	if (panel->chip->two_wire && panel->chip->keys)
		list_add(&names, "keys");

	for (size_t i = 1; i < words->count; i++) {
		const char *word = words->items[i];

		if (!matches(word, "*=?*|keys") ||
		    !list_has(&names, copy(word, strcspn(word, "="))))
			misuse("%s is no KEY=VALUE of this panel, whose keys are %s", word,
			       list_join(&names, ", "));
	}
}

/* A pin that is given keeps the flags of the file's own, which are the panel's needs. */
static void set_pins(struct panel *panel, const struct board *board, const struct list *words)
{
	unsigned int chips = panel_chips(panel);
	struct list missing = { 0 };

	for (const struct pin_parameter *key = pin_parameters(panel); key->name; key++) {
		struct pins *pins = &panel->pins[key->role];
		struct pin *pin = &pins->items[key->index];
		const char *word = parameter(words, key->name);
		unsigned int flags = key->index < pins->count ? pin->flags :
				     key->role == STB ? PIN_ACTIVE_LOW : pins->items[0].flags;

		if (word && key->role == DIO && key->index > pins->count && !missing.count)
			misuse("%s needs %s too", key->name, pin_key(DIO, pins->count));

		if (word) {
			*pin = pin_by_word(board, word);
			pin->flags = flags;
			pins->count += key->index == pins->count;
		} else if (key->needed &&
			   (key->index >= pins->count || !locate_pin(board, panel, pin))) {
			list_add(&missing, format("%s=PIN", key->name));
		}
	}

	if (missing.count)
		die("%s: its own pins are not for this board; give %s, %s", words->items[0],
		    list_join(&missing, " "),
		    "each as " PIN_FORMS);

	/* The driver would refuse them, but they have no labels to get that far. */
	if ((panel->chip->two_wire && panel->pins[STB].count) ||
	    (!panel->chip->has_dout && panel->pins[DOUT].count) || panel->pins[CLK].count > 1 ||
	    (!panel->chip->two_wire && panel->pins[DIO].count > 1) || panel->pins[DOUT].count > 1)
		die("%s: it has more GPIOs than a %s has pins; take those out", words->items[0],
		    panel_model(panel));

	while (chips < panel_chips(panel))
		if (!panel_repeat(panel, chips++))
			die("%s", last_error());
}

/* As the default keymap on three GPIOs, for the chips after the last that has keys */
static void set_keys(struct panel *panel, const char *value)
{
	const struct aip1929_matrix *matrix = panel->chip->keys;
	unsigned int each = matrix->rows * matrix->cols, next = 0;

	if (!matches(value, "on|yes|true|1|off|no|false|0"))
		misuse("keys takes on or off, not %s", value);

	if (matches(value, "off|no|false|0")) {
		panel->key_count = 0;
		return;
	}

	if (!setting_number(panel->settings, "poll-interval", 1))
		unset(&panel->settings, "poll-interval");

	for (const struct key *key = panel->keys; key < panel->keys + panel->key_count; key++)
		if (key->row / matrix->rows * each >= next)
			next = (key->row / matrix->rows + 1) * each;

	for (; next < panel_chips(panel) * each && BTN_TRIGGER_HAPPY1 + next <= KEY_MAX &&
	     panel->key_count < MAX_KEYS; next++)
		panel->keys[panel->key_count++] = (struct key){
			next / matrix->cols, next % matrix->cols, BTN_TRIGGER_HAPPY1 + next, NULL,
		};
}

/* What may keep the panel dark, though it is made */
static void warn(const struct panel *panel, const struct list *unbound)
{
	const char *dir = format("%s/leds/%s", added_device(panel->name) ?: "", panel->name);
	const char *silent = silent_chips(read_value(dir, "acknowledges"));

	for (size_t i = 0; i < panel->remarks.count; i++)
		complain("%s", panel->remarks.items[i]);
	if (silent)
		complain("%s does not answer; if it is dark, %s", silent,
			 "check its supply, and whether clk and dio are swapped");
	if (unbound->count)
		complain("the tree's %s is now off; restart a clock that ran on it",
			 last_part(unbound->items[0]));
}

int run_add(const struct arguments *arguments)
{
	const struct list *words = &arguments->words;
	const char *speed = parameter(words, "speed"), *rotate = parameter(words, "rotate"), *fault;
	struct panel *panel;
	struct list unbound;
	struct board board;
	unsigned int hz = 0;

	if (!first_word(arguments))
		misuse("add needs a panel's name or file");
	if (speed && !parse_number(speed, &hz))
		misuse("speed takes a number of Hz, not %s", speed);
	if (rotate && !matches(rotate, "0|180"))
		misuse("rotate takes 0 or 180, not %s", rotate);

	board = board_read(tree_from_directory(LIVE_TREE));
	panel = read_panel(find_file(words->items[0]), board.tree);
	check_keys(words, panel);

	panel->force |= !!option(arguments, "--force");
	panel->name = parameter(words, "label") ?: panel->name;
	if (speed)
		set_number(&panel->settings, "clock-frequency", hz);
	if (rotate)
		set_number(&panel->settings, "rotation", atoi(rotate));
	if (name_fault(panel->name))
		die("%s", name_fault(panel->name));

	demand_root("add");
	fault = configfs_prepare();
	if (fault)
		die("%s", fault);
	set_pins(panel, &board, words);
	if (parameter(words, "keys") || (panel->chip->keys && list_has(words, "keys")))
		set_keys(panel, parameter(words, "keys") ?: "on");

	/* What is stored must load again. */
	if (!panel_from_stored(words->items[0], format("%s", stored_text(panel))))
		die("%s", last_error());

	lock_changes(true);
	catch_signals();

	/* Its namesake hides the panel of the tree that will have these pins at the next boot. */
	panel->force |= is_forced(panel->name) && rival_devices(&board, panel).count;

	unbound = pin_claims(&board, panel, false).devices;
	fault = change_panel(board.tree, panel, true);
	if (fault)
		die("%s", fault);

	show_figures(panel->name);
	warn(panel, &unbound);
	print_line(stdout, "%s: %s on %s", panel->name, panel_model(panel), pins_text(panel));
	return EXIT_SUCCESS;
}
