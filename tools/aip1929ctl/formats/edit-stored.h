/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

const char *edit_stored(struct buffer file, const struct panel *panel);
