// SPDX-License-Identifier: GPL-2.0
/* The files beside "brightness" in /sys/class/leds/NAME. */

#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "line-display.h"
#include "panel.h"

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	DECLARE_BITMAP(digits, AIP1929_MAX_DIGITS);

	aip1929_ctrl_get_blink(&to_aip1929_panel(dev)->ctrl, digits);
	return sysfs_emit(buf, "%*pbl\n", AIP1929_MAX_DIGITS, digits);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct aip1929_panel *panel = to_aip1929_panel(dev);
	DECLARE_BITMAP(digits, AIP1929_MAX_DIGITS) = { };

	/* The parser would ignore all that follows a newline or a NUL. */
	if (strcspn(buf, "\n") + 1 < count)
		return -EINVAL;
	if (bitmap_parselist(buf, digits, panel->layout.num_digits))
		return -EINVAL;

	aip1929_ctrl_set_blink(&panel->ctrl, digits);
	return count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_aip1929_panel(dev)->ctrl.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	aip1929_ctrl_set_refresh(&to_aip1929_panel(dev)->ctrl, ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t acknowledges_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct aip1929_panel *panel = to_aip1929_panel(dev);
	unsigned long answering, silent;
	int len = 0, ret;

	ret = aip1929_ctrl_ask(&panel->ctrl, &answering, &silent);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < panel->bus->num_chips; i++)
		len += sysfs_emit_at(buf, len, "%s%c",
				     silent & BIT(i)	? "no" :
				     answering & BIT(i) ? "yes" :
							  "unknown",
				     i + 1 < panel->bus->num_chips ? ' ' : '\n');

	return len;
}
static DEVICE_ATTR_RO(acknowledges);

static struct attribute *aip1929_attrs[] = {
	&dev_attr_acknowledges.attr,
	&dev_attr_blink.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static const struct attribute_group aip1929_group = {
	.attrs = aip1929_attrs,
};

/* The files appear with the LED device, so they exist when udev hears of it. */
const struct attribute_group *aip1929_sysfs_groups[] = {
	&aip1929_ram_group,
	&aip1929_group,
	&linedisp_group,
	NULL
};
