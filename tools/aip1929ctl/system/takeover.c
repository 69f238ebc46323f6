// SPDX-License-Identifier: GPL-2.0
/*
 * Taking a panel over for a while, and putting back what was there.
 *
 * Those who draw keep each other out with locks on two bytes of "message". Such locks need
 * no file of their own, take the right to write, and end with their process or the panel.
 * To close any descriptor of that file would drop them, so it is opened only once.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/process.h"
#include "system/takeover.h"
#include "util/file.h"
#include "util/messages.h"

#define MAX_MESSAGE	4096

enum { CLOCK_BYTE, DRAWING_BYTE };

struct saved_file {
	const char *path;
	struct buffer bytes;
	struct saved_file *next;
};

struct saved_led {
	const char *dir, *trigger;
	bool borrowed;
	int brightness;
	struct saved_file *settings;
	struct saved_led *next;
};

/* The panel's own LED is among them. */
struct list loan_leds(const struct loan *loan)
{
	return entries(format("%s/leds", loan->device), "*");
}

/* Unless it returns GRANTED, there is nothing to end. */
enum claim loan_open(struct loan *loan, const char *name, const char *device)
{
	struct list leds;

	*loan = (struct loan){ .name = name, .device = device, .message = -1 };
	loan->dir = format("%s/leds/%s", device, name);

	leds = loan_leds(loan);
	for (size_t i = 0; i < leds.count; i++)
		if (access(format("%s/brightness", leds.items[i]), W_OK) && errno == EACCES)
			return NO_PERMISSION;

	if (!access(format("%s/display_ram", loan->dir), W_OK))
		loan->message = open(format("%s/message", loan->dir), O_RDWR | O_CLOEXEC);

	return loan->message >= 0 ? GRANTED : errno == EACCES ? NO_PERMISSION : GONE;
}

/*
 * Return the process that has the byte, or 0. Anybody may take a read lock, so those do
 * not count.
 */
static pid_t lock(const struct loan *loan, int byte, bool take)
{
	struct flock range = {
		.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1
	};

	if (take && !fcntl(loan->message, F_SETLK, &range))
		return 0;
	if (fcntl(loan->message, F_GETLK, &range) || range.l_type != F_WRLCK)
		return 0;

	/* One of another container has no number here. */
	return range.l_pid ?: -1;
}

/* Get the right to draw and save the picture, or else describe who has it. */
enum claim loan_claim(struct loan *loan, bool for_clock, const char **holder)
{
	pid_t clock = lock(loan, CLOCK_BYTE, for_clock);
	pid_t other = clock ? 0 : lock(loan, DRAWING_BYTE, true);
	struct stat process;
	ssize_t size;

	if (clock || other) {
		bool foreign = !stat(format("/proc/%d", clock), &process) &&
			       process.st_uid != geteuid();

		*holder = format("%s has %s, as process %d",
				 other	 ? "another map or test" :
				 foreign ? "another user's clock" :
					   "a clock",
				 loan->name, clock ?: other);
		return clock ? CLOCK_HAS_IT : OTHER_HAS_IT;
	}

	/* The RAM of a chip that is gone cannot be read, and so is not put back. */
	loan->ram = read_bytes(format("%s/display_ram", loan->dir));
	loan->text.text = allocate(MAX_MESSAGE);
	loan->shown = allocate(MAX_MESSAGE);
	size = pread(loan->message, loan->text.text, MAX_MESSAGE, 0);
	loan->text.size = size < 0 ? 0 : size;
	return size < 0 ? GONE : GRANTED;
}

/* An open file does not outlive an unbind. */
bool loan_is_alive(const struct loan *loan)
{
	char byte;

	return loan->message >= 0 && pread(loan->message, &byte, 1, 0) >= 0;
}

/* If someone else has written since, theirs is the text to put back. */
bool loan_show(struct loan *loan, const char *text)
{
	char now[MAX_MESSAGE + 1] = "";
	ssize_t size = pread(loan->message, now, MAX_MESSAGE, 0);

	if (size > 0 && *loan->shown && !same(now, loan->shown)) {
		memcpy(loan->text.text, now, size);
		loan->text.size = size;
	}

	snprintf(loan->shown, MAX_MESSAGE, "%s\n", text);
	return pwrite(loan->message, loan->shown, strlen(loan->shown), 0) >= 0;
}

static struct saved_file *save_file(const char *path, struct saved_file *next)
{
	struct saved_file *file = allocate(sizeof(*file));

	*file = (struct saved_file){ path, read_bytes(path), next };
	return file;
}

static void restore_files(const struct saved_file *file)
{
	for (; file; file = file->next)
		if (file->bytes.size)
			write_bytes(file->path, file->bytes.text, file->bytes.size);
}

void loan_save_font(struct loan *loan, const char *path)
{
	loan->font = save_file(path, NULL);
}

const char *led_trigger(const char *led)
{
	const char *start = strchr(read_value(led, "trigger") ?: "", '[');

	return start ? copy(start + 1, strcspn(start + 1, "]")) : "none";
}

static struct saved_led *saved_led(const struct loan *loan, const char *led)
{
	struct saved_led *saved = loan->leds;

	while (saved && !same(saved->dir, led))
		saved = saved->next;

	return saved;
}

/* Make room for an LED that may be borrowed later. */
void reserve_led(struct loan *loan, const char *led)
{
	struct saved_led *saved = allocate(sizeof(*saved));

	*saved = (struct saved_led){ .dir = led, .trigger = "none", .next = loan->leds };
	loan->leds = saved;
}

bool is_reserved(const struct loan *loan, const char *led)
{
	return saved_led(loan, led);
}

bool is_borrowed(const struct loan *loan, const char *led)
{
	const struct saved_led *saved = saved_led(loan, led);

	return saved && saved->borrowed;
}

/*
 * Save a reserved LED's brightness, its trigger and the trigger's settings, and stop
 * the trigger. For one without a trigger, this keeps nothing new in the pool.
 */
void borrow_led(struct loan *loan, const char *led)
{
	struct saved_led *saved = saved_led(loan, led);
	struct list files = entries(led, "*");
	struct saved_file **file;

	if (!saved || saved->borrowed)
		return;

	saved->borrowed = true;
	saved->brightness = atoi(read_value(led, "brightness") ?: "");
	if (same(led_trigger(led), "none"))
		return;

	saved->trigger = led_trigger(led);
	while (files.count--)
		if (!matches(last_part(files.items[files.count]), "message|acknowledges"))
			saved->settings = save_file(files.items[files.count], saved->settings);
	write_value(led, "trigger", "none");

	/* The trigger's files are those that went with it. */
	for (file = &saved->settings; *file;) {
		if (access((*file)->path, F_OK))
			file = &(*file)->next;
		else
			*file = (*file)->next;
	}
}

static void restore_picture(const struct loan *loan)
{
	struct saved_file ram = { .path = format("%s/display_ram", loan->dir), .bytes = loan->ram };
	bool has_text = loan->text.size > 1;

	/* Any text, even an empty one, wipes digits that were drawn through display_ram. */
	restore_files(loan->font);
	restore_files(has_text ? &ram : NULL);
	if (pwrite(loan->message, loan->text.text, loan->text.size, 0) >= 0)
		restore_files(has_text ? NULL : &ram);
}

static void restore_led(const struct loan *loan, const char *led)
{
	const struct saved_led *saved = saved_led(loan, led);

	if (saved && saved->borrowed) {
		write_value(led, "trigger", "none");
		write_value(led, "brightness", format("%d", saved->brightness));
		write_value(led, "trigger", saved->trigger);
		restore_files(saved->settings);
	} else if (same(led_trigger(led), "none")) {
		/* Its owner may have switched it since the RAM was saved. */
		write_value(led, "brightness", read_value(led, "brightness") ?: "0");
	}
}

void loan_end(struct loan *loan)
{
	if (loan->text.text && loan_is_alive(loan)) {
		struct list leds = loan_leds(loan);

		restore_picture(loan);
		for (size_t i = 0; i < leds.count; i++)
			restore_led(loan, leds.items[i]);
	}

	if (loan->message >= 0)
		close(loan->message);
	*loan = (struct loan){ .message = -1 };
}

static struct loan taken = { .message = -1 };

/* Before the end, if need be */
void give_back(void)
{
	loan_end(&taken);
}

/*
 * Take a panel until the program ends, at full brightness, and get the bits that
 * its chips can light in their present display modes.
 */
struct loan *take_over(const struct found *found, struct bits *wired)
{
	enum claim claim = loan_open(&taken, found->name, found->device);
	const char *holder = "";
	struct list leds;

	catch_signals();
	if (claim == GRANTED)
		claim = loan_claim(&taken, false, &holder);

	if (claim == NO_PERMISSION)
		die("no permission to write to %s; " GROUP_ADVICE, found->name);
	if (claim == CLOCK_HAS_IT)
		die("%s; end it, or its service with: sudo systemctl stop aip1929-clock", holder);
	if (claim == OTHER_HAS_IT)
		die("%s; end that first", holder);
	if (claim == GONE || !taken.ram.size || taken.ram.size > sizeof(wired->bytes))
		die("cannot read the RAM of %s; \"aip1929ctl check\" says why", found->name);

	atexit(give_back);
	leds = loan_leds(&taken);
	for (size_t i = 0; i < leds.count; i++) {
		reserve_led(&taken, leds.items[i]);
		borrow_led(&taken, leds.items[i]);
	}

	/* The driver drops the bits that have no pin. */
	memset(wired, 0xff, sizeof(*wired));
	light(&taken, wired);
	*wired = lit_bits(&taken);
	put(taken.dir, "brightness", read_value(taken.dir, "max_brightness") ?: "1");
	return &taken;
}

static noreturn void lost(const char *dir, const char *name)
{
	die("%s/%s: %s; \"aip1929ctl check\" says why", dir, name, strerror(errno));
}

void put(const char *dir, const char *name, const char *value)
{
	if (!write_value(dir, name, value))
		lost(dir, name);
}

void light(const struct loan *loan, const struct bits *bits)
{
	if (!write_bytes(format("%s/display_ram", loan->dir), bits->bytes, loan->ram.size))
		lost(loan->dir, "display_ram");
}

struct bits lit_bits(const struct loan *loan)
{
	struct buffer ram = read_bytes(format("%s/display_ram", loan->dir));
	struct bits bits = { 0 };

	if (!ram.text || ram.size > sizeof(bits.bytes))
		lost(loan->dir, "display_ram");
	memcpy(bits.bytes, ram.text, ram.size);
	return bits;
}

/* As wait_for(), with one file or none. A signal ends the program as a shell would report it. */
void pause_for(struct pollfd *file, double seconds)
{
	int number = wait_for(file, !!file, seconds);

	if (number)
		exit(128 + number);
}
