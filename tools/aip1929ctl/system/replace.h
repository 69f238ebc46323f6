/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

void give_pins_back(const struct node *tree, const struct panel *panel, bool forced);
const char *change_panel(const struct node *tree, const struct panel *panel, bool store);
void show_figures(const char *name);
