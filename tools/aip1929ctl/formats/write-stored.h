/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

const struct setting *stored_lines(const struct panel *panel);
const char *stored_text(const struct panel *panel);
bool same_lines(const struct panel *a, const struct panel *b, const char *ignored);
