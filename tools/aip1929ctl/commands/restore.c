// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl restore: make each stored panel that is not there yet. */

#include "commands/command.h"
#include "system/configfs.h"
#include "system/display.h"
#include "system/lock.h"
#include "system/replace.h"
#include "system/store.h"
#include "util/messages.h"

static bool restore(const char *name)
{
	const struct panel *live = live_panel(name), *panel;
	struct board *board;
	const char *label;

	/* A map that was killed has left its temporary panel. */
	if (is_live(name) && (!live || !live->temporary || is_taken_over(name)))
		return true;

	panel = stored_panel(name);
	if (!panel || !configfs_prepare())
		return false;

	board = board_read();
	if (!replace_panel(board, panel, false))
		return false;

	label = missing_controller(board, panel);
	if (label)
		complain("%s waits for the GPIO controller %s, and lights when that comes", name,
			 label);
	return true;
}

static int run(const char *const *words)
{
	int status = EXIT_SUCCESS;
	const char *name;

	(void)words;
	if (!require_root("restore"))
		return exit_status(false);

	lock_changes();
	for_each_item(name, added_names()) {
		void *mark = arena_mark();

		status |= exit_status(restore(name));
		arena_release(mark);
	}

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
