/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

bool panel_can_take(const struct panel *panel, struct pair pair);
unsigned int wiring_digits(const struct panel *panel);
unsigned int opposite_segment(unsigned int segments, unsigned int index);
bool wiring_check(const struct panel *panel);
