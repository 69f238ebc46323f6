// SPDX-License-Identifier: GPL-2.0
/* OpenVFD's settings, from its .conf file, from modprobe.d or from its node. */

#include <string.h>

#include "formats/openvfd-settings.h"
#include "formats/read-node.h"
#include "util/messages.h"

#define NO_SUCH_PIN	0xff

const char *const openvfd_pin_fields[ROLES] = { "vfd_gpio_stb", "vfd_gpio_clk", "vfd_gpio_dat" };

static const char *const names[] = {
	"vfd_gpio_stb", "vfd_gpio_clk", "vfd_gpio_dat", "vfd_gpio_chip_name", "vfd_chars",
	"vfd_dot_bits", "vfd_display_type", "functions",
};

/* What follows each name's "=" */
struct fields {
	struct openvfd box;
	char *values[COUNT(names)];
	unsigned int lines[COUNT(names)];
	const char *fault;
};

void openvfd_refuse(const struct openvfd *box, const char *field, const char *why)
{
	die("%s: %s: %s; compare it with the box's file in OpenVFD's vfd-configurations",
	    box->source, field, why);
}

static size_t index_of(const char *name)
{
	size_t i = 0;

	while (i < COUNT(names) && !same(names[i], name))
		i++;

	return i;
}

/* As in a shell, the last one counts. */
static void assign(struct fields *fields, char *text, unsigned int line)
{
	size_t i = index_of(trim(strsep(&text, "=")));

	if (text && i < COUNT(names)) {
		fields->values[i] = trim(text);
		fields->lines[i] = line;
	}
}

/* The words after "options openvfd", in which a quote keeps its spaces */
static void assign_options(struct fields *fields, char *text, unsigned int line)
{
	bool quoted = false;

	for (char *word = text, *at = text; word; at++) {
		quoted ^= *at == '"' || *at == '\'';
		if (*at && (*at != ' ' || quoted))
			continue;
		if (*word == '#')
			return;

		text = *at ? at + 1 : NULL;
		*at = '\0';
		assign(fields, word, line);
		word = text;
	}
}

/* What follows a first word, or NULL */
static char *after_word(char *text, const char *word)
{
	size_t size = strlen(word);

	if (!after(text, word) || text[size] != ' ')
		return NULL;

	return text + size + strspn(text + size, " ");
}

static void read_fields(struct fields *fields, char *text)
{
	for (unsigned int number = 1; text; number++) {
		char *end, *line, *options;
		unsigned int first = number;

		text += strspn(text, " ");
		while (after(text, "options ") && (end = strchr(text + strlen("options"), '\n')) &&
		       end[-1] == '\\' && number - first < 64) {
			memset(end - 1, ' ', 2);
			number++;
		}

		line = strsep(&text, "\n");
		options = after_word(after_word(line, "options"), "openvfd");
		if (options)
			assign_options(fields, options, first);
		else
			assign(fields, after_word(line, "export") ?: line, first);
	}
}

bool text_has_openvfd(char *text)
{
	struct fields fields = { 0 };

	read_fields(&fields, format("%s", text));
	return fields.values[index_of("vfd_display_type")];
}

static bool note_fault(struct fields *fields, const char *name, const char *why)
{
	unsigned int line = fields->lines[index_of(name)];

	fields->fault = line ? format("%s, in line %u", why, line) : why;
	return false;
}

/* A value without its quotes and its comment; or NULL, with the cause in "fault" */
static char *text_of(struct fields *fields, const char *name)
{
	const char *value = fields->values[index_of(name)];
	char *text, *end;

	if (!value) {
		note_fault(fields, name, "missing");
		return NULL;
	}

	text = format("%s", value);
	if (*text != '\'' && *text != '"') {
		for (end = text + strcspn(text, "#"); end > text && strchr(" ;", end[-1]);)
			end--;
		*end = '\0';
		return text;
	}

	end = strchr(text + 1, *text);
	if (!end || !strchr("#", end[1 + strspn(end + 1, " ;")])) {
		note_fault(fields, name, end ? "only a comment may follow the closing quote" :
					 "the closing quote is missing");
		return NULL;
	}

	*end = '\0';
	return trim(text + 1);
}

static char *optional_text_of(struct fields *fields, const char *name)
{
	char *text = fields->values[index_of(name)] ? text_of(fields, name) : copy("", 0);

	if (!text)
		openvfd_refuse(&fields->box, name, fields->fault);
	return text;
}

/* Any numbers after the first few mean nothing. */
static bool numbers_of(struct fields *fields, const char *name, unsigned int *list, size_t count,
		       unsigned int most)
{
	char *text = text_of(fields, name);
	size_t found = 0;

	if (!text)
		return false;

	for (; text && *text; found++) {
		const char *word = trim(strsep(&text, ","));
		unsigned int number;

		if (!parse_number(word, &number))
			return note_fault(fields, name, format("\"%.20s\" is not a number", word));
		if (word[0] == '0' && !strpbrk(word, "xX") && number > 9)
			return note_fault(fields, name, format("%.20s may be octal or decimal; %s", word,
							 "write it without the first 0"));
		if (found < count && number > most)
			return note_fault(fields, name, format("%.20s is more than %u", word, most));
		if (found < count)
			list[found] = number;
	}

	return found >= count ||
	       note_fault(fields, name, format("needs %zu numbers, but has %zu", count, found));
}

static void demand(struct fields *fields, const char *name, unsigned int *list, size_t count,
		   unsigned int most)
{
	if (!numbers_of(fields, name, list, count, most))
		openvfd_refuse(&fields->box, name, fields->fault);
}

/* The symbol of the one controller that has all pins, or NULL */
static const char *named_controller(struct fields *fields)
{
	const char *name = optional_text_of(fields, "vfd_gpio_chip_name");

	if (!*name || matches(name, "gpio[0-9]"))
		return *name ? name : NULL;
	if (matches(name, "periphs-banks|aobus-banks"))
		return name[0] == 'a' ? "gpio_ao" : "gpio";

	/* Allwinner's second controller, from port L on, is at one of two addresses. */
	if (name[0] != '.' && same(name + strspn(name, "0123456789abcdef"), ".pinctrl"))
		return matches(name, "7022000.*|1f02c00.*") ? "r_pio" : "pio";

	note_fault(fields, "vfd_gpio_chip_name", format("\"%.40s\" is no GPIO chip that I know", name));
	openvfd_refuse(&fields->box, "vfd_gpio_chip_name", fields->fault);
}

static bool read_pin(struct fields *fields, enum role role, const char *symbol)
{
	static const char *const banks[] = {
		"gpio", "gpio_ao", "gpio0", "gpio1", "gpio2", "gpio3"
	};
	const char *name = openvfd_pin_fields[role];
	unsigned int numbers[3] = { 0 };

	if (!numbers_of(fields, name, numbers, COUNT(numbers), 1023))
		return false;
	if (numbers[2] == NO_SUCH_PIN)
		return note_fault(fields, name, "flags 0xFF mean no pin, but the chip needs this one");
	if (!symbol && numbers[0] >= COUNT(banks))
		return note_fault(fields, name, format("there is no bank %u", numbers[0]));

	fields->box.pins[role] = (struct pin){
		.symbol = symbol ?: banks[numbers[0]],
		.line = numbers[1],
		.flags = numbers[2] & PIN_PULL_UP,
	};
	return true;
}

/* The text is read, and never run. */
struct openvfd openvfd_from_text(const char *source, char *text)
{
	struct fields fields = { .box.source = source };
	struct openvfd *box = &fields.box;
	unsigned int display[4] = { 0 };
	const char *symbol;

	read_fields(&fields, text);
	demand(&fields, "vfd_display_type", display, COUNT(display), 255);
	box->type = display[0];
	box->flags = display[2];
	box->controller = display[3];

	/* An LCD's file need not have the rest. */
	if (box->controller > 6)
		return *box;

	demand(&fields, "vfd_chars", box->chars, COUNT(box->chars), 7);
	demand(&fields, "vfd_dot_bits", box->dots, COUNT(box->dots), 7);
	box->functions = split(lower(optional_text_of(&fields, "functions")), " ,");

	symbol = named_controller(&fields);
	for (enum role role = STB; role <= DIO; role++)
		if (!read_pin(&fields, role, symbol))
			box->pin_faults[role] = fields.fault;

	return *box;
}

/* The first node from top on that has settings. Most have only their compatible. */
struct node *openvfd_node(const struct node *top)
{
	struct node *node = (struct node *)top;

	while (node && !(is_openvfd_node(node) && node_property(node, "openvfd_gpio_clk")))
		node = node_walk(node, top);

	return node;
}

static void read_bytes_of(struct openvfd *box, const struct node *node, const char *name,
			  unsigned int *list, size_t count)
{
	const struct property *bytes = node_property(node, name);

	if (!bytes || bytes->size < count)
		openvfd_refuse(box, name, bytes ? format("needs %zu bytes", count) : "missing");

	for (size_t i = 0; i < count; i++) {
		list[i] = (unsigned char)bytes->value[i];
		if (list[i] > 7)
			openvfd_refuse(box, name, format("%u is more than 7", list[i]));
	}
}

struct openvfd openvfd_from_node(const char *source, const struct node *node)
{
	const struct property *display = node_property(node, "openvfd_display_type");
	struct openvfd box = { .source = source };

	if (!display || display->size != 4)
		openvfd_refuse(&box, "openvfd_display_type",
			       display ? "must be one cell" : "missing");
	box.type = property_cell(display, 0) & 0xff;
	box.flags = property_cell(display, 0) >> 16 & 0xff;
	box.controller = property_cell(display, 0) >> 24;

	read_bytes_of(&box, node, "openvfd_chars", box.chars, COUNT(box.chars));
	read_bytes_of(&box, node, "openvfd_dot_bits", box.dots, COUNT(box.dots));

	for (enum role role = STB; role <= DIO; role++) {
		const char *name = format("open%s", openvfd_pin_fields[role]);
		struct references gpios = node_references(node, node_property(node, name));

		/* OpenVFD inverts no line, whatever its flags. */
		box.pins[role] = pin_from_tree(&gpios.items[0]);
		box.pins[role].flags &= PIN_PULL_UP;
		if (!box.pins[role].path)
			box.pin_faults[role] = format("the node's %s names no GPIO", name);
	}

	return box;
}
