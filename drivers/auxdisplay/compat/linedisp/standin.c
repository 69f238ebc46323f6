// SPDX-License-Identifier: GPL-2.0
/* A scroller for kernels without linedisp. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "scroller.h"

/* It changes only while the work is cancelled, or by the work. */
struct aip1929_scroller {
	struct device dev;
	struct delayed_work work;
	aip1929_show_fn show;
	void *data;
	unsigned long step;
	char *cells;
	size_t count;
	size_t first;
	unsigned int width;
	char window[];
};

static bool aip1929_standin_scrolls(struct aip1929_scroller *scroller)
{
	return scroller->step && scroller->count > scroller->width;
}

static void aip1929_standin_show(struct aip1929_scroller *scroller)
{
	for (size_t i = 0; i < scroller->width; i++)
		scroller->window[i] = scroller->cells[(scroller->first + i) % scroller->count];
	scroller->show(scroller->data, scroller->window);

	if (aip1929_standin_scrolls(scroller))
		schedule_delayed_work(&scroller->work, scroller->step);
}

static void aip1929_standin_step(struct work_struct *work)
{
	struct aip1929_scroller *scroller = container_of(work, struct aip1929_scroller, work.work);

	scroller->first = (scroller->first + 1) % scroller->count;
	aip1929_standin_show(scroller);
}

void aip1929_scroller_stop(struct aip1929_scroller *scroller)
{
	cancel_delayed_work_sync(&scroller->work);
	kfree(scroller->cells);
	scroller->cells = NULL;
	scroller->count = 0;
}

int aip1929_scroller_start(struct aip1929_scroller *scroller, char *cells, size_t count)
{
	char *copy = kmemdup(cells, count, GFP_KERNEL);

	if (!copy)
		return -ENOMEM;

	aip1929_scroller_stop(scroller);
	scroller->cells = copy;
	scroller->count = count;
	scroller->first = 0;
	aip1929_standin_show(scroller);
	return 0;
}

void aip1929_scroller_set_step(struct aip1929_scroller *scroller, unsigned int ms)
{
	cancel_delayed_work_sync(&scroller->work);
	scroller->step = msecs_to_jiffies(ms);
	if (aip1929_standin_scrolls(scroller))
		aip1929_standin_step(&scroller->work.work);
}

struct device *aip1929_scroller_device(struct aip1929_scroller *scroller)
{
	return &scroller->dev;
}

static void aip1929_standin_release(struct device *dev)
{
	aip1929_front_free(container_of(dev, struct aip1929_scroller, dev));
}

struct aip1929_scroller *aip1929_scroller_register(struct device *parent, unsigned int width,
						   aip1929_show_fn show, void *data)
{
	struct aip1929_scroller *scroller;
	int ret;

	scroller = aip1929_front_alloc(struct_size(scroller, window, width));
	if (!scroller)
		return ERR_PTR(-ENOMEM);

	INIT_DELAYED_WORK(&scroller->work, aip1929_standin_step);
	scroller->show = show;
	scroller->data = data;
	scroller->width = width;

	/* There is one for each parent, so the number need not vary. */
	scroller->dev.init_name = "linedisp.0";
	scroller->dev.parent = parent;
	scroller->dev.release = aip1929_standin_release;
	device_set_pm_not_required(&scroller->dev);

	ret = device_register(&scroller->dev);
	if (ret) {
		put_device(&scroller->dev);
		return ERR_PTR(ret);
	}

	return scroller;
}

void aip1929_scroller_unregister(struct aip1929_scroller *scroller)
{
	aip1929_scroller_stop(scroller);
	device_unregister(&scroller->dev);
}
