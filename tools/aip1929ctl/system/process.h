/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include <poll.h>

#include "util/strings.h"

void demand_root(const char *command);
void catch_signals(void);
int wait_for(struct pollfd *files, size_t count, double seconds);
bool has_module(const char *module);
bool load_module(const char *module);
char *kernel_log(void);
struct list logged(const char *log, const char *driver, const char *device);
const char *probe_failure(const char *log, const char *driver, const char *device);
const char *build_command(void);
