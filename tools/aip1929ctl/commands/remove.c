// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl remove: take an added panel down, and delete its file. */

#include "commands/command.h"
#include "system/configfs.h"
#include "system/lock.h"
#include "system/lookup.h"
#include "system/programs.h"
#include "system/replace.h"
#include "system/store.h"
#include "util/messages.h"

static bool remove_panel(const char *name)
{
	const struct panel *panel;
	struct list names;
	bool forced;

	lock_changes();
	if (module_is_loaded("aip1929_configfs"))
		configfs_prepare();

	names = added_names();
	if (!list_has(&names, name))
		return fail("no added panel is called %s; %s", name,
			    names.count ? format("there is: %s", list_join(&names, ", ")) :
					  "there is none, and one of the tree goes with its overlay");

	/* The file goes first, so that the panel stays if the file cannot be removed. */
	panel = live_panel(name);
	forced = is_forced(name);
	if (!store_remove(name))
		return false;

	configfs_down(name);
	if (panel)
		give_pins_back(board_read(), panel, forced);
	return true;
}

static int run(const char *const *words)
{
	if (!words[0] || !*words[0]) {
		set_error("remove needs a panel's name");
		return usage_status("remove");
	}

	return exit_status(require_root("remove") && remove_panel(name_for_path(words[0])));
}

const struct command remove_command = {
	.name = "remove",
	.usage = "NAME",
	.purpose = "Take an added panel down, and delete its file.",
	.details =
		"Devices that add --force has unbound get their pins back. Put -- before a name\n"
		"that starts with a dash.\n"
		"\n"
		"Example: sudo aip1929ctl remove display\n",
	.max_words = 1,
	.run = run,
};
