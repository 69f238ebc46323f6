// SPDX-License-Identifier: GPL-2.0
/* What the clock shows besides the time: each item in turn, from half past the minute. */

#include <stdlib.h>
#include <sys/stat.h>

#include "clock/items.h"
#include "system/events.h"
#include "system/host.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

#define FIRST_SECOND	30
/* A sensor on 1-wire takes most of a second to read, which must not hold up the time. */
#define LAST_SECOND	58
#define STILL_SECONDS	3
#define DEGREE		"\xc2\xb0"

bool items_add(struct items *items, const char *item)
{
	list_add(&items->list, item);
	return matches(item, "date|temperature|temperature=?*|address") ||
	       fail("--also takes date, temperature, temperature=FILE or address, not %s", item);
}

/* A dot takes a digit unless all have points. On a colon it would look like a time. */
static int width(const struct icons *icons, const char *text)
{
	int count = 0;

	for (; *text; text++)
		count += (*text & 0xc0) != 0x80 && (*text != '.' || !icons->points);

	return count;
}

/* Return the first of the texts that fits, or else the last. */
static const char *best_of(const struct icons *icons, const char *choices)
{
	struct list texts = split(choices, " ");
	size_t i = 0;

	while (i + 1 < texts.count && width(icons, texts.items[i]) > icons->digits)
		i++;

	return texts.count ? texts.items[i] : NULL;
}

static const char *date(const struct icons *icons, time_t now)
{
	struct tm local;

	localtime_r(&now, &local);

	/* Four figures around a blinking colon would be read as a time. */
	if (icons_colon_runs_on(icons))
		return format_time("%d-%m", &local);
	return best_of(icons, format_time("%d.%m.%Y %d.%m.%y %d.%m %d%m", &local));
}

/* The file holds millidegrees. The path may be NULL. */
static const char *temperature(const struct icons *icons, const char *path)
{
	unsigned int size, tenths, whole;
	const char *text, *fine, *round;
	struct buffer file;
	struct stat facts;

	/* A pipe could keep the clock waiting for ever. */
	if (!path || stat(path, &facts) || !S_ISREG(facts.st_mode))
		return NULL;

	file = read_bytes(path);
	text = file.size ? trim(decode_text(file)) : "";
	if (!matches(text, "[-0-9]*") || matches(text, "?*[!0-9]*|????????*|-"))
		return NULL;

	size = abs(atoi(text));
	tenths = (size + 50) / 100;
	whole = (size + 500) / 1000;
	fine = format("%s%u.%u" DEGREE, *text == '-' && tenths ? "-" : "", tenths / 10,
		      tenths % 10);
	round = format("%s%u", *text == '-' && whole ? "-" : "", whole);
	return best_of(icons, format("%sC %s %s" DEGREE "C %s" DEGREE " %s", fine, fine, round,
				     round, round));
}

static void start_item(struct items *items, const struct icons *icons, const char *item, double now)
{
	const char *text = same(item, "date") ? date(icons, now) :
			   same(item, "address") ? default_address() :
			   temperature(icons, after(item, "temperature=") ?: thermal_file());
	double step = display_number(icons->display, "scroll_step_ms") / 1000.0;
	bool scrolls = text && width(icons, text) > icons->digits && step > 0;

	if (!text)
		return;

	/* A gap shows where a scrolling text ends. */
	snprintf(items->text, sizeof(items->text), "%s%s", text, scrolls ? "  " : "");
	items->since = now;
	items->until = wall_time() + (scrolls ? step * width(icons, items->text) : STILL_SECONDS);
}

/* The item to show now, or NULL for the time. @due is brought forward to the next change. */
const char *items_text(struct items *items, const struct icons *icons, double now, double *due)
{
	time_t minute = (time_t)now / 60 * 60;
	double second = now - minute;

	if (!items->list.count)
		return NULL;

	/* A clock that joins a round late begins with the time. */
	if (minute != items->minute || second < FIRST_SECOND || now < items->since) {
		items->minute = minute;
		items->next = second < FIRST_SECOND + 1 ? 0 : items->list.count;
		items->since = 0;
		items->until = 0;
	}

	if (second < FIRST_SECOND) {
		*due = *due < minute + FIRST_SECOND ? *due : minute + FIRST_SECOND;
		return NULL;
	}

	while (now >= items->until && items->next < items->list.count && second < LAST_SECOND)
		start_item(items, icons, items->list.items[items->next++], now);
	if (now >= items->until)
		return NULL;

	*due = *due < items->until ? *due : items->until;
	return items->text;
}
