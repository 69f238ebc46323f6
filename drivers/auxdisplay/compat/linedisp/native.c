// SPDX-License-Identifier: GPL-2.0
/*
 * A scroller on the kernel's unpatched linedisp. That takes input only through
 * its sysfs files, and they have no lock: two writers can free the message
 * twice. So the files are taken off its device, and written from here. Only
 * for a moment of the probe can root reach them.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/kobject.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "auxdisplay/line-display.h"
#include "scroller.h"

struct aip1929_scroller {
	struct linedisp linedisp;
	struct attribute *message;
	struct attribute *step;
	aip1929_show_fn show;
	void *data;
};

/* The driver core knows which type of handler an attribute has, const or not. */
static ssize_t aip1929_native_store(struct aip1929_scroller *scroller, struct attribute *attr,
				    const char *buf, size_t count)
{
	struct kobject *kobj = &scroller->linedisp.dev.kobj;

	return kobj->ktype->sysfs_ops->store(kobj, attr, buf, count);
}

void aip1929_scroller_set_step(struct aip1929_scroller *scroller, unsigned int ms)
{
	char text[sizeof("4294967295")];

	aip1929_native_store(scroller, scroller->step, text, sprintf(text, "%u", ms));
}

int aip1929_scroller_start(struct aip1929_scroller *scroller, char *cells, size_t count)
{
	ssize_t ret;

	/* linedisp drops one final newline, and the last cell may look like one. */
	cells[count] = '\n';
	ret = aip1929_native_store(scroller, scroller->message, cells, count + 1);
	if (ret >= 0)
		return 0;

	/* It stops its timer before it finds that it has no memory. */
	aip1929_scroller_set_step(scroller, jiffies_to_msecs(scroller->linedisp.scroll_rate));
	return ret;
}

void aip1929_scroller_stop(struct aip1929_scroller *scroller)
{
	/* Clearing needs no memory, so it cannot fail. */
	aip1929_native_store(scroller, scroller->message, "\n", 1);
}

struct device *aip1929_scroller_device(struct aip1929_scroller *scroller)
{
	return &scroller->linedisp.dev;
}

static void aip1929_native_update(struct linedisp *linedisp)
{
	struct aip1929_scroller *scroller = container_of(linedisp, typeof(*scroller), linedisp);

	scroller->show(scroller->data, linedisp->buf);
}

static const struct linedisp_ops aip1929_native_ops = {
	.update = aip1929_native_update,
};

static struct attribute *aip1929_native_find(struct device *dev, const char *name)
{
	for (const struct attribute_group * const *group = dev->type->groups; *group; group++)
		for (struct attribute **attr = (*group)->attrs; attr && *attr; attr++)
			if (!strcmp((*attr)->name, name))
				return *attr;

	return NULL;
}

static void aip1929_native_release(struct device *dev)
{
	dev->type->release(dev);
	aip1929_front_free(container_of(dev, struct aip1929_scroller, linedisp.dev));
}

struct aip1929_scroller *aip1929_scroller_register(struct device *parent, unsigned int width,
						   aip1929_show_fn show, void *data)
{
	struct aip1929_scroller *scroller;
	struct device *dev;
	int ret;

	scroller = aip1929_front_alloc(sizeof(*scroller));
	if (!scroller)
		return ERR_PTR(-ENOMEM);

	scroller->show = show;
	scroller->data = data;
	dev = &scroller->linedisp.dev;
	ret = linedisp_register(&scroller->linedisp, parent, width, &aip1929_native_ops);
	if (ret) {
		/* linedisp has dropped its device before we could take over the release. */
#ifdef CONFIG_DEBUG_KOBJECT_RELEASE
		if (dev->kobj.release.work.func)
			flush_delayed_work(&dev->kobj.release);
#endif
		aip1929_front_free(scroller);
		return ERR_PTR(ret);
	}

	dev->release = aip1929_native_release;
	device_remove_groups(dev, dev->type->groups);

	scroller->message = aip1929_native_find(dev, "message");
	scroller->step = aip1929_native_find(dev, "scroll_step_ms");
	if (!scroller->message || !scroller->step) {
		linedisp_unregister(&scroller->linedisp);
		dev_err(parent, "linedisp lacks a file that we need\n");
		return ERR_PTR(-ENXIO);
	}

	return scroller;
}

void aip1929_scroller_unregister(struct aip1929_scroller *scroller)
{
	linedisp_unregister(&scroller->linedisp);
}
