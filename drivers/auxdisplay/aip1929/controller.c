// SPDX-License-Identifier: GPL-2.0
/* Writers change the wanted state; a worker sends the chips the difference. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "controller.h"

/*
 * About one display cycle. With no delay the worker would preempt a writer on
 * its CPU after every write, and nothing would merge.
 */
#define AIP1929_MERGE_MS	4
#define AIP1929_RETRY_MS	20
#define AIP1929_REFRESH_MS	5000
#define AIP1929_SOON_MS		100
#define AIP1929_BLINK_MS	500
#define AIP1929_QUIET_SECONDS	60
/* Any user may ask for acknowledges, and all of them together get one part in this many. */
#define AIP1929_ASK_SHARE	20

static void aip1929_ctrl_queue(struct delayed_work *work, unsigned int ms)
{
	queue_delayed_work(system_power_efficient_wq, work, msecs_to_jiffies(ms));
}

/* A fault that lasts or keeps coming back is logged once. */
bool aip1929_ctrl_may_warn(struct aip1929_ctrl *ctrl, enum aip1929_cause cause)
{
	time64_t now = ktime_get_seconds();
	bool quiet;

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		quiet = now < ctrl->quiet_until[cause];
		ctrl->quiet_until[cause] = now + AIP1929_QUIET_SECONDS;
	}

	return !quiet;
}

static void aip1929_ctrl_forget(struct aip1929_ctrl *ctrl)
{
	for (unsigned int i = 0; i < ctrl->bus->num_chips; i++)
		ctrl->links[i].known = false;
}

/* The next pause after an error: ever longer, unless a try is cheap and logs nothing. */
static unsigned int aip1929_ctrl_back_off(struct aip1929_ctrl *ctrl, unsigned int ms)
{
	bool soon = ctrl->powered && ctrl->bus->ops->fails_quietly;

	return clamp_val(2 * ms, AIP1929_RETRY_MS, soon ? AIP1929_SOON_MS : AIP1929_REFRESH_MS);
}

static int aip1929_ctrl_retry(struct aip1929_ctrl *ctrl, int error)
{
	ctrl->fault = error;
	ctrl->retry_ms = aip1929_ctrl_back_off(ctrl, ctrl->retry_ms);
	mod_delayed_work(system_power_efficient_wq, &ctrl->flush, msecs_to_jiffies(ctrl->retry_ms));
	aip1929_ctrl_forget(ctrl);
	return error;
}

static int aip1929_ctrl_failed(struct aip1929_ctrl *ctrl, int error)
{
	struct aip1929_bus *bus = ctrl->bus;

	if (error == -ENXIO && aip1929_ctrl_may_warn(ctrl, AIP1929_CAUSE_NO_CHIP))
		dev_warn(bus->dev,
			 "the chip does not answer, retrying; a silent one needs i2c-gpio\n");
	if (error != -ENXIO && aip1929_ctrl_may_warn(ctrl, AIP1929_CAUSE_BUS))
		dev_warn(bus->dev, "%s error, retrying (%pe)\n", bus->ops->name, ERR_PTR(error));

	return aip1929_ctrl_retry(ctrl, error);
}

/* Soon, send everything again. Unlike a retry, this holds up no other send. */
void aip1929_ctrl_resend(struct aip1929_ctrl *ctrl)
{
	mod_delayed_work(system_power_efficient_wq, &ctrl->resend,
			 msecs_to_jiffies(AIP1929_RETRY_MS));
}

/* Note whether a chip has acknowledged the frames of a send that has worked. */
static void aip1929_ctrl_listen(struct aip1929_ctrl *ctrl, struct aip1929_link *link)
{
	bool silent = link->heard & AIP1929_NO_ACK, partial = link->known;
	unsigned int chip = link->index;

	link->fresh = false;
	link->known = true;
	if (!link->heard)
		return;

	link->heard = 0;
	if (!silent)
		__set_bit(chip, &ctrl->answered);
	if (silent == test_bit(chip, &ctrl->silent))
		return;

	__change_bit(chip, &ctrl->silent);
	if (silent && aip1929_ctrl_may_warn(ctrl, AIP1929_CAUSE_NO_CHIP))
		dev_warn(ctrl->bus->dev,
			 "the chip does not answer: it is either silent or absent; sending anyway\n");

	/* It has just been plugged in. */
	if (partial && !silent)
		aip1929_ctrl_resend(ctrl);
}

/* Switch the supply on. Return its error; that of the lines is left in @fault. */
static int aip1929_ctrl_power(struct aip1929_ctrl *ctrl)
{
	struct aip1929_bus *bus = ctrl->bus;
	int ret;

	if (ctrl->vdd) {
		ret = regulator_enable(ctrl->vdd);
		if (ret)
			return ret;
		if (bus->chip->reset_ms)
			msleep(bus->chip->reset_ms);
	}

	ctrl->powered = true;
	for (unsigned int i = 0; i < bus->num_chips; i++)
		ctrl->links[i] = (struct aip1929_link){ .bus = bus, .index = i, .fresh = true };

	ctrl->fault = bus->ops->connect ? bus->ops->connect(bus, ctrl->keys) : 0;
	return 0;
}

/* Send the wanted state, and leave its image in @image, with the digits that blink lit. */
static int aip1929_ctrl_send(struct aip1929_ctrl *ctrl, u8 image[AIP1929_MAX_RAM])
{
	const struct aip1929_chip *chip = ctrl->bus->chip;
	struct aip1929_state wanted = { .keys = ctrl->keys };
	u8 shown[AIP1929_MAX_RAM];
	int ret;

	lockdep_assert_held(&ctrl->bus_lock);

	if (!ctrl->running)
		return -ESHUTDOWN;

	ret = ctrl->powered ? 0 : aip1929_ctrl_power(ctrl);
	if (ret) {
		if (aip1929_ctrl_may_warn(ctrl, AIP1929_CAUSE_SUPPLY))
			dev_warn(ctrl->bus->dev, "vdd-supply: cannot switch it on, retrying (%pe)\n",
				 ERR_PTR(ret));
		return aip1929_ctrl_retry(ctrl, ret);
	}

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		wanted.brightness = ctrl->brightness;
		memcpy(image, ctrl->colon, AIP1929_MAX_RAM);
		ctrl->yield(ctrl, image);
		for (unsigned int i = 0; i < aip1929_layout_ram_size(ctrl->layout); i++)
			image[i] |= ctrl->ram[i];

		memcpy(shown, image, sizeof(shown));
		if (ctrl->dark)
			aip1929_layout_darken(ctrl->layout, ctrl->blinking, shown);
	}

	for (unsigned int i = 0; i < ctrl->bus->num_chips; i++) {
		wanted.ram = shown + i * aip1929_chip_ram_size(chip);
		wanted.mode = ctrl->layout->mode[i];

		ret = chip->commands->send(&ctrl->links[i], &wanted);
		if (ret)
			return aip1929_ctrl_failed(ctrl, ret);

		aip1929_ctrl_listen(ctrl, &ctrl->links[i]);
	}

	ctrl->fault = 0;

	/* A chip that used to answer has missed frames, and is sought until it is back. */
	if (!(ctrl->answered & ctrl->silent)) {
		ctrl->retry_ms = 0;
	} else if (!delayed_work_pending(&ctrl->resend)) {
		ctrl->retry_ms = clamp_val(2 * ctrl->retry_ms, AIP1929_RETRY_MS,
					   AIP1929_REFRESH_MS);
		aip1929_ctrl_queue(&ctrl->resend, ctrl->retry_ms);
	}

	return 0;
}

static void aip1929_ctrl_flush(struct work_struct *work)
{
	struct aip1929_ctrl *ctrl = container_of(work, struct aip1929_ctrl, flush.work);
	u8 image[AIP1929_MAX_RAM];

	guard(mutex)(&ctrl->bus_lock);
	aip1929_ctrl_send(ctrl, image);
}

static void aip1929_ctrl_send_anew(struct aip1929_ctrl *ctrl)
{
	u8 image[AIP1929_MAX_RAM];

	aip1929_ctrl_forget(ctrl);
	/* Asking may cost a frame, which a chip that has never answered is spared. */
	if (ctrl->answered)
		ctrl->bus->stopped_asking = false;

	/* A bus that fails is left to its retry. */
	if (!ctrl->fault || ctrl->fault == -ENXIO)
		aip1929_ctrl_send(ctrl, image);
}

static void aip1929_ctrl_resend_work(struct work_struct *work)
{
	struct aip1929_ctrl *ctrl = container_of(work, struct aip1929_ctrl, resend.work);

	guard(mutex)(&ctrl->bus_lock);
	aip1929_ctrl_send_anew(ctrl);
}

static void aip1929_ctrl_send_all(struct aip1929_ctrl *ctrl)
{
	aip1929_ctrl_send_anew(ctrl);

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		if (ctrl->refresh_ms)
			aip1929_ctrl_queue(&ctrl->refresh, ctrl->refresh_ms);
	}
}

/* The chips cannot be read, so a reset or noise is cured without being seen. */
static void aip1929_ctrl_refresh(struct work_struct *work)
{
	struct aip1929_ctrl *ctrl = container_of(work, struct aip1929_ctrl, refresh.work);

	guard(mutex)(&ctrl->bus_lock);
	if (ctrl->running)
		aip1929_ctrl_send_all(ctrl);
}

/*
 * Show the present half of the blink, and wait for the next. The half is taken from
 * the time, so a late timer causes no drift and a work that races with a restart no harm.
 */
static void aip1929_ctrl_step_blink(struct aip1929_ctrl *ctrl)
{
	unsigned long half = msecs_to_jiffies(AIP1929_BLINK_MS);
	unsigned long elapsed = jiffies - ctrl->blink_start;

	lockdep_assert_held(&ctrl->lock);

	if (bitmap_empty(ctrl->blinking, AIP1929_MAX_DIGITS))
		return;

	ctrl->dark = elapsed / half % 2;
	aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
	mod_delayed_work(system_power_efficient_wq, &ctrl->blink, half - elapsed % half);
}

static void aip1929_ctrl_restart_blink(struct aip1929_ctrl *ctrl)
{
	ctrl->blink_start = jiffies;
	aip1929_ctrl_step_blink(ctrl);
}

static void aip1929_ctrl_blink(struct work_struct *work)
{
	struct aip1929_ctrl *ctrl = container_of(work, struct aip1929_ctrl, blink.work);

	guard(mutex)(&ctrl->bus_lock);
	if (!ctrl->running)
		return;

	scoped_guard(spinlock_irqsave, &ctrl->lock)
		aip1929_ctrl_step_blink(ctrl);
}

/* @digits has AIP1929_MAX_DIGITS bits. The same digits again blink on undisturbed. */
void aip1929_ctrl_set_blink(struct aip1929_ctrl *ctrl, const unsigned long *digits)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		if (!bitmap_equal(ctrl->blinking, digits, AIP1929_MAX_DIGITS)) {
			bitmap_copy(ctrl->blinking, digits, AIP1929_MAX_DIGITS);
			cancel_delayed_work(&ctrl->blink);
			aip1929_ctrl_restart_blink(ctrl);
			aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
		}
	}
}

void aip1929_ctrl_get_blink(struct aip1929_ctrl *ctrl, unsigned long *digits)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock)
		bitmap_copy(digits, ctrl->blinking, AIP1929_MAX_DIGITS);
}

/*
 * Replace the digits' bits with those of @image, and light the colon LEDs of @colons.
 * Whatever a raw write has done to a colon LED ends here too.
 *
 * A text that was just @written, unlike a step of a scroll, starts the blink lit. It
 * must change a digit for that, or a program that repeats its text would never blink.
 */
void aip1929_ctrl_set_text(struct aip1929_ctrl *ctrl, const u8 *image, const u8 *colons,
			   bool written)
{
	const struct aip1929_layout *layout = ctrl->layout;
	u8 changed = 0;

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		for (unsigned int i = 0; i < aip1929_layout_ram_size(layout); i++) {
			changed |= (ctrl->ram[i] ^ image[i]) & layout->text[i];
			ctrl->ram[i] &= ~(layout->text[i] | layout->colon[i]);
			ctrl->ram[i] |= image[i] & layout->text[i];
			ctrl->ram[i] |= ctrl->leds[i] & layout->colon[i];
			ctrl->colon[i] = colons[i];
		}
		if (written && changed)
			aip1929_ctrl_restart_blink(ctrl);
		aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
	}
}

/* The bits of a bar change together, so that no send shows a level that nobody set. */
void aip1929_ctrl_set_led(struct aip1929_ctrl *ctrl, const u16 *bits, unsigned int count,
			  unsigned int level)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		aip1929_image_bar(ctrl->leds, bits, count, level);
		aip1929_image_bar(ctrl->ram, bits, count, level);
		aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
	}
}

/* Bits without a pin stay 0. The range must lie within the image. */
void aip1929_ctrl_set_ram(struct aip1929_ctrl *ctrl, const u8 *bytes, unsigned int offset,
			  unsigned int len)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		for (unsigned int i = offset; i < offset + len; i++) {
			ctrl->ram[i] = *bytes++ & aip1929_layout_byte_mask(ctrl->layout, i);
			ctrl->colon[i] = 0;
		}
		aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
	}
}

void aip1929_ctrl_set_brightness(struct aip1929_ctrl *ctrl, unsigned int brightness)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		ctrl->brightness = min_t(unsigned int, brightness, ctrl->bus->chip->levels);
		aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
	}
}

void aip1929_ctrl_set_refresh(struct aip1929_ctrl *ctrl, unsigned int ms)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		WRITE_ONCE(ctrl->refresh_ms, ms);
		cancel_delayed_work(&ctrl->refresh);
		if (ms)
			aip1929_ctrl_queue(&ctrl->refresh, ms);
	}
}

/* Bring the chips up to date, and copy the image that they then have, but for a blink. */
int aip1929_ctrl_read_ram(struct aip1929_ctrl *ctrl, u8 *bytes, unsigned int offset,
			  unsigned int len)
{
	u8 image[AIP1929_MAX_RAM];
	int ret;

	guard(mutex)(&ctrl->bus_lock);

	ret = aip1929_ctrl_send(ctrl, image);
	if (ret)
		return ret;

	/* A chip that used to answer is not silent, but gone. */
	if (ctrl->answered & ctrl->silent)
		return -ENXIO;

	memcpy(bytes, image + offset, len);
	return 0;
}

/*
 * Get a bit for each chip that acknowledges, and for each that does not. That takes
 * a send of everything. Soon after one, the last send gives the answer.
 */
int aip1929_ctrl_ask(struct aip1929_ctrl *ctrl, unsigned long *answering, unsigned long *silent)
{
	struct aip1929_bus *bus = ctrl->bus;
	u8 image[AIP1929_MAX_RAM];
	ktime_t start;

	guard(mutex)(&ctrl->bus_lock);

	if (!ctrl->running)
		return -ESHUTDOWN;

	start = ktime_get();
	if (bus->chip->acknowledges && !bus->cannot_read && !ktime_before(start, ctrl->ask_after)) {
		aip1929_ctrl_forget(ctrl);
		bus->stopped_asking = false;
		aip1929_ctrl_send(ctrl, image);
		ctrl->ask_after = start + AIP1929_ASK_SHARE * ktime_sub(ktime_get(), start);
	}
	if (ctrl->fault)
		return ctrl->fault;

	*answering = ctrl->answered & ~ctrl->silent;
	*silent = ctrl->silent;
	return 0;
}

/* Return 0, -ESHUTDOWN while stopped, or the bus's error. */
int aip1929_ctrl_read_keys(struct aip1929_ctrl *ctrl, unsigned int chip, u8 *bytes,
			   unsigned int len)
{
	const struct aip1929_commands *commands = ctrl->bus->chip->commands;

	guard(mutex)(&ctrl->bus_lock);

	if (!ctrl->running)
		return -ESHUTDOWN;
	if (ctrl->fault)
		return ctrl->fault;
	if (ctrl->read_error && time_before64(get_jiffies_64(), ctrl->read_after))
		return ctrl->read_error;

	ctrl->read_error = commands->read_keys(&ctrl->links[chip], bytes, len);
	if (!ctrl->read_error) {
		ctrl->read_pause_ms = 0;
		return 0;
	}

	/* Reads have a pause of their own, so that text goes on where only they fail. */
	ctrl->read_pause_ms = aip1929_ctrl_back_off(ctrl, ctrl->read_pause_ms);
	ctrl->read_after = get_jiffies_64() + msecs_to_jiffies(ctrl->read_pause_ms);

	/* A read that nobody took has not disturbed the chip. */
	if (ctrl->read_error == -ENXIO)
		return -ENXIO;

	return aip1929_ctrl_failed(ctrl, ctrl->read_error);
}

/* Power the chips and send them the wanted state. Even after an error, stop it later. */
int aip1929_ctrl_start(struct aip1929_ctrl *ctrl)
{
	int ret;

	guard(mutex)(&ctrl->bus_lock);

	ret = aip1929_ctrl_power(ctrl);
	if (ret)
		return dev_err_probe(ctrl->bus->dev, ret, "vdd-supply: cannot switch it on\n");
	if (ctrl->fault)
		return ctrl->fault;

	ctrl->running = true;
	aip1929_ctrl_send_all(ctrl);
	return 0;
}

/* As aip1929_ctrl_start(), but whatever fails is retried. */
void aip1929_ctrl_resume(struct aip1929_ctrl *ctrl)
{
	guard(mutex)(&ctrl->bus_lock);

	scoped_guard(spinlock_irqsave, &ctrl->lock)
		aip1929_ctrl_restart_blink(ctrl);

	ctrl->running = true;
	ctrl->fault = 0;
	aip1929_ctrl_send_all(ctrl);
}

static void aip1929_ctrl_switch_off(struct aip1929_ctrl *ctrl)
{
	struct aip1929_bus *bus = ctrl->bus;

	guard(mutex)(&ctrl->bus_lock);

	ctrl->running = false;
	if (!ctrl->powered)
		return;
	ctrl->powered = false;

	/* No worker will retry this, so it gets a second try here. */
	for (unsigned int i = 0; i < bus->num_chips; i++)
		if (bus->chip->commands->off(&ctrl->links[i]))
			bus->chip->commands->off(&ctrl->links[i]);

	if (!ctrl->vdd)
		return;

	/* Also if the supply stays on for now: its other users may cut it at any time. */
	if (bus->ops->disconnect && !ctrl->vdd_stays)
		bus->ops->disconnect(bus);
	regulator_disable(ctrl->vdd);
}

/* Switch the display and the supply off. The wanted state is kept. */
void aip1929_ctrl_stop(struct aip1929_ctrl *ctrl)
{
	aip1929_ctrl_switch_off(ctrl);
	cancel_delayed_work_sync(&ctrl->blink);
	cancel_delayed_work_sync(&ctrl->refresh);
	cancel_delayed_work_sync(&ctrl->resend);
	cancel_delayed_work_sync(&ctrl->flush);
}

/* @ctrl is zeroed but for its supply and its yield(). */
void aip1929_ctrl_init(struct aip1929_ctrl *ctrl, struct aip1929_bus *bus,
		       const struct aip1929_layout *layout, unsigned int brightness, bool keys)
{
	ctrl->bus = bus;
	ctrl->layout = layout;
	ctrl->brightness = brightness;
	ctrl->keys = keys;
	ctrl->refresh_ms = AIP1929_REFRESH_MS;
	spin_lock_init(&ctrl->lock);
	mutex_init(&ctrl->bus_lock);
	INIT_DELAYED_WORK(&ctrl->flush, aip1929_ctrl_flush);
	INIT_DELAYED_WORK(&ctrl->resend, aip1929_ctrl_resend_work);
	INIT_DELAYED_WORK(&ctrl->blink, aip1929_ctrl_blink);
	/* Not worth waking an idle CPU for */
	INIT_DEFERRABLE_WORK(&ctrl->refresh, aip1929_ctrl_refresh);
}
