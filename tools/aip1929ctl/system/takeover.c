// SPDX-License-Identifier: GPL-2.0
/* Having a whole panel to oneself for a while, as map and test do. */

#include <errno.h>
#include <string.h>

#include "system/sharing.h"
#include "system/signals.h"
#include "system/takeover.h"
#include "util/file.h"
#include "util/messages.h"

static bool lost(const char *dir, const char *name)
{
	return fail("%s/%s: %s; \"aip1929ctl check\" says why", dir, name, strerror(errno));
}

bool set_brightness(const char *led, int level)
{
	return write_value(led, "brightness", format("%d", level)) || lost(led, "brightness");
}

bool write_bits(const struct takeover *taken, const struct bits *bits)
{
	return write_bytes(format("%s/display_ram", taken->display.dir), bits->bytes,
			   taken->snapshot->ram.size) || lost(taken->display.dir, "display_ram");
}

bool read_bits(const struct takeover *taken, struct bits *bits)
{
	struct buffer ram = read_bytes(format("%s/display_ram", taken->display.dir));

	*bits = (struct bits){ 0 };
	if (!ram.text || ram.size > sizeof(bits->bytes))
		return lost(taken->display.dir, "display_ram");

	memcpy(bits->bytes, ram.text, ram.size);
	return true;
}

/* Stop the triggers, and light all at full brightness. Call give_back() even after a failure. */
bool take_over(struct takeover *taken, const struct found *found)
{
	struct display *display = &taken->display;
	enum claim claim = display_open(display, found->name, found->device);
	const char *led;

	taken->snapshot = NULL;
	catch_signals();
	if (claim == GRANTED)
		claim = display_claim(display, false);
	if (claim != GRANTED)
		return claim == OTHER_HAS_IT && fail("%s; end that first", last_error());

	wait_for_shows(display);
	taken->snapshot = snapshot_take(display);
	if (!taken->snapshot->ram.size || taken->snapshot->ram.size > sizeof(taken->wired.bytes))
		return fail("cannot read the RAM of %s; \"aip1929ctl check\" says why",
			    found->name);

	for_each_item(led, display_leds(display))
		write_value(led, "trigger", "none");
	write_value(display->dir, "blink", "");

	/* The driver drops the bits that have no pin. */
	memset(&taken->wired, 0xff, sizeof(taken->wired));
	return write_bits(taken, &taken->wired) && read_bits(taken, &taken->wired) &&
	       set_brightness(display->dir, display_number(display, "max_brightness"));
}

/* A second call does nothing. */
void give_back(struct takeover *taken)
{
	if (taken->snapshot && display_is_alive(&taken->display))
		snapshot_restore(taken->snapshot, &taken->display, NULL);
	display_close(&taken->display);
}
