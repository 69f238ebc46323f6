// SPDX-License-Identifier: GPL-2.0
/* aip1929ctl map: the terminal, the panel and the keys. The thinking is in dialogue.c. */

#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/command.h"
#include "formats/write-overlay.h"
#include "formats/write-stored.h"
#include "map/result.h"
#include "system/configfs.h"
#include "system/process.h"
#include "system/replace.h"
#include "system/store.h"
#include "system/takeover.h"
#include "util/file.h"
#include "util/messages.h"

#define KEY_SECONDS	10
/* More than the largest panel takes, so that endless input ends */
#define MAX_ANSWERS	2500
#define MAX_LINE	1024

/* Bytes outside ASCII mean nothing here. To drop them and NULs takes care of BOMs and UTF-16. */
static const char *read_line(const char *prompt)
{
	static bool after_cr;
	struct buffer line = { .text = "" };
	unsigned char byte = 0;

	fprintf(stderr, "%s ", prompt);
	for (size_t count = 0; count < MAX_LINE; count++) {
		bool skip = after_cr;

		pause_for(&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, -1);
		if (read(STDIN_FILENO, &byte, 1) != 1) {
			if (line.size)
				return line.text;
			fputc('\n', stderr);
			return NULL;
		}
		if (!byte || byte > '~')
			continue;

		after_cr = byte == '\r';
		if (byte == '\r' || (byte == '\n' && !skip))
			return line.text;
		if (byte != '\n')
			append(&line, "%c", byte);
	}

	fputc('\n', stderr);
	die("the input has a line that is far too long for an answer; run map on a terminal");
}

static const char *read_answer(const char *prompt)
{
	const char *line = read_line(prompt);

	if (!line)
		die("the input ended before the panel was mapped; run map on a terminal");
	return line;
}

/*
 * The scan code of the next key, or -1. A press and a release both send one, even
 * for a key that is not mapped, so the release must be seen off here.
 */
static int read_key(const char *path, const char *prompt)
{
	struct pollfd file = { .fd = open(path, O_RDONLY | O_CLOEXEC), .events = POLLIN };
	struct input_event event;
	int scan_code = -1;

	if (file.fd < 0)
		die("cannot open %s; \"aip1929ctl check\" says why", path);

	print_line(stderr, "%s", prompt);
	for (int events = 0; events < 1000; events++) {
		pause_for(&file, KEY_SECONDS);
		if (!file.revents || read(file.fd, &event, sizeof(event)) != sizeof(event))
			break;
		if (event.type != EV_MSC || event.code != MSC_SCAN)
			continue;
		if (event.value == scan_code)
			break;
		if (scan_code < 0)
			scan_code = event.value;
	}

	close(file.fd);
	return scan_code;
}

/* Return the keys' event device, or NULL. */
static const char *find_keys(const struct found *found, struct dialogue *dialogue)
{
	struct list inputs = entries(format("%s/input", found->device), "input*"), events = { 0 };
	const char *path;

	if (inputs.count)
		events = entries(inputs.items[0], "event*");
	dialogue->has_input = inputs.count;
	dialogue->has_events = events.count;

	if (inputs.count && !events.count)
		fputs("The keys are left out, as they have no event device. Try: modprobe evdev\n",
		      stderr);
	if (!events.count)
		return NULL;

	path = format("/dev/input/%s", last_part(events.items[0]));
	if (access(path, R_OK))
		die("no permission to read %s; " GROUP_ADVICE, path);
	return path;
}

/* Ask until the panel is mapped, or needs another mode. */
static void converse(const struct found *found, struct dialogue *dialogue)
{
	struct loan *loan = take_over(found, &dialogue->wired);
	const char *events = find_keys(found, dialogue);

	unlock_changes();
	if (dialogue->step)
		dialogue_change_mode(dialogue);
	else
		dialogue_start(dialogue);

	for (int count = 0; dialogue->topic < FINISHED; count++) {
		if (count == MAX_ANSWERS)
			die("that was more answers than any panel takes; run map on a terminal");

		light(loan, &dialogue->lit);
		if (dialogue->topic == PRESS && events)
			dialogue_pressed(dialogue, read_key(events, dialogue->prompt));
		else
			dialogue_answer(dialogue, read_answer(dialogue->prompt));
	}

	if (dialogue->topic == QUIT)
		die("stopped, with no overlay");
}

/* An added panel as it was, while another stands in its place */
static struct {
	const struct panel *panel;
	const char *text, *brightness;
	const char *stand_in;	/* that other, as text */
} original;

static void put_original_back(void)
{
	const struct panel *live;
	const char *dir, *fault;

	if (!original.panel)
		return;

	/* Someone may have added or removed the panel meanwhile. */
	lock_changes(true);
	live = live_panel(original.panel->name);
	if (!live || !same(stored_text(live), original.stand_in))
		return;

	fault = change_panel(tree_from_directory(LIVE_TREE), original.panel, false);
	if (fault)
		complain("%s", fault);

	dir = format("/sys/class/leds/%s", original.panel->name);
	write_value(dir, "message", original.text);
	write_value(dir, "brightness", original.brightness);
}

/* The lock stays until converse() has the new device, so that no clock comes between. */
static void change_modes(struct found *found, struct dialogue *dialogue, const unsigned int *modes)
{
	const char *dir = format("/sys/class/leds/%s", found->name), *fault;
	struct panel *panel = panel_for_modes(dialogue->panel, modes);

	demand_root("map");
	lock_changes(true);
	give_back();
	if (!original.panel) {
		original.panel = dialogue->panel;
		original.text = read_value(dir, "message") ?: "";
		original.brightness = read_value(dir, "brightness") ?: "1";
	}

	fault = change_panel(tree_from_directory(LIVE_TREE), panel, false);
	if (fault)
		die("%s", fault);

	original.stand_in = stored_text(live_panel(found->name) ?: panel);
	dialogue->panel = panel;
	found->device = added_device(found->name) ?: "";
}

static void offer_to_store(const struct panel *panel)
{
	const char *answer = "", *fault;

	/* With no answer, or no right to store it, the result is not lost. */
	for (int tries = 0; tries < 10 && !geteuid() && !matches(answer, "y|yes|n|no"); tries++) {
		answer = read_line(format("Store this wiring for %s? [y/n]",
					  printable(panel->name)));
		answer = lower(trim(format("%s", answer ?: "n")));
	}

	if (matches(answer, "y|yes")) {
		lock_changes(true);
		give_back();
		fault = change_panel(tree_from_directory(LIVE_TREE), panel, true);
		if (!fault) {
			original.panel = NULL;
			show_figures(panel->name);
			print_line(stderr, "It is live, and stored in %s.",
				   stored_path(panel->name));
			return;
		}
		complain("%s", fault);
	}

	print_line(stderr, "It is not stored. \"sudo aip1929ctl add FILE\" takes this text:");
	fputs(stored_text(panel), stdout);
	if (matches(answer, "y|yes"))
		exit(EXIT_FAILURE);
}

/* The modes are NULL for its present ones. */
static void map_added(struct found *found, struct dialogue *dialogue, const unsigned int *modes)
{
	struct panel *panel = (struct panel *)dialogue->panel, *result;
	unsigned int present[AIP1929_MAX_CHIPS];

	panel->force = is_forced(found->name);
	dialogue->changes_modes = true;
	atexit(put_original_back);

	/* This refuses a clock's panel. The change lets the driver scan every key, too. */
	take_over(found, &dialogue->wired);
	for (unsigned int i = 0; i < panel_chips(panel); i++)
		present[i] = present_mode(dialogue, i);
	if (modes || (panel->chip->keys && !geteuid()))
		change_modes(found, dialogue, modes ?: present);
	else
		give_back();

	for (converse(found, dialogue); dialogue->topic == OTHER_MODE; converse(found, dialogue))
		change_modes(found, dialogue, dialogue->modes);

	/* Keys that were not asked for stay as they were. */
	dialogue->panel = dialogue->has_events ? dialogue->panel : panel;
	result = panel_from_dialogue(dialogue);
	offer_to_store(result);
}

static void print_result(const struct found *found, const struct panel *panel, bool wired)
{
	struct overlay *overlay = overlay_for_node(panel, found->node,
		!same(device_bus(found->device), "platform"),
		wired ? "The wiring that \"aip1929ctl map\" found." :
			"No wiring yet: boot this, and run \"aip1929ctl map\" again.");

	if (!print_overlay(overlay))
		die("%s", last_error());
}

int run_map(const struct arguments *arguments)
{
	const char *mode = option(arguments, "--mode");
	unsigned int modes[AIP1929_MAX_CHIPS];
	struct dialogue *dialogue = allocate(sizeof(*dialogue));
	const struct panel *panel;
	struct found found;

	if (mode && !matches(mode, "[0-3]"))
		misuse("--mode takes 0 to 3, not %s", mode);

	found = find_bound_panel(first_word(arguments));
	panel = found_panel(&found);
	dialogue->panel = panel;

	for (size_t i = 0; i < COUNT(modes); i++)
		modes[i] = mode ? *mode - '0' : 0;
	if (modes[0] > chip_last_mode(panel->chip))
		die("this chip's last display mode is %u; give --mode that or less",
		    chip_last_mode(panel->chip));

	if (!found.node) {
		map_added(&found, dialogue, mode ? modes : NULL);
		return EXIT_SUCCESS;
	}

	if (mode) {
		print_result(&found, panel_for_modes(panel, modes), false);
		return EXIT_SUCCESS;
	}

	converse(&found, dialogue);
	give_back();
	if (dialogue->topic == OTHER_MODE) {
		print_line(stderr,
			   "Boot this overlay in place of the present one, and run map again.");
		print_result(&found, panel_for_modes(panel, dialogue->modes), false);
		return EXIT_REBOOT;
	}

	print_result(&found, panel_from_dialogue(dialogue), true);
	return EXIT_SUCCESS;
}
