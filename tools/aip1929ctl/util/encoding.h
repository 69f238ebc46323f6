/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "util/strings.h"

char *decode_text(struct buffer file);
