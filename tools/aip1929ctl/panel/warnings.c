// SPDX-License-Identifier: GPL-2.0
/* What the driver accepts in a description, but is most likely a mistake. */

#include "panel/warnings.h"

/* Return a sentence on those of a role's pins whose polarity is wrong, or NULL. */
const char *polarity_fault(const struct pins *pins, enum role role)
{
	static const char *const words[ROLES] = {
		"STB is not active low", "CLK is inverted", "DIO is inverted", "DOUT is inverted",
	};
	unsigned int wanted = role == STB ? PIN_ACTIVE_LOW : 0;
	struct list wrong = { 0 };

	for (const struct pin *pin = pins->items; pin < pins->items + pins->count; pin++)
		if ((pin->flags & PIN_ACTIVE_LOW) != wanted)
			list_add(&wrong, format("%u", pin->line));

	return wrong.count ? format("%s on GPIO %s.", words[role], list_join(&wrong, ", ")) : NULL;
}

/* The sentences advise changes to a stored file. */
struct list panel_warnings(const struct panel *panel)
{
	struct list warnings = { 0 };

	for (enum role role = 0; role < ROLES; role++)
		if (polarity_fault(&panel->pins[role], role))
			list_add(&warnings, format("%s %s active-low in the file's line %s.",
						   polarity_fault(&panel->pins[role], role),
						   role == STB ? "Put" : "Remove",
						   role_names[role]));

	if (panel->key_count && !setting_number(panel->settings, "poll-interval", 1))
		list_add(&warnings,
			 "\"poll-interval = 0\" switches the keys off. Remove that line to use them.");
	return warnings;
}
