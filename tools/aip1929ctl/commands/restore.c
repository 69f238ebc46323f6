// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl restore: make each stored panel that is not there yet. */

#include "commands/command.h"
#include "system/configfs.h"
#include "system/configure.h"
#include "system/devices.h"
#include "system/lock.h"
#include "system/replace.h"
#include "system/sharing.h"
#include "system/store.h"
#include "system/stored-pins.h"
#include "util/file.h"

/* A panel that was bound after its controller came still has the driver's own periods. */
static void catch_up(const struct panel *stored)
{
	const char *dir = class_dir(stored->name);
	const char *step = stored->is_matrix ? "80" : "500";
	struct setting *pending = NULL;

	for (const struct setting *each = stored->settings; each; each = each->next)
		if (same(each->name, "scroll") ? same(read_value(dir, "scroll_step_ms"), step) :
		    same(each->name, "refresh") && same(read_value(dir, "refresh_ms"), "5000"))
			set_number(&pending, each->name, each->number);

	write_settings(stored->name, pending);
}

static bool restore(struct board *board, const char *name)
{
	const struct panel *live, *stored = stored_panel(name);

	if (is_on_wrong_controller(board, name))
		configfs_down(name);
	if (!is_live(name))
		return restore_panel(board, name);

	live = live_panel(name);
	if (!live || !stored)
		return true;

	/* A map that was killed has left its temporary panel. */
	if (live->temporary)
		return is_taken_over(name) || restore_panel(board, name);

	/* The controller came late, and a panel of the tree got the pins first. */
	if (stored->force && !device_driver(added_device(name)) && !missing_controller(board, live))
		return restore_panel(board, name);

	catch_up(stored);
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

	board = board_read();
	begin_changes(board);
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
