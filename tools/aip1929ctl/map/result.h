/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "map/dialogue.h"

unsigned int present_mode(const struct dialogue *dialogue, unsigned int chip);
bool choose_other_modes(struct dialogue *dialogue);
struct panel *panel_for_modes(const struct panel *present, const unsigned int *modes);
struct panel *panel_from_dialogue(const struct dialogue *dialogue);
