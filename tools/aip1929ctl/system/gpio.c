// SPDX-License-Identifier: GPL-2.0
/* The system's GPIO controllers, and from a user's word or a file's pin to a line of one. */

#include <ctype.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <unistd.h>

#include "system/gpio.h"
#include "system/lookup.h"
#include "tree/soc.h"
#include "util/file.h"
#include "util/messages.h"

#define DEBUGFS		"/sys/kernel/debug"
#define PI_HEADERS	"pinctrl-bcm2835|pinctrl-bcm2711|pinctrl-rp1"
#define R_PIO		"7022000.pinctrl|1f02c00.pinctrl"

static bool ask(const char *name, unsigned long request, void *answer)
{
	int fd = open(format("/dev/%s", name), O_RDONLY | O_CLOEXEC);
	bool good = fd >= 0 && !ioctl(fd, request, answer);

	if (fd >= 0)
		close(fd);
	return good;
}

/* It has the controllers that we may open. The tree may be NULL. */
struct board board_read(const struct node *tree)
{
	struct list chips = entries("/sys/bus/gpio/devices", "gpiochip*");
	struct board board = { .tree = tree };

	while (chips.count--) {
		struct controller *controller = allocate(sizeof(*controller));
		const char *name = last_part(chips.items[chips.count]);
		struct gpiochip_info info = { 0 };

		if (!ask(name, GPIO_GET_CHIPINFO_IOCTL, &info))
			continue;

		*controller = (struct controller){
			name, format("%s", info.label), info.lines,
			device_node(tree, chips.items[chips.count]), board.controllers,
		};
		board.controllers = controller;
	}

	return board;
}

const struct controller *controller_by_label(const struct board *board, const char *label)
{
	const struct controller *each = board->controllers;

	while (each && !same(each->label, label))
		each = each->next;

	return each;
}

static const struct controller *controller_like(const struct board *board, const char *pattern)
{
	const struct controller *each = board->controllers;

	while (each && !matches(each->label, pattern))
		each = each->next;

	return each;
}

const struct controller *controller_at(const struct board *board, const struct node *node)
{
	const struct controller *each = node ? board->controllers : NULL;

	while (each && each->node != node)
		each = each->next;

	return each;
}

/* The name under which a line was requested, or NULL */
const char *line_consumer(const struct controller *controller, unsigned int line)
{
	struct gpio_v2_line_info info = { .offset = line };

	ask(controller->name, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	return *info.consumer ? format("%s", info.consumer) : NULL;
}

/* Where debugfs is not mounted, mount it for this process alone. */
static struct list pin_controllers(void)
{
	if (!entries(DEBUGFS, "*").count && exists(DEBUGFS, ".") && !unshare(CLONE_NEWNS) &&
	    !mount("", "/", "", MS_REC | MS_SLAVE, NULL))
		mount("debugfs", DEBUGFS, "debugfs", 0, NULL);

	return entries(DEBUGFS "/pinctrl", "*");
}

/*
 * A line of pinctrl's "pins" is "pin 230 (PH6) 230:300b000.pinctrl ". Return the
 * controller, and cut the text after the pin's name and its bracket.
 */
static const struct controller *parse_pin(const struct board *board, char *text, unsigned int *line)
{
	char *end = strchr(text, ')'), *label = NULL;

	if (!end || end[1] != ' ')
		return NULL;

	*line = strtoul(end + 2, &label, 10);
	for (const struct controller *each = board->controllers; each; each = each->next) {
		if (after(format("%s ", label), format(":%s ", each->label))) {
			end[1] = '\0';
			return each;
		}
	}

	return NULL;
}

/* What follows a pin's name in "pinmux-pins", to the device that has its function, or NULL */
static const char *parse_owner(const char *text)
{
	const char *end = strstr(text, " function "), *start = after(text, "device ") ?: text;
	const char *gpio = strstr(text, " (GPIO UNCLAIMED)");

	if (!end || after(text, "(MUX UNCLAIMED)") || after(text, "UNCLAIMED") ||
	    after(text, "GPIO "))
		return NULL;

	return format("%.*s, for %s", (int)(gpio ? (size_t)(gpio - start) : strcspn(start, " ")),
		      start, copy(end + 10, strcspn(end + 10, "\n ")));
}

/* The device to which pinctrl has given a line's pin, and what for; or NULL */
const char *pinctrl_owner(const struct controller *controller, unsigned int line)
{
	struct board board = { .controllers = allocate(sizeof(*controller)) };
	struct list dirs = pin_controllers();

	board.controllers->label = controller->label;
	for (size_t i = 0; i < dirs.count; i++) {
		struct list pins = split(read_value(dirs.items[i], "pins") ?: "", "\n");

		for (size_t n = 0; n < pins.count; n++) {
			char *pin = format("%s", pins.items[n]);
			const char *owners, *entry;
			unsigned int number;

			if (!parse_pin(&board, pin, &number) || number != line)
				continue;

			owners = format("\n%s", read_value(dirs.items[i], "pinmux-pins") ?: "");
			entry = strstr(owners, format("\n%s: ", pin));
			if (entry)
				entry += strlen(pin) + 3;
			return entry ? parse_owner(copy(entry, strcspn(entry, "\n"))) : NULL;
		}
	}

	return NULL;
}

static const struct controller *pi_header(const struct board *board)
{
	return controller_like(board, PI_HEADERS) ?:
	       node_is(board->tree, PI_BOARDS) ?
	       controller_at(board, node_by_symbol(board->tree, "gpio")) : NULL;
}

/* The controller that a SoC's tree has this symbol for, by the labels of its driver */
static const struct controller *soc_controller(const struct board *board, const char *symbol)
{
	if (matches(symbol, "gpio|gpio_ao"))
		return controller_like(board,
				       symbol[4] ? "aobus-banks" : "periphs-banks|cbus-banks");
	if (same(symbol, "r_pio"))
		return controller_like(board, R_PIO);
	if (same(symbol, "pio"))
		return controller_like(board, "1c20800.pinctrl|300b000.pinctrl|2000000.pinctrl");

	return matches(symbol, "gpio[0-9]") ? controller_by_label(board, symbol) : NULL;
}

static bool is_soc_of(const struct node *tree, const char *symbol)
{
	return node_is(tree, matches(symbol, "gpio|gpio_ao") ? "amlogic,*" :
			     matches(symbol, "pio|r_pio") ? "allwinner,*" : "rockchip,*");
}

static const char *labels(const struct board *board)
{
	struct list names = { 0 };

	for (const struct controller *each = board->controllers; each; each = each->next)
		list_add(&names, format("%s (%s)", each->label, each->name));

	return names.count ? format("the controllers are %s", list_join(&names, ", ")) :
			     "this system has no GPIO controller";
}

/* The kernel finds a controller by its label alone. */
static struct pin pin_on(const struct board *board, const struct controller *controller,
			 unsigned int line)
{
	if (line >= controller->lines)
		die("%s has no line %u; its lines are 0 to %u", controller->label, line,
		    controller->lines - 1);

	for (const struct controller *each = board->controllers; each; each = each->next)
		if (each != controller && same(each->label, controller->label))
			die("%s and %s are both labelled %s, %s", controller->name, each->name,
			    each->label, "so a panel cannot tell them apart; take one away");

	return (struct pin){ .label = controller->label, .line = line };
}

static const struct controller *by_line_name(const struct board *board, const char *word,
					     unsigned int *line)
{
	const struct controller *found = NULL;

	for (const struct controller *each = board->controllers; each; each = each->next) {
		for (unsigned int i = 0; i < each->lines; i++) {
			struct gpio_v2_line_info info = { .offset = i };

			if (!ask(each->name, GPIO_V2_GET_LINEINFO_IOCTL, &info) ||
			    strcasecmp(info.name, word))
				continue;
			if (found)
				die("both %s:%u and %s:%u are called %s; give one of those",
				    found->label, *line, each->label, i, word);
			found = each;
			*line = i;
		}
	}

	return found;
}

/* pinctrl has most SoCs' names. Rockchip's are only in its manuals, and Allwinner's are regular. */
static const struct controller *by_soc_name(const struct board *board, const char *word,
					    unsigned int *line)
{
	const char *name = lower(format("%s", word)), *symbol;
	struct list dirs = pin_controllers();

	for (size_t i = 0; i < dirs.count; i++) {
		struct list pins = split(read_value(dirs.items[i], "pins") ?: "", "\n");

		for (size_t n = 0; n < pins.count; n++) {
			char *pin = format("%s", pins.items[n]);
			const struct controller *controller = parse_pin(board, pin, line);

			if (controller && same(strchr(lower(pin), '('), format("(%s)", name)))
				return controller;
		}
	}

	if (matches(name, "gpio[0-9]_[a-d][0-7]")) {
		symbol = copy(name, 5);
		*line = 8 * (name[6] - 'a') + name[7] - '0';
	} else if (matches(name, "p[a-n][0-9]|p[a-n][0-2][0-9]|p[a-n]3[01]")) {
		symbol = name[1] >= 'l' ? "r_pio" : "pio";
		*line = 32 * (name[1] - (name[1] >= 'l' ? 'l' : 'a')) + atoi(name + 2);
	} else {
		return NULL;
	}

	return soc_controller(board, symbol) ?: is_soc_of(board->tree, symbol) ?
	       controller_at(board, controller_for(board->tree, symbol)) : NULL;
}

/* It has no flags. */
struct pin pin_by_word(const struct board *board, const char *word)
{
	const char *colon = strrchr(word, ':');
	const struct controller *found = NULL;
	unsigned int line = 0;

	if (parse_number(word, &line)) {
		found = board->controllers && !board->controllers->next ? board->controllers :
									  pi_header(board);
		if (!found)
			die("%s: this is no Raspberry Pi, so give " PIN_FORMS "; %s", word,
			    labels(board));
		if (found == pi_header(board) && line > 27)
			die("%s: a Raspberry Pi's header has GPIO 0 to 27; give %s", word,
			    "a GPIO's number, not its place on the header");
	} else if (colon && parse_number(colon + 1, &line)) {
		for (const struct controller *each = board->controllers; each; each = each->next)
			if (!strcasecmp(each->label, copy(word, colon - word)) ||
			    (!found && !strcasecmp(each->name, copy(word, colon - word))))
				found = each;
	}

	found = found ?: by_line_name(board, word, &line) ?: by_soc_name(board, word, &line);
	if (!found)
		die("there is no pin %s; give " PIN_FORMS "; %s", word, labels(board));
	return pin_on(board, found, line);
}

static const struct controller *own_controller(const struct board *board, const struct panel *panel,
					       const struct pin *pin)
{
	bool for_pi = false, for_this = !panel->boards.count;

	for (size_t i = 0; i < panel->boards.count; i++) {
		for_pi |= matches(panel->boards.items[i], PI_BOARDS);
		for_this |= node_is(board->tree, panel->boards.items[i]);
	}

	if (pin->label)
		return controller_by_label(board, pin->label);
	if (for_pi)
		return same(pin->symbol, "gpio") ? pi_header(board) : NULL;
	if (pin->path && for_this)
		return controller_at(board, node_at(board->tree, pin->path));

	/* Another SoC of the same maker has the same labels, for other pins. */
	if (!pin->symbol || (!for_this && is_soc_of(board->tree, pin->symbol)))
		return NULL;

	/* Other makers' trees have the same symbols. */
	if (panel->of_a_box ? is_soc_of(board->tree, pin->symbol) : for_this)
		return controller_at(board, controller_for(board->tree, pin->symbol)) ?:
		       soc_controller(board, pin->symbol);

	return soc_controller(board, pin->symbol);
}

/* Give a file's own pin its label, if the file is for this SoC. */
bool locate_pin(const struct board *board, const struct panel *panel, struct pin *pin)
{
	const struct controller *controller = own_controller(board, panel, pin);

	if (controller)
		pin->label = pin_on(board, controller, pin->line).label;
	return controller;
}

/* The label of one that a panel needs and the system lacks, or NULL */
const char *missing_controller(const struct board *board, const struct panel *panel)
{
	for (enum role role = 0; role < ROLES; role++)
		for (unsigned int i = 0; i < panel->pins[role].count; i++)
			if (!controller_by_label(board, panel->pins[role].items[i].label))
				return panel->pins[role].items[i].label;

	return NULL;
}
