// SPDX-License-Identifier: GPL-2.0
/* A panel's digits and LEDs, as the driver's own layout code judges them. */

#include <string.h>

#include "map/dialogue.h"
#include "panel/wiring.h"
#include "util/messages.h"

/* These stand in for what the layout code takes from the kernel's headers. */
#define BITS_PER_BYTE		8
#define U16_MAX			UINT16_MAX
#define BIT(bit)		(1UL << (bit))
#define hweight16(bits)		__builtin_popcount((u16)(bits))
#define min_t(type, a, b)	({ type a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define swap(a, b)		({ typeof(a) *x = &(a), *y = &(b), z = *x; *x = *y; *y = z; })
#define for_each_set_bit(bit, bits, size) \
	for (unsigned long rest_ = *(bits) & (BIT(size) - 1); \
	     rest_ && ((bit) = __builtin_ctzl(rest_), true); rest_ &= rest_ - 1)

#include "../../../drivers/auxdisplay/aip1929/layout.c"

static struct aip1929_layout empty_layout(const struct panel *panel)
{
	struct aip1929_layout layout = { .chip = panel->chip, .num_chips = panel_chips(panel) };
	unsigned int grids = setting_number(panel->settings, "wxicore,grids", 1);

	if (grids <= panel->chip->grids)
		aip1929_layout_need_grids(&layout, grids);
	return layout;
}

static bool claim(struct aip1929_layout *layout, struct pair pair, char why[AIP1929_WHY_SIZE])
{
	return aip1929_layout_claim(layout, pair.grid, pair.seg, why) >= 0;
}

/* A pair can be taken if it is free, and one display mode reaches it and all pairs in use. */
bool panel_can_take(const struct panel *panel, struct pair pair)
{
	struct aip1929_layout layout = empty_layout(panel);
	char why[AIP1929_WHY_SIZE];

	for (unsigned int i = 0; i < panel->digit_count; i++)
		for (unsigned int n = 0; n < panel->digits[i].count; n++)
			claim(&layout, panel->digits[i].segments[n], why);
	for (unsigned int i = 0; i < panel->led_count; i++)
		claim(&layout, panel->leds[i].pair, why);

	return claim(&layout, pair, why);
}

/* Return the number of digits, which the chip decides if the panel has the default wiring. */
unsigned int wiring_digits(const struct panel *panel)
{
	struct aip1929_layout layout = empty_layout(panel);

	return panel->has_digits ? panel->digit_count : aip1929_layout_default_digits(&layout);
}

static bool add_digit(struct aip1929_layout *layout, const struct digit *digits, unsigned int index)
{
	const struct digit *digit = &digits[index];
	char why[AIP1929_WHY_SIZE];

	if (digit->count != 7 && digit->count != 8 && digit->count != 14 && digit->count != 15)
		return fail("must be 7, 8, 14 or 15 pairs, but has %u numbers", 2 * digit->count);
	if (digit->count / 7 != digits[0].count / 7)
		return fail("7-segment and 14-segment digits cannot be mixed");

	for (unsigned int i = 0; i < digit->count; i++)
		if (aip1929_layout_add_segment(layout, index, digit->segments[i].grid,
					       digit->segments[i].seg, why))
			return fail("%s", why);

	return true;
}

/* Return whether the chips can drive all of the panel's pairs at once. */
bool wiring_check(const struct panel *panel)
{
	struct aip1929_layout layout = empty_layout(panel);
	char why[AIP1929_WHY_SIZE];

	layout.num_digits = wiring_digits(panel);
	layout.digits = allocate((layout.num_digits + 1) * sizeof(*layout.digits));
	if (!panel->has_digits)
		aip1929_layout_add_defaults(&layout);

	for (unsigned int i = 0; panel->has_digits && i < panel->digit_count; i++)
		if (!add_digit(&layout, panel->digits, i))
			return fail("digit@%x: segments: %s", i, last_error());

	for (const struct led *led = panel->leds; led < panel->leds + panel->led_count; led++)
		if (!claim(&layout, led->pair, why))
			return fail("led@%x,%x: reg: %s", led->pair.grid, led->pair.seg, why);

	return true;
}
