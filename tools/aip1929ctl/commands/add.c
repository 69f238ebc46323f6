// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl add: make a panel now, and store it for every boot. */

#include "commands/command.h"
#include "formats/read-stored.h"
#include "formats/write-stored.h"
#include "panel/parameters.h"
#include "system/configfs.h"
#include "system/lock.h"
#include "system/panel-files.h"
#include "system/pin-names.h"
#include "system/pin-owners.h"
#include "system/replace.h"
#include "system/store.h"
#include "system/stored-pins.h"
#include "util/messages.h"

static struct config {
	bool force;
	struct parameters parameters;
} config;

static const struct option options[] = { { "force", no_argument, NULL, 'f' }, { 0 } };

static bool take_option(int key, const char *value)
{
	(void)value;
	config.force |= key == 'f';
	return true;
}

/* A pin that is given keeps the flags of the file's pin, since those are what the panel needs. */
static bool set_pins(struct panel *panel, struct board *board, const char *source)
{
	unsigned int chips = panel_chips(panel);
	struct list missing = { 0 };

	for (enum role role = 0; role < ROLES; role++) {
		struct pins *pins = &panel->pins[role];
		unsigned int needed = pins->count ?: role != DOUT;

		if (pins->count > most_pins(panel, role))
			return fail("%s: it has more GPIOs than a %s has pins; take those out",
				    source, panel_model(panel));

		for (unsigned int i = 0; i < most_pins(panel, role); i++) {
			const char *word = config.parameters.pins[role][i];
			struct pin *pin = &pins->items[i];

			if (word && i >= pins->count) {
				pin->flags = role == STB ? PIN_ACTIVE_LOW : pins->items[0].flags;
				pins->count = i + 1;
			}
			if (word ? !pin_by_word(board, word, pin) : !locate_pin(board, panel, pin))
				return false;
			if (!pin->label && i < needed)
				list_add(&missing, format("%s=PIN", pin_key(role, i)));
		}
	}

	if (missing.count)
		return fail("%s: its own pins are not for this board; give %s, each as " PIN_FORMS,
			    source, list_join(&missing, " "));

	while (chips < panel_chips(panel))
		if (!panel_repeat(panel, chips++))
			return false;
	return true;
}

static bool add(struct board *board, struct panel *panel, const char *source)
{
	const char *remark;

	panel->name = config.parameters.label ?: panel->name;
	if (!check_name(panel->name) || !require_root("add") || !configfs_prepare() ||
	    !set_pins(panel, board, source))
		return false;
	apply_parameters(&config.parameters, panel);
	note_controllers(board, panel);

	/* What is stored must load again. */
	if (!panel_from_stored(source, format("%s", stored_text(panel))))
		return false;

	/*
	 * If the panel being replaced was forced, the tree's panel is unbound and its claim
	 * is not visible. It will want these pins again at the next boot, so keep forcing.
	 */
	lock_changes();
	panel->force |= config.force ||
			(is_forced(panel->name) && rival_devices(board, panel).count);
	if (!replace_panel(board, panel, true))
		return false;

	for_each_item(remark, panel->remarks)
		complain("%s", remark);
	for_each_item(remark, pin_warnings(board, panel))
		complain("%s", remark);
	show_figures(panel->name);
	print_line(stdout, "%s: %s on %s", panel->name, panel_model(panel), pins_text(panel));
	return true;
}

static int run(const char *const *words)
{
	struct board *board = board_read();
	struct panel *panel;

	if (!words[0] || !*words[0]) {
		set_error("add needs a panel's name or file");
		return usage_status("add");
	}

	panel = read_panel(words[0], board->tree);
	if (panel && !parse_parameters(&config.parameters, panel, words + 1))
		return usage_status("add");

	return exit_status(panel && add(board, panel, words[0]));
}

const struct command add_command = {
	.name = "add",
	.usage = "PANEL [PARAMETER=VALUE...] [--force]",
	.purpose = "Make a panel now, and store it for every boot.",
	.details =
		"PANEL is a chip's marking or a module that \"aip1929ctl panels\" lists, a .dts or\n"
		".dtbo, an OpenVFD file or a stored file. A PIN is a line's name, the SoC's name\n"
		"for it, CONTROLLER:LINE, or a Raspberry Pi's GPIO number. The parameters are:\n"
		"\n"
		"  stb=PIN      The strobe of a three-wire chip; stb2 to stb8 add further chips.\n"
		"  clk=PIN      The clock.\n"
		"  dio=PIN      The data line. On two wires, dio2 to dio8 add further modules.\n"
		"  dout=PIN     An AiP1929's separate data output.\n"
		"  label=NAME   The panel's name; display by default.\n"
		"  speed=HZ     The clock rate.\n"
		"  rotate=180   For a panel that is upside down.\n"
		"  keys=on      Scan the keys of a two-wire chip.\n"
		"\n"
		"  --force      Take pins from pinctrl, or from a panel of the device tree.\n"
		"\n"
		"Examples: sudo aip1929ctl add tm1637-4-digits clk=27 dio=22\n"
		"          sudo aip1929ctl add led-and-key stb=PC7 clk=PC8 dio=PC9\n",
	.options = options,
	.take_option = take_option,
	.max_words = 64,
	.run = run,
};
