// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl show: put a text on a panel, for good or for a while. */

#include <string.h>

#include "clock/width.h"
#include "commands/command.h"
#include "system/lookup.h"
#include "system/notice.h"
#include "system/sharing.h"
#include "util/messages.h"

static struct config {
	double seconds;	/* -1 for a text that stays */
	bool right;
} config = { .seconds = -1 };

static const struct option options[] = {
	{ "for", required_argument, NULL, 'f' }, { "right", no_argument, NULL, 'r' }, { 0 },
};

static bool take_option(int key, const char *value)
{
	config.right |= key == 'r';
	return key == 'r' || parse_seconds("--for", value, &config.seconds);
}

static const char *right_aligned(const struct display *display, const char *text)
{
	struct icons icons;

	icons_find(&icons, display, NULL);
	while (strlen(text) < 4 * MAX_COLUMNS && !strchr(text, '\n')) {
		const char *wider = format(" %s", text);

		if (text_width(&icons, wider) > icons.digits)
			break;
		text = wider;
	}

	return text;
}

static bool show(const char *text, const char *word)
{
	struct display display;
	struct found found;

	if (!find_bound_panel(word, &found))
		return false;
	if (is_taken_over(found.name))
		return fail(TAKEN_OVER, found.name);
	if (display_open(&display, found.name, found.device) != GRANTED)
		return false;

	text = config.right ? right_aligned(&display, text) : text;
	if (strlen(text) + 1 >= MAX_MESSAGE)
		return fail("the text is too long; the most is %d bytes", MAX_MESSAGE - 2);
	if (config.seconds >= 0)
		return show_for(&display, format("%s\n", text), config.seconds);

	return display_show(&display, text) ||
	       fail("cannot write to %s; \"aip1929ctl check\" says why", found.name);
}

static int run(const char *const *words)
{
	if (!words[0]) {
		set_error("show needs a text");
		return usage_status("show");
	}

	return exit_status(show(words[0], words[1]));
}

const struct command show_command = {
	.name = "show",
	.usage = "[--for SECONDS] [--right] TEXT [PANEL]",
	.purpose = "Show a text.",
	.details =
		"Put -- before a text that starts with a dash.\n"
		"\n"
		"  --for SECONDS  Wait for that long, and then put back what was there.\n"
		"  --right        Align the text to the right, as for a number.\n"
		"\n"
		"Example: aip1929ctl show --for 3 'VOL 12'\n",
	.options = options,
	.take_option = take_option,
	.max_words = 2,
	.run = run,
};
