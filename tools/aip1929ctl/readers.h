/* SPDX-License-Identifier: GPL-2.0 */
/* The readers. Each ends the program with one line if its source is wrong. */
#ifndef READERS_H
#define READERS_H

#include "panel.h"
#include "tree.h"

/* from-tree.c */
const char *node_chip(const struct node *node);
bool is_panel_node(const struct node *node);
bool is_openvfd_node(const struct node *node);
bool is_gpio_bus(const struct node *node);
const char *node_panel_name(const struct node *node);
struct node *controller_for(const struct node *root, const char *symbol);
struct pin pin_from_tree(const struct reference *gpio);
struct panel *wiring_from_tree(const char *source, const struct node *node);
struct panel *panel_from_tree(const char *source, const struct node *node);

/* from-overlay.c */
#define PI_BOARDS	"raspberrypi,*|brcm,bcm283[5-7]|brcm,bcm27*"
struct panel *panel_from_overlay(const char *path, const struct node *root,
				 const struct node *live);

/* from-stored.c */
bool text_is_stored(const char *text);
struct panel *panel_from_stored(const char *path, char *text);

/* OpenVFD's settings, wherever they came from */
struct openvfd {
	const char *source;
	unsigned int type, flags, controller, chars[5], dots[7];
	struct pin pins[ROLES];
	const char *pin_faults[ROLES];	/* why there is no such pin, if the chip should need it */
	struct list functions;
};

/* openvfd.c */
struct openvfd openvfd_from_text(const char *source, char *text);
bool text_has_openvfd(char *text);
struct openvfd openvfd_from_node(const char *source, const struct node *node);
struct node *openvfd_node(const struct node *top);
noreturn void openvfd_refuse(const struct openvfd *box, const char *field, const char *why);
extern const char *const openvfd_pin_fields[ROLES];

/* from-openvfd.c; the tree is the box's, or NULL */
struct panel *panel_from_openvfd(const struct openvfd *box, const struct node *tree);

#endif
