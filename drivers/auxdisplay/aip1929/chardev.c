// SPDX-License-Identifier: GPL-2.0
/* /dev/auxdisplay/NAME: a second way to the text. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "line-display.h"
#include "panel.h"

/* An unbuffered print writes its text and its line end apart, but no further than this. */
#define AIP1929_LINE_END_MS	50

/**
 * struct aip1929_chardev - the one part of a panel that open files keep after the unbind
 * @misc: the device
 * @refs: the driver's, and one for each open file
 * @lock: protects @linedisp and the files' state; taken before linedisp's
 * @linedisp: NULL once the driver is unbound
 */
struct aip1929_chardev {
	struct miscdevice misc;
	struct kref refs;
	struct mutex lock; /* see above */
	struct linedisp *linedisp;
};

/**
 * struct aip1929_file - an open file
 * @chardev: its device
 * @line_end_until: until then, a lone line end belongs to the last text
 */
struct aip1929_file {
	struct aip1929_chardev *chardev;
	ktime_t line_end_until;
};

static void aip1929_chardev_free(struct kref *refs)
{
	kfree(container_of(refs, struct aip1929_chardev, refs));
}

static int aip1929_chardev_open(struct inode *inode, struct file *file)
{
	struct aip1929_file *state;

	state = kzalloc_obj(*state);
	if (!state)
		return -ENOMEM;

	state->chardev = container_of(file->private_data, struct aip1929_chardev, misc);
	kref_get(&state->chardev->refs);
	file->private_data = state;
	return 0;
}

static int aip1929_chardev_release(struct inode *inode, struct file *file)
{
	struct aip1929_file *state = file->private_data;

	kref_put(&state->chardev->refs, aip1929_chardev_free);
	kfree(state);
	return 0;
}

static ssize_t aip1929_chardev_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	struct aip1929_file *state = file->private_data;
	struct aip1929_chardev *chardev = state->chardev;
	size_t len = 0;

	char *text __free(kfree) = kmalloc(LINEDISP_MAX_MESSAGE + 1, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	scoped_guard(mutex, &chardev->lock) {
		if (!chardev->linedisp)
			return -ENODEV;

		len = linedisp_get_message(chardev->linedisp, text, LINEDISP_MAX_MESSAGE + 1);
	}

	return simple_read_from_buffer(to, count, pos, text, len);
}

/* The length of a text without its LF, CRLF or CR */
static size_t aip1929_chardev_trim(const char *text, size_t len)
{
	if (len && text[len - 1] == '\n')
		len--;
	if (len && text[len - 1] == '\r')
		len--;

	return len;
}

static int aip1929_chardev_show(struct aip1929_file *state, const char *text, size_t len)
{
	size_t trimmed = aip1929_chardev_trim(text, len);
	struct aip1929_chardev *chardev = state->chardev;
	int ret;

	guard(mutex)(&chardev->lock);

	if (!chardev->linedisp)
		return -ENODEV;

	if (!trimmed && ktime_before(ktime_get(), state->line_end_until))
		return 0;

	ret = linedisp_set_message(chardev->linedisp, text, len);
	if (ret)
		return ret;

	state->line_end_until = 0;
	if (len && trimmed == len)
		state->line_end_until = ktime_add_ms(ktime_get(), AIP1929_LINE_END_MS);

	return 0;
}

/* With write_iter, a writev() is one text, and not one for each of its parts. */
static ssize_t aip1929_chardev_write(struct kiocb *iocb, struct iov_iter *from)
{
	/* One byte too many is enough for linedisp to refuse it. */
	size_t len = min_t(size_t, iov_iter_count(from), LINEDISP_MAX_MESSAGE + 1);
	int ret;

	char *text __free(kfree) = kmalloc(len, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	if (!copy_from_iter_full(text, len, from))
		return -EFAULT;

	ret = aip1929_chardev_show(iocb->ki_filp->private_data, text, len);
	if (ret)
		return ret;

	iocb->ki_pos = 0;
	return len;
}

static const struct file_operations aip1929_chardev_fops = {
	.owner = THIS_MODULE,
	.open = aip1929_chardev_open,
	.release = aip1929_chardev_release,
	.read = aip1929_chardev_read,
	.write_iter = aip1929_chardev_write,
	.llseek = default_llseek,
};

static void aip1929_chardev_deregister(void *data)
{
	struct aip1929_chardev *chardev = data;

	misc_deregister(&chardev->misc);
	scoped_guard(mutex, &chardev->lock)
		chardev->linedisp = NULL;
	kref_put(&chardev->refs, aip1929_chardev_free);
}

int aip1929_chardev_register(struct aip1929_panel *panel)
{
	struct device *dev = panel->dev;
	struct aip1929_chardev *chardev;
	const char *name;
	int ret;

	name = devm_kasprintf(dev, GFP_KERNEL, "auxdisplay/%s", panel->name);
	if (!name)
		return -ENOMEM;

	chardev = kzalloc_obj(*chardev);
	if (!chardev)
		return -ENOMEM;

	kref_init(&chardev->refs);
	mutex_init(&chardev->lock);
	chardev->linedisp = &panel->linedisp;
	chardev->misc.minor = MISC_DYNAMIC_MINOR;
	chardev->misc.name = name;
	chardev->misc.nodename = name;
	chardev->misc.fops = &aip1929_chardev_fops;
	chardev->misc.parent = dev;

	ret = misc_register(&chardev->misc);
	if (ret) {
		kfree(chardev);
		return dev_err_probe(dev, ret, "cannot register /dev/%s\n", name);
	}

	return devm_add_action_or_reset(dev, aip1929_chardev_deregister, chardev);
}
