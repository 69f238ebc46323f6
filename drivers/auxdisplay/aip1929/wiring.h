/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_WIRING_H
#define AIP1929_WIRING_H

#include <linux/types.h>

struct aip1929_panel;
struct fwnode_handle;

int aip1929_wiring_probe(struct aip1929_panel *panel);

#endif
