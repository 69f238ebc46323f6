/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

bool text_is_stored(const char *text);
struct panel *panel_from_stored(const char *path, char *text);
