// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl remove: take an added panel down, and forget it. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/command.h"
#include "system/configfs.h"
#include "system/lookup.h"
#include "system/process.h"
#include "system/replace.h"
#include "system/store.h"
#include "util/file.h"
#include "util/messages.h"

int run_remove(const struct arguments *arguments)
{
	const char *name = first_word(arguments);
	const struct panel *panel;
	struct list names;
	bool forced;

	if (!name)
		misuse("remove needs a panel's name");
	if (matches(name, "/dev/*|/sys/*"))
		name = name_for_path(name);

	demand_root("remove");
	lock_changes(true);
	catch_signals();

	if (exists("/sys/module", "aip1929_configfs"))
		configfs_prepare();

	names = added_names();
	if (!list_has(&names, name))
		die("no added panel is called %s; %s", name,
		    names.count ? format("there is: %s", list_join(&names, ", ")) :
				  "there is none, and one of the tree goes with its overlay");

	/* The file first: if it stays, so does the panel. */
	panel = live_panel(name);
	forced = is_forced(name);
	if (unlink(stored_path(name)) && errno != ENOENT)
		die("cannot remove %s: %s; make it writable", stored_path(name), strerror(errno));

	configfs_down(name);
	if (panel)
		give_pins_back(tree_from_directory(LIVE_TREE), panel, forced);
	return EXIT_SUCCESS;
}
