/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/parameters.h"
#include "system/gpio.h"

/* The settings that a live panel takes through sysfs */
#define SYSFS_SETTINGS	"default-brightness|scroll|refresh"

bool configure_panel(struct board *board, struct panel *panel, const struct parameters *given,
		     const char *source);
void print_warnings(struct board *board, const struct panel *panel);
void write_settings(const char *name, const struct setting *list);
