// SPDX-License-Identifier: GPL-2.0
/* The command line. */

#include <stdlib.h>
#include <string.h>

#include "commands/command.h"
#include "util/messages.h"

static int run_help(const struct arguments *arguments);

static const struct command {
	const char *name;
	int (*run)(const struct arguments *arguments);
	size_t most_words;
	const char *options;	/* a pattern; all but --force take a value */
	const char *usage, *purpose;
} commands[] = {
	{ "add", run_add, 64, "--force", "PANEL [KEY=VALUE...] [--force]",
	  "Make a panel now, and store it for every boot." },
	{ "remove", run_remove, 1, "", "NAME", "Take an added panel down, and forget it." },
	{ "list", run_list, 0, "", "", "Print a line for each panel." },
	{ "restore", run_restore, 0, "", "", "Make each stored panel that is not there yet." },
	{ "check", run_check, 1, "", "[PANEL]", "Say why the panel is dark." },
	{ "map", run_map, 1, "--mode", "[--mode N] [PANEL] >panel.dts",
	  "Find an unknown wiring by asking what lights up, and print an overlay." },
	{ "test", run_test, 1, "--delay", "[--delay SECONDS] [PANEL]",
	  "Walk through every segment, LED and brightness level." },
	{ "import", run_import, 1, "", "[FILE] >panel.dts",
	  "Print the overlay for a TV box's OpenVFD settings." },
	{ "clock", run_clock, 1, "--format|--also", "[--format FORMAT] [--also ITEM]... [PANEL]",
	  "Show the time and drive the icons, until it is stopped." },
	{ "help", run_help, 1, "", "", "Print this text." },
};

static const char details[] =
	"\n"
	"  --force          Take pins from pinctrl, or from a panel of the device tree.\n"
	"  --mode N         Ask nothing. Print an overlay under which map reaches every\n"
	"                   key, and the pins of display mode N.\n"
	"  --delay SECONDS  Time for each step of test; 0.5 by default.\n"
	"  --format FORMAT  What clock shows, as for date(1); %H:%M by default.\n"
	"  --also ITEM      At half past each minute, also show the date, temperature,\n"
	"                   temperature=FILE or address.\n"
	"  -h, --help       Print this text.\n"
	"  --version        Print the version.\n"
	"\n"
	"For add, PANEL is a shipped panel's name, a .dts or .dtbo, or an OpenVFD file.\n"
	"The keys are stb, clk, dio, stb2, dio2, dout, label, speed, rotate and keys. A\n"
	"pin is a line's or the SoC's name, CONTROLLER:LINE, or a Pi's GPIO number:\n"
	"\n"
	"  aip1929ctl add tm1637-4-digits clk=27 dio=22\n"
	"  aip1929ctl add led-and-key stb=PC7 clk=PC8 dio=PC9\n"
	"\n"
	"Elsewhere PANEL is a panel's name, its node's name or path, or any of its files\n"
	"under /dev or /sys/class/leds. It may be left out if there is only one panel.\n"
	"\n"
	"Exit status: 0 success, 1 a fault or an error, 2 wrong usage, 3 map printed an\n"
	"overlay that must be booted before the panel can be mapped.\n";

static int run_help(const struct arguments *arguments)
{
	(void)arguments;
	for (size_t i = 0; i < COUNT(commands); i++)
		printf("%6s aip1929ctl %s%s%s\n", i ? "" : "Usage:", commands[i].name,
		       *commands[i].usage ? " " : "", commands[i].usage);

	puts("\nBring up an LED panel on the aip1929 driver.\n");
	for (size_t i = 0; i < COUNT(commands); i++)
		printf("  %-7s %s\n", commands[i].name, commands[i].purpose);

	fputs(details, stdout);
	return EXIT_SUCCESS;
}

/* NULL if there is none */
const char *first_word(const struct arguments *arguments)
{
	return arguments->words.count && *arguments->words.items[0] ? arguments->words.items[0] :
								      NULL;
}

/* Its last value, or NULL */
const char *option(const struct arguments *arguments, const char *name)
{
	const char *value = NULL;

	for (size_t i = 0; i < arguments->options.count; i++)
		value = after(after(arguments->options.items[i], name), "=") ?: value;

	return value;
}

static const struct command *find_command(const char *word)
{
	struct list names = { 0 };

	for (size_t i = 0; i < COUNT(commands); i++) {
		if (same(word, commands[i].name))
			return &commands[i];
		list_add(&names, commands[i].name);
	}

	misuse("%s; the commands are %s", word ? format("unknown command %s", word) : "no command",
	       list_join(&names, ", "));
}

int main(int count, char **words)
{
	const struct command *command = NULL;
	struct arguments arguments = { 0 };

	for (int i = 1; i < count; i++) {
		const char *word = words[i], *value = strchr(word, '=');
		const char *name = copy(word, strcspn(word, "="));

		if (matches(word, "-h|--help"))
			return run_help(&arguments);
		if (same(word, "--version"))
			return puts("aip1929ctl " VERSION) < 0;

		if (command && matches(name, command->options) && !after(word, "--force=")) {
			value = value ? value + 1 : same(name, "--force") ? "1" : words[++i];
			if (!value || !*value)
				misuse("%s needs a value", name);
			list_add(&arguments.options, format("%s=%s", name, value));
		} else if (word[0] == '-') {
			misuse("unknown option %s", word);
		} else if (!command) {
			command = find_command(word);
		} else if (arguments.words.count < command->most_words) {
			list_add(&arguments.words, word);
		} else if (command->most_words != 1) {
			misuse("%s is a word too many", word);
		} else {
			misuse("name one, not both %s and %s", list_join(&arguments.words, " "),
			       word);
		}
	}

	return (command ?: find_command(NULL))->run(&arguments);
}
