/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/gpio.h"

struct claims {
	struct list faults;	/* sentences */
	struct list devices;	/* those that --force unbinds */
};

struct list pin_holders(const struct node *node);
struct claims pin_claims(const struct board *board, const struct panel *panel, bool bound);
struct list rival_devices(const struct board *board, const struct panel *panel);
