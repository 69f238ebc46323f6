/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"
#define IMPORT_ADVICE	"\"aip1929ctl add FILE\" makes the panel from its .conf file, and " \
			"\"aip1929ctl import FILE\" an overlay."
#define GROUP_ADVICE	"run this as root, or join the group with \"sudo usermod -aG auxdisplay " \
			"$USER\" and log in again"

/* A panel that the system describes */
struct found {
	const char *name;
	const struct node *node;	/* NULL for an added one */
	const char *device;	/* its directory in sysfs, or NULL */
};

struct list all_devices(void);
const char *device_bus(const char *device);
struct node *device_node(const struct node *tree, const char *device);
const char *node_device(const struct node *node);
const char *bound_device(const char *name);
bool is_bound(const struct found *found);
const char *silent_chips(const char *answers);
bool has_openvfd(const struct node *tree);
const char *name_for_path(const char *path);
struct found find_panel(const char *wanted);
struct panel *found_panel(const struct found *found);
struct found find_bound_panel(const char *wanted);
