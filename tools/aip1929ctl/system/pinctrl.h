/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "system/gpio.h"

/* A pin of the SoC, as pinctrl knows it */
struct pad {
	const char *name;
	const struct controller *controller;
	unsigned int line;
	const char *owner, *function;	/* the device that has muxed it and what for, or NULL */
	struct pad *next;
};

const struct pad *board_pads(struct board *board);
