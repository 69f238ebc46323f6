/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "clock/icons.h"

int text_width(const struct icons *icons, const char *text);
double round_seconds(const struct icons *icons, const char *text);
