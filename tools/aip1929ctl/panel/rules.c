// SPDX-License-Identifier: GPL-2.0
/* Whether the driver would take a panel. */

#include "panel/rules.h"
#include "util/messages.h"

bool panel_check(const struct panel *panel)
{
	return panel->chip || fail("chip: the driver does not support it");
}
