/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

#define PIN_FORMS	"a name such as PC8 or GPIOA_14, or CONTROLLER:LINE"

struct controller {
	const char *name, *label;	/* such as gpiochip0 and pinctrl-bcm2711 */
	unsigned int lines;
	const struct node *node;
	struct controller *next;
};

struct board {
	const struct node *tree;
	struct controller *controllers;
};

struct board board_read(const struct node *tree);
const struct controller *controller_by_label(const struct board *board, const char *label);
const struct controller *controller_at(const struct board *board, const struct node *node);
const char *line_consumer(const struct controller *controller, unsigned int line);
const char *pinctrl_owner(const struct controller *controller, unsigned int line);
struct pin pin_by_word(const struct board *board, const char *word);
bool locate_pin(const struct board *board, const struct panel *panel, struct pin *pin);
const char *missing_controller(const struct board *board, const struct panel *panel);
