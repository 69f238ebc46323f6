/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

const char *stored_text(const struct panel *panel);
