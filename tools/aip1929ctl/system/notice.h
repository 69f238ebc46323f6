/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/display.h"

bool show_for(const struct display *display, const char *text, double seconds);
