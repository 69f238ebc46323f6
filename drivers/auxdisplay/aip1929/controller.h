/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_CONTROLLER_H
#define AIP1929_CONTROLLER_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/time64.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "commands.h"
#include "layout.h"

struct regulator;

/* Each of these is logged by itself, so that one which lasts does not hide another. */
enum aip1929_cause {
	AIP1929_CAUSE_BUS,
	AIP1929_CAUSE_SUPPLY,
	AIP1929_CAUSE_NO_CHIP,
	AIP1929_CAUSE_BAD_SCAN,
	AIP1929_NUM_CAUSES
};

/**
 * struct aip1929_ctrl - the wanted and the sent state of a panel
 * @bus: the way to the chips
 * @layout: the wiring
 * @vdd: the supply, or NULL
 * @vdd_stays: it never goes off
 * @keys: the panel has keys
 * @yield: clears those bits of @colon's copy that the text may not light now
 * @flush: sends the difference
 * @resend: sends everything, for a chip that has missed some of it
 * @refresh: sends everything, in case one has
 * @blink: runs at each half of a blink, and only while @blinking has a digit
 * @lock: protects @brightness to @quiet_until; never held during a transfer
 * @brightness: the wanted level
 * @ram: the wanted image
 * @leds: the bits that the LEDs ask for, which a raw write may have changed in @ram
 * @colon: bits that the text lights on top of @ram
 * @blinking: a bit for each digit that blinks
 * @blink_start: when the blink started, lit, in jiffies
 * @dark: the digits of @blinking are sent dark, whatever @ram has
 * @refresh_ms: period of @refresh; 0 is never
 * @quiet_until: for each cause, the second before which it is not logged again
 * @bus_lock: protects @bus and the rest; taken before @lock
 * @running: the chips should be on
 * @powered: they have their supply, and may be talked to
 * @answered: a bit for each chip that has ever acknowledged
 * @silent: a bit for each chip that did not, when it last could have
 * @fault: the error of the bus or the supply, until everything has been sent again
 * @retry_ms: the pause after the last of several failed sends
 * @read_error: that of the last key read
 * @read_pause_ms: the pause after the last of several failed key reads
 * @read_after: when that ends, in jiffies
 * @ask_after: until then, a question for acknowledges causes no traffic
 * @links: by chip
 */
struct aip1929_ctrl {
	struct aip1929_bus *bus;
	const struct aip1929_layout *layout;
	struct regulator *vdd;
	bool vdd_stays;
	bool keys;
	void (*yield)(struct aip1929_ctrl *ctrl, u8 *colons);
	struct delayed_work flush;
	struct delayed_work resend;
	struct delayed_work refresh;
	struct delayed_work blink;

	spinlock_t lock; /* the wanted state */
	unsigned int brightness;
	u8 ram[AIP1929_MAX_RAM];
	u8 leds[AIP1929_MAX_RAM];
	u8 colon[AIP1929_MAX_RAM];
	DECLARE_BITMAP(blinking, AIP1929_MAX_DIGITS);
	unsigned long blink_start;
	bool dark;
	unsigned int refresh_ms;
	time64_t quiet_until[AIP1929_NUM_CAUSES];

	struct mutex bus_lock; /* the bus and the sent state */
	bool running;
	bool powered;
	unsigned long answered;
	unsigned long silent;
	int fault;
	unsigned int retry_ms;
	int read_error;
	unsigned int read_pause_ms;
	u64 read_after;
	ktime_t ask_after;
	struct aip1929_link links[AIP1929_MAX_CHIPS];
};

/* These may sleep. */
void aip1929_ctrl_init(struct aip1929_ctrl *ctrl, struct aip1929_bus *bus,
		       const struct aip1929_layout *layout, unsigned int brightness, bool keys);
int aip1929_ctrl_start(struct aip1929_ctrl *ctrl);
void aip1929_ctrl_resume(struct aip1929_ctrl *ctrl);
void aip1929_ctrl_stop(struct aip1929_ctrl *ctrl);
int aip1929_ctrl_ask(struct aip1929_ctrl *ctrl, unsigned long *answering, unsigned long *silent);
int aip1929_ctrl_read_ram(struct aip1929_ctrl *ctrl, u8 *bytes, unsigned int offset,
			  unsigned int len);
int aip1929_ctrl_read_keys(struct aip1929_ctrl *ctrl, unsigned int chip, u8 *bytes,
			   unsigned int len);

/* These take only a spinlock, and never wait for the bus. */
void aip1929_ctrl_set_text(struct aip1929_ctrl *ctrl, const u8 *image, const u8 *colons,
			   bool written);
void aip1929_ctrl_set_blink(struct aip1929_ctrl *ctrl, const unsigned long *digits);
void aip1929_ctrl_get_blink(struct aip1929_ctrl *ctrl, unsigned long *digits);
void aip1929_ctrl_set_led(struct aip1929_ctrl *ctrl, const u16 *bits, unsigned int count,
			  unsigned int level);
void aip1929_ctrl_set_ram(struct aip1929_ctrl *ctrl, const u8 *bytes, unsigned int offset,
			  unsigned int len);
void aip1929_ctrl_set_brightness(struct aip1929_ctrl *ctrl, unsigned int brightness);
void aip1929_ctrl_set_refresh(struct aip1929_ctrl *ctrl, unsigned int ms);
void aip1929_ctrl_resend(struct aip1929_ctrl *ctrl);
bool aip1929_ctrl_may_warn(struct aip1929_ctrl *ctrl, enum aip1929_cause cause);

#endif
