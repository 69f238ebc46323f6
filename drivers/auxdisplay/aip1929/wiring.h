/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_WIRING_H
#define AIP1929_WIRING_H

#include <linux/types.h>

struct aip1929_panel;
struct fwnode_handle;

int aip1929_wiring_probe(struct aip1929_panel *panel);

/* Its steps, in their order */
int aip1929_wiring_grids(struct aip1929_panel *panel);
int aip1929_wiring_alloc_digits(struct aip1929_panel *panel, unsigned int count);
int aip1929_wiring_read_pair(struct aip1929_panel *panel, struct fwnode_handle *node, u32 pair[2]);
int aip1929_wiring_add_led(struct aip1929_panel *panel, struct fwnode_handle *node,
			   unsigned int bit);
int aip1929_wiring_leds(struct aip1929_panel *panel);

#endif
