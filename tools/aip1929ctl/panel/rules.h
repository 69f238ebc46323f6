/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

bool panel_check(const struct panel *panel);
