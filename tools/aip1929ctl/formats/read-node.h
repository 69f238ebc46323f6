/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

const char *node_chip(const struct node *node);
bool is_panel_node(const struct node *node);
bool is_openvfd_node(const struct node *node);
bool is_gpio_bus(const struct node *node);
const char *node_panel_name(const struct node *node);
struct pin pin_from_tree(const struct reference *gpio);
struct panel *wiring_from_tree(const char *source, const struct node *node);
struct panel *panel_from_tree(const char *source, const struct node *node);
