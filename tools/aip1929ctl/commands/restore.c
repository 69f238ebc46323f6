// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl restore: make each stored panel that is not there yet. */

#include <stdlib.h>

#include "commands/command.h"
#include "system/configfs.h"
#include "system/gpio.h"
#include "system/lookup.h"
#include "system/process.h"
#include "system/replace.h"
#include "system/store.h"
#include "util/messages.h"

static const char *restore(const char *name)
{
	const char *fault, *label;
	const struct panel *panel = stored_panel(name, &fault);
	struct board board;

	if (panel)
		fault = configfs_prepare() ?:
				change_panel(tree_from_directory(LIVE_TREE), panel, false);
	if (fault || !panel)
		return fault;

	board = board_read(NULL);
	label = missing_controller(&board, panel);
	if (label)
		complain("%s waits for the GPIO controller %s, and lights when that comes", name,
			 label);
	return NULL;
}

int run_restore(const struct arguments *arguments)
{
	int status = EXIT_SUCCESS;
	struct list names;

	(void)arguments;
	demand_root("restore");
	lock_changes(true);
	catch_signals();

	names = added_names();
	for (size_t i = 0; i < names.count; i++) {
		void *mark = arena_mark();
		const char *fault = is_live(names.items[i]) ? NULL : restore(names.items[i]);

		if (fault) {
			complain("%s", fault);
			status = EXIT_FAILURE;
		}
		arena_release(mark);
	}

	return status;
}
