/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_PANEL_H
#define AIP1929_PANEL_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/sysfs.h>

#include "controller.h"
#include "layout.h"
#include "line-display.h"

struct aip1929_keypad;
struct fwnode_handle;

/**
 * struct aip1929_panel - one firmware node
 * @dev: its device
 * @bus: the way to its chips
 * @name: NAME in the paths that users see
 * @layout: the wiring
 * @ctrl: the chips' state
 * @linedisp: the text
 * @colons: image of the colon LEDs that the text lights; linedisp serialises its users
 * @written: the next update shows a text that was just written; serialised in the same way
 * @told_no_digits: the log says that a text cannot be shown; serialised in the same way
 * @message_file: "message" of @led, which tells poll() of each text; NULL until it exists
 * @keypad: NULL if the panel has no keys
 * @indicators: the other LEDs
 * @led: the brightness, and the home of the sysfs files
 */
struct aip1929_panel {
	struct device *dev;
	struct aip1929_bus *bus;
	const char *name;
	struct aip1929_layout layout;
	struct aip1929_ctrl ctrl;
	struct linedisp linedisp;
	u8 colons[AIP1929_MAX_RAM];
	bool written;
	bool told_no_digits;
	struct kernfs_node *message_file;
	struct aip1929_keypad *keypad;
	struct list_head indicators;
	struct led_classdev led;
};

/* For the files of the LED device that stands for the panel */
static inline struct aip1929_panel *to_aip1929_panel(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	return container_of(led, struct aip1929_panel, led);
}

extern const struct attribute_group aip1929_ram_group;
extern const struct attribute_group *aip1929_sysfs_groups[];

int aip1929_leds_add(struct aip1929_panel *panel, struct fwnode_handle *node, const u16 *bits,
		     unsigned int count);
void aip1929_leds_yield(struct aip1929_ctrl *ctrl, u8 *colons);
int aip1929_wiring_probe(struct aip1929_panel *panel);
int aip1929_leds_parse(struct aip1929_panel *panel);
int aip1929_keypad_parse(struct aip1929_panel *panel);

int aip1929_keypad_register(struct aip1929_panel *panel);
int aip1929_line_register(struct aip1929_panel *panel);
int aip1929_leds_register(struct aip1929_panel *panel);
int aip1929_chardev_register(struct aip1929_panel *panel);

void aip1929_line_notify_led(struct aip1929_panel *panel);
void aip1929_keypad_release(struct aip1929_keypad *keypad);

#endif
