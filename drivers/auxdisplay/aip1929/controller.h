/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_CONTROLLER_H
#define AIP1929_CONTROLLER_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/time64.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "layout.h"

#define AIP1929_MAX_BRIGHTNESS	8

struct device;
struct regulator;

/**
 * struct aip1929_sent - what one chip was last told
 * @known: false if the chip may hold anything
 * @writing: its last data command was "write, and step the address"
 * @control: its last display control command
 * @ram: its RAM
 */
struct aip1929_sent {
	bool known;
	bool writing;
	u8 control;
	u8 ram[AIP1929_MAX_CHIP_RAM];
};

/**
 * struct aip1929_ctrl - the wanted and the sent state of a panel
 * @dev: for messages
 * @layout: the wiring
 * @vdd: the supply, or NULL
 * @flush: sends the difference
 * @refresh: sends everything
 * @control: the wanted display control command; one byte, so it needs no lock
 * @lock: protects @ram to @quiet_until; never held during a transfer
 * @ram: the wanted image
 * @colon: bits that the text lights on top of @ram
 * @refresh_ms: period of @refresh; 0 is never
 * @quiet_until: no warning is logged before this second
 * @bus_lock: protects @bus to @sent; taken before @lock
 * @bus: the wires
 * @running: the chips have power and may be talked to
 * @sent: by chip
 */
struct aip1929_ctrl {
	struct device *dev;
	const struct aip1929_layout *layout;
	struct regulator *vdd;
	struct delayed_work flush;
	struct delayed_work refresh;
	u8 control;

	spinlock_t lock; /* the wanted state */
	u8 ram[AIP1929_MAX_RAM];
	u8 colon[AIP1929_MAX_RAM];
	unsigned int refresh_ms;
	time64_t quiet_until;

	struct mutex bus_lock; /* the bus and the sent state */
	struct aip1929_bus bus;
	bool running;
	struct aip1929_sent sent[AIP1929_MAX_CHIPS];
};

/* These may sleep. */
void aip1929_ctrl_init(struct aip1929_ctrl *ctrl, struct device *dev,
		       const struct aip1929_layout *layout);
int aip1929_ctrl_start(struct aip1929_ctrl *ctrl);
void aip1929_ctrl_stop(struct aip1929_ctrl *ctrl);
int aip1929_ctrl_read_ram(struct aip1929_ctrl *ctrl, u8 *bytes, unsigned int offset,
			  unsigned int len);
int aip1929_ctrl_read_keys(struct aip1929_ctrl *ctrl, unsigned int chip, u8 *bytes,
			   unsigned int len);

/* These take only a spinlock, and never wait for the bus. */
void aip1929_ctrl_set_text(struct aip1929_ctrl *ctrl, const u8 *image, const u8 *colons);
void aip1929_ctrl_set_bit(struct aip1929_ctrl *ctrl, unsigned int bit, bool on);
void aip1929_ctrl_set_ram(struct aip1929_ctrl *ctrl, const u8 *bytes, unsigned int offset,
			  unsigned int len);
void aip1929_ctrl_set_brightness(struct aip1929_ctrl *ctrl, unsigned int brightness);
void aip1929_ctrl_set_refresh(struct aip1929_ctrl *ctrl, unsigned int ms);
void aip1929_ctrl_warn(struct aip1929_ctrl *ctrl, const char *what, int error);

#endif
