/* SPDX-License-Identifier: GPL-2.0 */
#pragma once

#include "panel/panel.h"
#include "tree/tree.h"

/* OpenVFD's settings, wherever they came from */
struct openvfd {
	const char *source;
	unsigned int type, flags, controller, chars[5], dots[7];
	struct pin pins[ROLES];
	const char *pin_faults[ROLES];	/* why a pin is unusable, in case the chip needs it */
	struct list functions;
	bool failed;
};

extern const char *const openvfd_pin_fields[ROLES];

bool openvfd_refuse(struct openvfd *box, const char *field, const char *why);
bool text_has_openvfd(char *text);
struct openvfd *openvfd_from_text(const char *source, char *text);
struct node *openvfd_node(const struct node *top);
struct openvfd *openvfd_from_node(const char *source, const struct node *node);
