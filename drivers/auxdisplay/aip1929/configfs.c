// SPDX-License-Identifier: GPL-2.0
/*
 * Panels that no firmware describes. A tree of folders becomes a platform device
 * with software nodes and a GPIO look-up table, which only the probe judges.
 */

#include <linux/capability.h>
#include <linux/cleanup.h>
#include <linux/configfs.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/machine.h>
#include <linux/idr.h>
#include <linux/iopoll.h>
#include <linux/kstrtox.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/workqueue.h>

#include "configfs-text.h"
#include "gpio.h"

#define AIP1929_MAX_PANELS	32
#define AIP1929_MAX_NODES	1200
#define AIP1929_MAX_TEXT	4000
#define AIP1929_SETTLE_MS	20
#define AIP1929_RELEASE_S	30

/**
 * struct aip1929_folder - a panel's folder or one under it, each of which is a node
 * @group: in configfs
 * @added: its panel
 * @parent: NULL for the panel's own
 * @list: in the panel's list
 * @properties: as written, or NULL
 * @node: while the panel is live, what it has become; NULL if it is disabled
 */
struct aip1929_folder {
	struct config_group group;
	struct aip1929_added *added;
	struct aip1929_folder *parent;
	struct list_head list;
	char *properties;
	struct software_node *node;
};

/**
 * struct aip1929_added - a panel
 * @top: its folder
 * @folders: all of them, with each after its parent
 * @num_folders: their number
 * @gpios: as written, or NULL
 * @id: its device's number
 * @dev_name: its device's name
 * @nodes: copies of the folders, which may go while the panel is live
 * @num_nodes: those of them that are registered
 * @table: NULL until it is registered
 * @pdev: NULL unless the panel is live
 * @wait: has the device wait for its controller to come back
 * @leaving: the controller that has taken it down, or NULL
 */
struct aip1929_added {
	struct aip1929_folder top;
	struct list_head folders;
	unsigned int num_folders;
	char *gpios;
	int id;
	char dev_name[32];

	struct software_node *nodes;
	unsigned int num_nodes;
	struct gpiod_lookup_table *table;
	struct platform_device *pdev;
	struct delayed_work wait;
	struct device *leaving;
};

/* Protects all panels, but for @leaving. Taken before any device's lock. */
static DEFINE_MUTEX(aip1929_added_lock);
static DEFINE_IDA(aip1929_added_ids);

static struct aip1929_folder *to_aip1929_folder(struct config_item *item)
{
	return container_of(to_config_group(item), struct aip1929_folder, group);
}

/*
 * Once the controller is gone, a probe is deferred, and the driver core tries
 * again whenever a device binds. Nothing tells of the end of an unbind.
 */
static void aip1929_added_wait(struct work_struct *work)
{
	struct aip1929_added *added = container_of(work, struct aip1929_added, wait.work);
	struct device *controller = xchg(&added->leaving, NULL);

	if (controller && READ_ONCE(controller->links.status) == DL_DEV_UNBINDING) {
		put_device(xchg(&added->leaving, controller));
		schedule_delayed_work(&added->wait, msecs_to_jiffies(AIP1929_SETTLE_MS));
		return;
	}

	put_device(controller);
	if (device_attach(&added->pdev->dev) < 0)
		dev_dbg(&added->pdev->dev, "not bound again\n");
}

static void aip1929_added_orphaned(struct device *dev, struct device *controller)
{
	struct aip1929_gpio_data *data = dev_get_platdata(dev);
	struct aip1929_added *added = data->context;

	put_device(xchg(&added->leaving, get_device(controller)));
	schedule_delayed_work(&added->wait, msecs_to_jiffies(AIP1929_SETTLE_MS));
}

/* The driver core uses a node until its release, of which it does not tell. The root's is last. */
static void aip1929_added_drop_nodes(struct aip1929_added *added)
{
	struct software_node *nodes = added->nodes;
	unsigned int count = added->num_nodes;
	struct fwnode_handle *root;

	added->nodes = NULL;
	added->num_nodes = 0;
	for (unsigned int i = count; i--;)
		software_node_unregister(&nodes[i]);

	if (read_poll_timeout(software_node_fwnode, root, !root, USEC_PER_SEC / 2,
			      AIP1929_RELEASE_S * USEC_PER_SEC, false, nodes)) {
		pr_warn("%s: its nodes are still in use, and stay\n", added->dev_name);
		return;
	}

	for (unsigned int i = 0; i < count; i++) {
		property_entries_free(nodes[i].properties);
		kfree(nodes[i].name);
	}
	kfree(nodes);
}

/* Undo as much of aip1929_added_up() as has been done. */
static void aip1929_added_down(struct aip1929_added *added)
{
	if (added->pdev) {
		if (device_is_registered(&added->pdev->dev))
			platform_device_del(added->pdev);
		cancel_delayed_work_sync(&added->wait);
		put_device(xchg(&added->leaving, NULL));

		/* Others may hold the device for longer than its nodes last. */
		device_remove_software_node(&added->pdev->dev);
		platform_device_put(added->pdev);
		added->pdev = NULL;
	}

	if (added->table)
		gpiod_remove_lookup_table(added->table);
	kfree(added->table);
	added->table = NULL;

	aip1929_added_drop_nodes(added);
}

static int aip1929_added_register_node(struct aip1929_added *added, struct aip1929_folder *folder)
{
	struct software_node *node = &added->nodes[added->num_nodes];
	int ret = -ENOMEM;

	node->properties = aip1929_parse_properties(folder->properties ?: "");
	if (IS_ERR(node->properties))
		return PTR_ERR(node->properties);

	/* A software node is always available, so a disabled folder must not become one. */
	folder->node = NULL;
	if ((folder->parent && !folder->parent->node) ||
	    (node->properties && !aip1929_properties_enabled(node->properties))) {
		property_entries_free(node->properties);
		return folder->parent ? 0 : -ENODEV;
	}

	/* The first is nameless, as its name would be one among all of the system's. */
	if (folder->parent) {
		node->parent = folder->parent->node;
		node->name = kstrdup(config_item_name(&folder->group.cg_item), GFP_KERNEL);
	}

	if (node->name || !folder->parent)
		ret = software_node_register(node);
	if (ret) {
		property_entries_free(node->properties);
		kfree(node->name);
		return ret;
	}

	folder->node = node;
	added->num_nodes++;
	return 0;
}

/* Return the probe's error. A panel whose controller is not there yet is live, and waits. */
static int aip1929_added_probe(struct aip1929_added *added)
{
	struct aip1929_gpio_data data = {
		.result = 1, .orphaned = aip1929_added_orphaned, .context = added,
	};
	struct platform_device *pdev;
	int *result, ret;

	pdev = platform_device_alloc(aip1929_gpio_driver.driver.name, added->id);
	if (!pdev)
		return -ENOMEM;
	added->pdev = pdev;

	ret = platform_device_add_data(pdev, &data, sizeof(data));
	if (ret)
		return ret;

	ret = device_add_software_node(&pdev->dev, added->nodes);
	if (ret)
		return ret;

	ret = platform_device_add(pdev);
	if (ret)
		return ret;

	/* The bus may not probe by itself, or not at once. */
	result = &((struct aip1929_gpio_data *)dev_get_platdata(&pdev->dev))->result;
	ret = READ_ONCE(*result) > 0 ? device_attach(&pdev->dev) : 0;

	device_lock(&pdev->dev);
	if (*result <= 0)
		ret = *result;
	else if (ret >= 0)
		ret = -ENODEV;
	device_unlock(&pdev->dev);

	return ret == -EPROBE_DEFER ? 0 : ret;
}

static int aip1929_added_up(struct aip1929_added *added)
{
	struct gpiod_lookup_table *table;
	struct aip1929_folder *folder;
	int ret;

	added->nodes = kzalloc_objs(*added->nodes, added->num_folders);
	if (!added->nodes)
		return -ENOMEM;

	list_for_each_entry(folder, &added->folders, list) {
		ret = aip1929_added_register_node(added, folder);
		if (ret)
			return ret;
	}

	table = aip1929_parse_gpios(added->gpios ?: "");
	if (IS_ERR(table))
		return PTR_ERR(table);

	table->dev_id = added->dev_name;
	gpiod_add_lookup_table(table);
	added->table = table;

	return aip1929_added_probe(added);
}

static ssize_t aip1929_added_live_show(struct config_item *item, char *page)
{
	guard(mutex)(&aip1929_added_lock);
	return scnprintf(page, PAGE_SIZE, "%d\n", !!to_aip1929_folder(item)->added->pdev);
}

static ssize_t aip1929_added_live_store(struct config_item *item, const char *page, size_t count)
{
	struct aip1929_added *added = to_aip1929_folder(item)->added;
	bool live;
	int ret;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	ret = kstrtobool(page, &live);
	if (ret)
		return ret;

	guard(mutex)(&aip1929_added_lock);

	if (live && !added->pdev)
		ret = aip1929_added_up(added);
	if (!live || ret)
		aip1929_added_down(added);

	return ret ?: count;
}
CONFIGFS_ATTR(aip1929_added_, live);

static ssize_t aip1929_added_dev_name_show(struct config_item *item, char *page)
{
	return scnprintf(page, PAGE_SIZE, "%s\n", to_aip1929_folder(item)->added->dev_name);
}
CONFIGFS_ATTR_RO(aip1929_added_, dev_name);

static ssize_t aip1929_text_show(char **text, char *page)
{
	guard(mutex)(&aip1929_added_lock);
	return scnprintf(page, PAGE_SIZE, "%s", *text ?: "");
}

static ssize_t aip1929_text_store(struct config_item *item, char **text, const char *page,
				  size_t count)
{
	char *copy;

	if (count > AIP1929_MAX_TEXT)
		return -E2BIG;
	if (strlen(page) != count)
		return -EINVAL;

	guard(mutex)(&aip1929_added_lock);

	if (to_aip1929_folder(item)->added->pdev)
		return -EBUSY;

	copy = kstrdup(page, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	kfree(*text);
	*text = copy;
	return count;
}

static ssize_t aip1929_added_gpios_show(struct config_item *item, char *page)
{
	return aip1929_text_show(&to_aip1929_folder(item)->added->gpios, page);
}

static ssize_t aip1929_added_gpios_store(struct config_item *item, const char *page, size_t count)
{
	struct gpiod_lookup_table *table = aip1929_parse_gpios(page);

	if (IS_ERR(table))
		return PTR_ERR(table);
	kfree(table);

	return aip1929_text_store(item, &to_aip1929_folder(item)->added->gpios, page, count);
}
CONFIGFS_ATTR(aip1929_added_, gpios);

static ssize_t aip1929_folder_properties_show(struct config_item *item, char *page)
{
	return aip1929_text_show(&to_aip1929_folder(item)->properties, page);
}

static ssize_t aip1929_folder_properties_store(struct config_item *item, const char *page,
					       size_t count)
{
	struct property_entry *properties = aip1929_parse_properties(page);

	if (IS_ERR(properties))
		return PTR_ERR(properties);
	property_entries_free(properties);

	return aip1929_text_store(item, &to_aip1929_folder(item)->properties, page, count);
}
CONFIGFS_ATTR(aip1929_folder_, properties);

static void aip1929_folder_release(struct config_item *item)
{
	struct aip1929_folder *folder = to_aip1929_folder(item);

	kfree(folder->properties);
	if (folder->parent) {
		kfree(folder);
		return;
	}

	ida_free(&aip1929_added_ids, folder->added->id);
	kfree(folder->added->gpios);
	kfree(folder->added);
}

static void aip1929_folder_drop(struct config_group *parent, struct config_item *item)
{
	struct aip1929_folder *folder = to_aip1929_folder(item);

	scoped_guard(mutex, &aip1929_added_lock) {
		list_del(&folder->list);
		folder->added->num_folders--;
		if (!folder->parent)
			aip1929_added_down(folder->added);
	}

	config_item_put(item);
}

static const struct config_item_type aip1929_folder_type;

static struct config_group *aip1929_folder_make(struct config_group *group, const char *name)
{
	struct aip1929_folder *parent = to_aip1929_folder(&group->cg_item), *folder;
	struct aip1929_added *added = parent->added;

	guard(mutex)(&aip1929_added_lock);

	if (added->pdev)
		return ERR_PTR(-EBUSY);
	if (added->num_folders == AIP1929_MAX_NODES || (parent->parent && parent->parent->parent))
		return ERR_PTR(-ENOSPC);

	folder = kzalloc_obj(*folder);
	if (!folder)
		return ERR_PTR(-ENOMEM);

	folder->added = added;
	folder->parent = parent;
	list_add_tail(&folder->list, &added->folders);
	added->num_folders++;
	config_group_init_type_name(&folder->group, name, &aip1929_folder_type);
	return &folder->group;
}

static struct configfs_item_operations aip1929_folder_item_ops = {
	.release = aip1929_folder_release,
};

static struct configfs_group_operations aip1929_folder_group_ops = {
	.make_group = aip1929_folder_make,
	.drop_item = aip1929_folder_drop,
};

static struct configfs_attribute *aip1929_folder_attrs[] = {
	&aip1929_folder_attr_properties,
	NULL
};

static const struct config_item_type aip1929_folder_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &aip1929_folder_item_ops,
	.ct_group_ops = &aip1929_folder_group_ops,
	.ct_attrs = aip1929_folder_attrs,
};

static struct configfs_attribute *aip1929_added_attrs[] = {
	&aip1929_added_attr_dev_name,
	&aip1929_added_attr_gpios,
	&aip1929_added_attr_live,
	&aip1929_folder_attr_properties,
	NULL
};

static const struct config_item_type aip1929_added_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &aip1929_folder_item_ops,
	.ct_group_ops = &aip1929_folder_group_ops,
	.ct_attrs = aip1929_added_attrs,
};

static struct config_group *aip1929_added_make(struct config_group *group, const char *name)
{
	struct aip1929_added *added __free(kfree) = kzalloc_obj(*added);

	if (!capable(CAP_SYS_ADMIN))
		return ERR_PTR(-EPERM);
	if (!added)
		return ERR_PTR(-ENOMEM);

	added->id = ida_alloc_max(&aip1929_added_ids, AIP1929_MAX_PANELS - 1, GFP_KERNEL);
	if (added->id < 0)
		return ERR_PTR(added->id);

	snprintf(added->dev_name, sizeof(added->dev_name), "%s.%d",
		 aip1929_gpio_driver.driver.name, added->id);
	INIT_DELAYED_WORK(&added->wait, aip1929_added_wait);
	INIT_LIST_HEAD(&added->folders);
	list_add(&added->top.list, &added->folders);
	added->num_folders = 1;
	added->top.added = added;
	config_group_init_type_name(&added->top.group, name, &aip1929_added_type);
	return &no_free_ptr(added)->top.group;
}

static struct configfs_group_operations aip1929_root_group_ops = {
	.make_group = aip1929_added_make,
	.drop_item = aip1929_folder_drop,
};

static const struct config_item_type aip1929_root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &aip1929_root_group_ops,
};

static struct configfs_subsystem aip1929_configfs = {
	.su_group.cg_item = { .ci_namebuf = "aip1929", .ci_type = &aip1929_root_type },
};

static int __init aip1929_configfs_init(void)
{
	config_group_init(&aip1929_configfs.su_group);
	mutex_init(&aip1929_configfs.su_mutex);
	return configfs_register_subsystem(&aip1929_configfs);
}
module_init(aip1929_configfs_init);

static void __exit aip1929_configfs_exit(void)
{
	configfs_unregister_subsystem(&aip1929_configfs);
	ida_destroy(&aip1929_added_ids);
}
module_exit(aip1929_configfs_exit);

MODULE_DESCRIPTION("Panels for the AiP1929 driver through configfs");
MODULE_LICENSE("GPL");
