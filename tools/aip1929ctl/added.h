/* SPDX-License-Identifier: GPL-2.0 */
/* Added panels: in the kernel, in /etc, and on the system's pins. */
#ifndef ADDED_H
#define ADDED_H

#include "panel.h"
#include "tree.h"

#define PIN_FORMS	"a name such as PC8 or GPIOA_14, or CONTROLLER:LINE"

#define STORE		"/etc/aip1929"
#define CONFIGFS	"/sys/kernel/config/aip1929"

/* configfs.c. Those that return a text return NULL, or why they failed. */
const char *configfs_prepare(void);
const char *configfs_up(const struct panel *panel);
void configfs_down(const char *name);
bool is_live(const char *name);
const char *added_device(const char *name);
struct panel *live_panel(const char *name);

/* store.c */
const char *name_fault(const char *name);
const char *stored_path(const char *name);
struct list added_names(void);
struct panel *stored_panel(const char *name, const char **fault);
bool is_forced(const char *name);
const char *store_prepare(const struct panel *panel);
const char *store_commit(const char *name);
void store_abandon(void);
bool lock_changes(bool wait);
void unlock_changes(void);

/* change.c */
const char *change_panel(const struct node *tree, const struct panel *panel, bool store);
void give_pins_back(const struct node *tree, const struct panel *panel, bool forced);
void show_figures(const char *name);

/* pins.c */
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

/* holders.c */
struct claims {
	struct list faults;	/* sentences */
	struct list devices;	/* those that --force unbinds */
};

struct claims pin_claims(const struct board *board, const struct panel *panel, bool bound);
struct list rival_devices(const struct board *board, const struct panel *panel);

#endif
