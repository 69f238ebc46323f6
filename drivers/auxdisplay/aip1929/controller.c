// SPDX-License-Identifier: GPL-2.0
/* Writers change the wanted state; a worker sends the chips the difference. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "controller.h"
#include "plan.h"

#define AIP1929_CMD_MODE	0x00
#define AIP1929_CMD_WRITE	0x40
#define AIP1929_CMD_READ	0x42
#define AIP1929_CMD_OFF		0x80
#define AIP1929_CMD_ON		0x88
#define AIP1929_CMD_ADDRESS	0xc0

/*
 * About one display cycle. With no delay the worker would preempt a writer on
 * its CPU after every write, and nothing would merge.
 */
#define AIP1929_MERGE_MS	4
#define AIP1929_RETRY_MS	100
#define AIP1929_REFRESH_MS	5000
#define AIP1929_QUIET_SECONDS	60

static void aip1929_ctrl_queue(struct delayed_work *work, unsigned int ms)
{
	queue_delayed_work(system_power_efficient_wq, work, msecs_to_jiffies(ms));
}

/* A fault that lasts or keeps coming back is logged once. */
void aip1929_ctrl_warn(struct aip1929_ctrl *ctrl, const char *what, int error)
{
	time64_t now = ktime_get_seconds();
	bool quiet;

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		quiet = now < ctrl->quiet_until;
		ctrl->quiet_until = now + AIP1929_QUIET_SECONDS;
	}

	if (!quiet)
		dev_warn(ctrl->dev, "%s (%pe)\n", what, ERR_PTR(error));
}

static void aip1929_ctrl_forget(struct aip1929_ctrl *ctrl)
{
	memset(ctrl->sent, 0, sizeof(ctrl->sent));
}

static int aip1929_ctrl_failed(struct aip1929_ctrl *ctrl, int error)
{
	aip1929_ctrl_warn(ctrl, "GPIO error, retrying", error);
	aip1929_ctrl_forget(ctrl);
	aip1929_ctrl_queue(&ctrl->flush, AIP1929_RETRY_MS);
	return error;
}

static int aip1929_ctrl_command(struct aip1929_ctrl *ctrl, unsigned int chip, u8 command)
{
	return aip1929_bus_write(&ctrl->bus, chip, command, NULL, 0);
}

static int aip1929_ctrl_send_mode(struct aip1929_ctrl *ctrl, unsigned int chip)
{
	if (!ctrl->layout->chip->has_mode_command)
		return 0;

	return aip1929_ctrl_command(ctrl, chip, AIP1929_CMD_MODE | ctrl->layout->mode[chip]);
}

static int aip1929_ctrl_send_run(struct aip1929_ctrl *ctrl, unsigned int chip,
				 const u8 *ram, unsigned int start, unsigned int len)
{
	struct aip1929_sent *sent = &ctrl->sent[chip];
	int ret;

	if (!sent->writing) {
		ret = aip1929_ctrl_command(ctrl, chip, AIP1929_CMD_WRITE);
		if (ret)
			return ret;
		sent->writing = true;
	}

	memcpy(sent->ram + start, ram + start, len);
	return aip1929_bus_write(&ctrl->bus, chip, AIP1929_CMD_ADDRESS | start, ram + start, len);
}

static int aip1929_ctrl_send_chip(struct aip1929_ctrl *ctrl, unsigned int chip,
				  const u8 *ram, u8 control)
{
	unsigned int size = aip1929_chip_ram_size(ctrl->layout->chip), start = 0, len;
	struct aip1929_sent *sent = &ctrl->sent[chip];
	int ret = 0;

	if (sent->known) {
		while (!ret && (len = aip1929_plan_next(sent->ram, ram, size, &start)))
			ret = aip1929_ctrl_send_run(ctrl, chip, ram, start, len);
		if (ret || control == sent->control)
			return ret;
	} else {
		/*
		 * RAM goes first, so that junk is never shown. The mode command
		 * may switch the display off, so control follows it at once.
		 */
		ret = aip1929_ctrl_send_run(ctrl, chip, ram, 0, size) ?:
		      aip1929_ctrl_send_mode(ctrl, chip);
		if (ret)
			return ret;
		sent->known = true;
	}

	sent->control = control;
	return aip1929_ctrl_command(ctrl, chip, control);
}

static int aip1929_ctrl_send(struct aip1929_ctrl *ctrl)
{
	unsigned int size = aip1929_chip_ram_size(ctrl->layout->chip);
	u8 image[AIP1929_MAX_RAM], control = READ_ONCE(ctrl->control);
	int ret;

	lockdep_assert_held(&ctrl->bus_lock);

	if (!ctrl->running)
		return -ESHUTDOWN;

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		for (unsigned int i = 0; i < AIP1929_MAX_RAM; i++)
			image[i] = ctrl->ram[i] | ctrl->colon[i];
	}

	for (unsigned int i = 0; i < ctrl->layout->num_chips; i++) {
		ret = aip1929_ctrl_send_chip(ctrl, i, image + i * size, control);
		if (ret)
			return aip1929_ctrl_failed(ctrl, ret);
	}

	return 0;
}

static void aip1929_ctrl_flush(struct work_struct *work)
{
	struct aip1929_ctrl *ctrl = container_of(work, struct aip1929_ctrl, flush.work);

	guard(mutex)(&ctrl->bus_lock);
	aip1929_ctrl_send(ctrl);
}

static void aip1929_ctrl_send_all(struct aip1929_ctrl *ctrl)
{
	aip1929_ctrl_forget(ctrl);
	aip1929_ctrl_send(ctrl);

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

/* Replace the digits' bits with those of @image, and light the colon LEDs of @colons. */
void aip1929_ctrl_set_text(struct aip1929_ctrl *ctrl, const u8 *image, const u8 *colons)
{
	const struct aip1929_layout *layout = ctrl->layout;

	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		for (unsigned int i = 0; i < aip1929_layout_ram_size(layout); i++) {
			ctrl->ram[i] &= ~layout->text[i];
			ctrl->ram[i] |= image[i] & layout->text[i];
			ctrl->colon[i] = colons[i];
		}
		aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
	}
}

void aip1929_ctrl_set_bit(struct aip1929_ctrl *ctrl, unsigned int bit, bool on)
{
	scoped_guard(spinlock_irqsave, &ctrl->lock) {
		aip1929_image_assign(ctrl->ram, bit, on);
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
	brightness = min_t(unsigned int, brightness, AIP1929_MAX_BRIGHTNESS);
	WRITE_ONCE(ctrl->control, brightness ? AIP1929_CMD_ON | (brightness - 1) : AIP1929_CMD_OFF);
	aip1929_ctrl_queue(&ctrl->flush, AIP1929_MERGE_MS);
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

/* Bring the chips up to date, and copy what they then hold. */
int aip1929_ctrl_read_ram(struct aip1929_ctrl *ctrl, u8 *bytes, unsigned int offset,
			  unsigned int len)
{
	unsigned int size = aip1929_chip_ram_size(ctrl->layout->chip);
	int ret;

	guard(mutex)(&ctrl->bus_lock);

	ret = aip1929_ctrl_send(ctrl);
	if (ret)
		return ret;

	for (unsigned int i = offset; i < offset + len; i++)
		*bytes++ = ctrl->sent[i / size].ram[i % size];

	return 0;
}

/* Return 0, -ESHUTDOWN while stopped, or a GPIO's error. */
int aip1929_ctrl_read_keys(struct aip1929_ctrl *ctrl, unsigned int chip, u8 *bytes,
			   unsigned int len)
{
	int ret;

	guard(mutex)(&ctrl->bus_lock);

	if (!ctrl->running)
		return -ESHUTDOWN;

	/* The read command takes the write command's place in the chip. */
	ctrl->sent[chip].writing = false;
	ret = aip1929_bus_read(&ctrl->bus, chip, AIP1929_CMD_READ, bytes, len);
	return ret ? aip1929_ctrl_failed(ctrl, ret) : 0;
}

/* An input may be no more than 0.5 V above the supply, also when that is off. */
static void aip1929_ctrl_spare_inputs(struct aip1929_ctrl *ctrl)
{
	if (ctrl->vdd && !regulator_is_enabled(ctrl->vdd))
		aip1929_bus_let_go(&ctrl->bus);
}

/* Power the chips and send them the wanted state. Only the supply can fail. */
int aip1929_ctrl_start(struct aip1929_ctrl *ctrl)
{
	int ret;

	guard(mutex)(&ctrl->bus_lock);

	if (ctrl->vdd) {
		ret = regulator_enable(ctrl->vdd);
		if (ret)
			return ret;
	}
	ctrl->running = true;

	/* The datasheets start with the mode. An error here is cured below. */
	for (unsigned int i = 0; i < ctrl->layout->num_chips; i++)
		aip1929_ctrl_send_mode(ctrl, i);

	aip1929_ctrl_send_all(ctrl);
	return 0;
}

/* Switch the display and the supply off. The wanted state is kept. */
void aip1929_ctrl_stop(struct aip1929_ctrl *ctrl)
{
	scoped_guard(mutex, &ctrl->bus_lock) {
		if (!ctrl->running)
			break;
		ctrl->running = false;

		/* No worker will retry this, so it gets a second try here. */
		for (unsigned int i = 0; i < ctrl->layout->num_chips; i++)
			if (aip1929_ctrl_command(ctrl, i, AIP1929_CMD_OFF))
				aip1929_ctrl_command(ctrl, i, AIP1929_CMD_OFF);

		if (ctrl->vdd)
			regulator_disable(ctrl->vdd);
		aip1929_ctrl_spare_inputs(ctrl);
	}

	cancel_delayed_work_sync(&ctrl->refresh);
	cancel_delayed_work_sync(&ctrl->flush);
}

/* @ctrl is zeroed but for its supply and its bus. */
void aip1929_ctrl_init(struct aip1929_ctrl *ctrl, struct device *dev,
		       const struct aip1929_layout *layout)
{
	ctrl->dev = dev;
	ctrl->layout = layout;
	ctrl->control = AIP1929_CMD_OFF;
	ctrl->refresh_ms = AIP1929_REFRESH_MS;
	spin_lock_init(&ctrl->lock);
	mutex_init(&ctrl->bus_lock);
	INIT_DELAYED_WORK(&ctrl->flush, aip1929_ctrl_flush);
	/* Not worth waking an idle CPU for */
	INIT_DEFERRABLE_WORK(&ctrl->refresh, aip1929_ctrl_refresh);
	aip1929_ctrl_spare_inputs(ctrl);
}
