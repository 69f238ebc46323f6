/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "formats/openvfd-settings.h"

struct panel *panel_from_openvfd(struct openvfd *box, const struct node *tree);
