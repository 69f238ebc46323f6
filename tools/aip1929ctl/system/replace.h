/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/gpio.h"

void give_pins_back(struct board *board, const struct panel *panel, bool forced);
bool replace_panel(struct board *board, const struct panel *panel, bool store);
void show_figures(const char *name);
