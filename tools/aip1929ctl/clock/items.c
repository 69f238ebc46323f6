// SPDX-License-Identifier: GPL-2.0
/* What the clock shows besides the time: each item in turn, from half past the minute. */

#include <arpa/inet.h>
#include <limits.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "clock/items.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

#define FIRST_SECOND	30
/* A sensor on 1-wire takes most of a second to read, which must not hold up the time. */
#define LAST_SECOND	58
#define STILL_SECONDS	3
#define DEGREE		"\xc2\xb0"

void also_add(struct also *also, const char *item)
{
	if (!matches(item, "date|temperature|temperature=?*|address"))
		misuse("--also takes date, temperature, temperature=FILE or address, not %s", item);

	list_add(&also->items, item);
}

/* A dot counts as a digit where it may find no point: on a colon it would look like a time. */
static int width(const struct icons *icons, const char *text)
{
	int count = 0;

	for (; *text; text++)
		count += (*text & 0xc0) != 0x80 && (*text != '.' || !icons->points);

	return count;
}

/* The first that fits, or else the last */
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

	/* Around a blinking colon, four figures are a time. */
	if (icons_colon_runs_on(icons))
		return format_time("%d-%m", &local);
	return best_of(icons, format_time("%d.%m.%Y %d.%m.%y %d.%m %d%m", &local));
}

/* The path is NULL for the first thermal zone. */
static const char *temperature(const struct icons *icons, const char *path)
{
	struct list zones = entries("/sys/class/thermal", "thermal_zone*");
	unsigned int size, tenths, whole;
	const char *text, *fine, *round;
	struct buffer file;
	struct stat facts;

	if (!path && zones.count)
		path = format("%s/temp", zones.items[0]);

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

/* That of the interface whose default route has the lowest metric */
static const char *address(void)
{
	struct list routes = split(read_bytes("/proc/net/route").text ?: "", "\n");
	enum { NAME, METRIC = 6, MASK };
	struct ifreq request = { 0 };
	struct sockaddr_in found;
	long long best = LLONG_MAX;
	int fd, error;

	for (size_t i = 0; i < routes.count; i++) {
		struct list words = split(routes.items[i], "\t ");

		if (words.count > MASK && same(words.items[MASK], "00000000") &&
		    !same(words.items[NAME], "*") && atoll(words.items[METRIC]) < best) {
			best = atoll(words.items[METRIC]);
			snprintf(request.ifr_name, IFNAMSIZ, "%s", words.items[NAME]);
		}
	}

	fd = *request.ifr_name ? socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0) : -1;
	if (fd < 0)
		return NULL;

	error = ioctl(fd, SIOCGIFADDR, &request);
	close(fd);
	memcpy(&found, &request.ifr_addr, sizeof(found));
	return error ? NULL : inet_ntoa(found.sin_addr);
}

static void start_item(struct also *also, const struct icons *icons, const char *item, double now)
{
	const char *text = same(item, "date") ? date(icons, now) :
			   same(item, "address") ? address() :
			   temperature(icons, after(item, "temperature="));
	double step = atoi(read_value(icons->loan->dir, "scroll_step_ms") ?: "") / 1000.0;
	bool scrolls = text && width(icons, text) > icons->digits && step > 0;
	struct timespec read;

	if (!text)
		return;

	/* A gap shows where it ends. */
	snprintf(also->text, sizeof(also->text), "%s%s", text, scrolls ? "  " : "");
	clock_gettime(CLOCK_REALTIME, &read);
	also->since = now;
	also->until = read.tv_sec + read.tv_nsec / 1e9 +
		      (scrolls ? step * width(icons, also->text) : STILL_SECONDS);
}

/* The item to show now, or NULL for the time. @due is brought forward to the next change. */
const char *also_text(struct also *also, const struct icons *icons, double now, double *due)
{
	time_t minute = (time_t)now / 60 * 60;
	double second = now - minute;

	if (!also->items.count)
		return NULL;

	/* A clock that joins a round late begins with the time. */
	if (minute != also->minute || second < FIRST_SECOND || now < also->since) {
		also->minute = minute;
		also->next = second < FIRST_SECOND + 1 ? 0 : also->items.count;
		also->since = 0;
		also->until = 0;
	}

	if (second < FIRST_SECOND) {
		*due = *due < minute + FIRST_SECOND ? *due : minute + FIRST_SECOND;
		return NULL;
	}

	while (now >= also->until && also->next < also->items.count && second < LAST_SECOND)
		start_item(also, icons, also->items.items[also->next++], now);
	if (now >= also->until)
		return NULL;

	*due = *due < also->until ? *due : also->until;
	return also->text;
}
