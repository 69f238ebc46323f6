/* SPDX-License-Identifier: GPL-2.0 */
/* The running system: its panels, their pins, and waiting on it. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <poll.h>

#include "tree.h"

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

/* find.c */
struct list all_devices(void);
const char *device_bus(const char *device);
struct node *device_node(const struct node *tree, const char *device);
const char *node_device(const struct node *node);
const char *bound_device(const char *name);
bool is_bound(const struct found *found);
const char *silent_chips(const char *answers);
bool has_openvfd(const struct node *tree);
const char *name_for_path(const char *path);
struct panel *found_panel(const struct found *found);
struct found find_panel(const char *wanted);
struct found find_bound_panel(const char *wanted);

/* holders.c */
struct list pin_holders(const struct node *node);

/* process.c */
void demand_root(const char *command);
void catch_signals(void);
int wait_for(struct pollfd *files, size_t count, double seconds);
bool has_module(const char *module);
bool load_module(const char *module);
char *kernel_log(void);
struct list logged(const char *log, const char *driver, const char *device);
const char *probe_failure(const char *log, const char *driver, const char *device);
const char *build_command(void);

#endif
