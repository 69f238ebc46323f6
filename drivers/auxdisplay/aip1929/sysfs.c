// SPDX-License-Identifier: GPL-2.0
/* The files beside "brightness" in /sys/class/leds/NAME. */

#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "line-display.h"
#include "panel.h"

static struct aip1929_panel *to_aip1929_panel(struct device *dev)
{
	struct led_classdev *led = dev_get_drvdata(dev);

	return container_of(led, struct aip1929_panel, led);
}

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

/* sysfs keeps both of these within the file's size. */
static ssize_t display_ram_read(struct file *file, struct kobject *kobj,
				const struct bin_attribute *attr, char *buf, loff_t offset,
				size_t count)
{
	struct aip1929_panel *panel = to_aip1929_panel(kobj_to_dev(kobj));
	int ret;

	ret = aip1929_ctrl_read_ram(&panel->ctrl, buf, offset, count);
	if (ret)
		return ret;

	return count;
}

static ssize_t display_ram_write(struct file *file, struct kobject *kobj,
				 const struct bin_attribute *attr, char *buf, loff_t offset,
				 size_t count)
{
	struct aip1929_panel *panel = to_aip1929_panel(kobj_to_dev(kobj));

	linedisp_freeze(&panel->linedisp);
	aip1929_ctrl_set_ram(&panel->ctrl, buf, offset, count);
	return count;
}

static const BIN_ATTR_RW(display_ram, 0);

static struct attribute *aip1929_attrs[] = {
	&dev_attr_acknowledges.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

/* The files appear with the LED device, so they exist when udev hears of it. */
void aip1929_sysfs_init(struct aip1929_panel *panel)
{
	panel->ram_attr = bin_attr_display_ram;
	panel->ram_attr.size = aip1929_layout_ram_size(&panel->layout);
	sysfs_bin_attr_init(&panel->ram_attr);
	panel->bin_attrs[0] = &panel->ram_attr;

	panel->group.attrs = aip1929_attrs;
	panel->group.bin_attrs = (void *)panel->bin_attrs;
	panel->groups[0] = &linedisp_group;
	panel->groups[1] = &panel->group;
	panel->led.groups = panel->groups;
}
