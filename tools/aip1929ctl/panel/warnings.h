/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

const char *polarity_fault(const struct pins *pins, enum role role);
struct list panel_warnings(const struct panel *panel);
