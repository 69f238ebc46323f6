/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

#define CONFIGFS	"/sys/kernel/config/aip1929"

const char *configfs_prepare(void);
bool is_live(const char *name);
const char *added_device(const char *name);
void configfs_down(const char *name);
const char *configfs_up(const struct panel *panel);
struct panel *live_panel(const char *name);
