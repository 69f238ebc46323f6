// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl restore: make each stored panel that is not there yet. */

#include "commands/command.h"
#include "system/configfs.h"
#include "system/display.h"
#include "system/lock.h"
#include "system/replace.h"
#include "system/store.h"
#include "system/stored-pins.h"
#include "util/messages.h"

static bool restore(struct board *board, const char *name)
{
	const struct panel *live = live_panel(name), *panel;
	const char *label;

	if (is_on_wrong_controller(board, name))
		configfs_down(name);

	/* A map that was killed has left its temporary panel. */
	if (is_live(name) && (!live || !live->temporary || is_taken_over(name)))
		return true;

	panel = stored_panel_on(board, name);
	if (!panel || !configfs_prepare())
		return false;

	/* The kernel can wait for a label, but cannot tell which device then gets it. */
	label = missing_controller(board, panel);
	if (setting_text(panel->controllers, label) && label_may_move(label)) {
		complain("%s is not made until its GPIO controller, %s, is there", name,
			 setting_text(panel->controllers, label));
		return true;
	}

	if (!replace_panel(board, panel, false))
		return false;
	if (label)
		complain("%s waits for the GPIO controller %s, and lights when that comes", name,
			 label);
	return true;
}

static int run(const char *const *words)
{
	int status = EXIT_SUCCESS;
	struct board *board;
	const char *name;

	(void)words;
	if (!require_root("restore"))
		return exit_status(false);

	lock_changes();
	board = board_read();
	for_each_item(name, added_names())
		status |= exit_status(restore(board, name));

	return status;
}

const struct command restore_command = {
	.name = "restore",
	.usage = "",
	.purpose = "Make each stored panel that is not there yet.",
	.details =
		"aip1929-restore.service runs this at boot. A wrong file does not stop the others.\n"
		"\n"
		"Example: sudo aip1929ctl restore\n",
	.run = run,
};
