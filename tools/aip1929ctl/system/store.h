/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"

#define STORE		"/etc/aip1929"

const char *name_fault(const char *name);
const char *stored_path(const char *name);
struct list added_names(void);
struct panel *stored_panel(const char *name, const char **fault);
bool is_forced(const char *name);
void store_abandon(void);
const char *store_prepare(const struct panel *panel);
const char *store_commit(const char *name);
bool lock_changes(bool wait);
void unlock_changes(void);
