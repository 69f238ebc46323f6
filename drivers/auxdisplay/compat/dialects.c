// SPDX-License-Identifier: GPL-2.0
/*
 * Two older ways to describe the wiring, which distributions still ship. In
 * both, each digit has a grid, all digits have the same segments, and the LEDs
 * are children of the panel's node.
 *
 * An out-of-tree build has the core call this in place of aip1929_wiring_probe().
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

/* For its steps, which are static. It is not built by itself. */
#include "../aip1929/wiring.c"

#define AIP1929_OLD_MAX_GRIDS	(AIP1929_MAX_RAM / 2)
#define AIP1929_OLD_SEGMENTS	7

/**
 * struct aip1929_dialect - one of the ways
 * @grids: property with the digits' grids, as bytes
 * @mapping: property with the segments a to g, and perhaps the point, as bytes
 * @transposed: flag that turns each pair for a common anode, or NULL
 * @first: the number of the first grid and segment
 * @lists_icons: @grids may also have the grid of the LEDs
 */
struct aip1929_dialect {
	const char *grids;
	const char *mapping;
	const char *transposed;
	unsigned int first;
	bool lists_icons;
};

static const struct aip1929_dialect aip1929_dialects[] = {
	{ "tm16xx,digits", "tm16xx,segment-mapping", "tm16xx,transposed" },
	{ "titanmec,grid", "titanmec,segment-mapping", .first = 1, .lists_icons = true },
	{ }
};

struct aip1929_old_node {
	struct aip1929_panel *panel;
	const struct aip1929_dialect *dialect;
	u8 grids[AIP1929_OLD_MAX_GRIDS];
	unsigned int num_grids;
};

static bool aip1929_old_is_led(struct fwnode_handle *node)
{
	return fwnode_property_present(node, "reg");
}

/* Turn a pair into one of ours, or return -EINVAL with the cause in @why. */
static int aip1929_old_pair(struct aip1929_old_node *old, u32 pair[2], char why[AIP1929_WHY_SIZE])
{
	const struct aip1929_dialect *dialect = old->dialect;
	u32 grid = pair[0] - dialect->first, seg = pair[1] - dialect->first;

	if (pair[0] < dialect->first || pair[1] < dialect->first) {
		strscpy(why, "grids and segments count from 1", AIP1929_WHY_SIZE);
		return -EINVAL;
	}

	pair[0] = grid;
	pair[1] = seg;
	if (!dialect->transposed || !device_property_present(old->panel->dev, dialect->transposed))
		return 0;

	if (grid > 7) {
		strscpy(why, "the last grid is 7 when transposed", AIP1929_WHY_SIZE);
		return -EINVAL;
	}

	pair[0] = seg;
	pair[1] = 7 - grid;
	return 0;
}

static void aip1929_old_drop_icons(struct aip1929_old_node *old, struct fwnode_handle *node)
{
	unsigned int kept = 0;
	u32 reg[2];

	if (fwnode_property_read_u32_array(node, "reg", reg, 2))
		return;

	for (unsigned int i = 0; i < old->num_grids; i++)
		if (old->grids[i] != reg[0])
			old->grids[kept++] = old->grids[i];
	old->num_grids = kept;
}

static int aip1929_old_led(struct aip1929_old_node *old, struct fwnode_handle *node)
{
	char why[AIP1929_WHY_SIZE];
	u32 pair[2];
	u16 bit;
	int ret;

	if (!aip1929_old_is_led(node))
		return 0;

	ret = aip1929_count_cells(old->panel->dev, node, "reg");
	if (ret < 0)
		return ret;
	if (ret != 2 || fwnode_property_read_u32_array(node, "reg", pair, 2))
		return aip1929_refuse(old->panel->dev, node, "reg", "must be one <grid seg> pair");

	ret = aip1929_old_pair(old, pair, why);
	if (!ret)
		ret = aip1929_layout_claim(&old->panel->layout, pair[0], pair[1], why);

	/* The dialects' own drivers take any pair, so trees ship with LEDs that cannot light. */
	if (ret < 0) {
		dev_warn(old->panel->dev, "%pfwP: ignored, %s\n", node, why);
		return 0;
	}

	bit = ret;
	return aip1929_wiring_add_led(old->panel, node, &bit, 1);
}

/* Return the number of bytes. */
static int aip1929_old_read(struct device *dev, const char *name, u8 *bytes, int least, int most)
{
	int count = device_property_count_u8(dev, name);

	if (!device_property_present(dev, name))
		return aip1929_refuse(dev, dev_fwnode(dev), name, "missing");
	if (count < least || count > most || device_property_read_u8_array(dev, name, bytes, count))
		return aip1929_refuse(dev, dev_fwnode(dev), name, "must be %d to %d bytes", least,
				      most);

	return count;
}

static int aip1929_old_digits(struct aip1929_old_node *old)
{
	const struct aip1929_dialect *dialect = old->dialect;
	struct aip1929_panel *panel = old->panel;
	struct fwnode_handle *node = dev_fwnode(panel->dev);
	u8 mapping[AIP1929_OLD_SEGMENTS + 1];
	char why[AIP1929_WHY_SIZE];
	int count, ret;

	count = aip1929_old_read(panel->dev, dialect->grids, old->grids, 1, sizeof(old->grids));
	if (count < 0)
		return count;
	old->num_grids = count;

	count = aip1929_old_read(panel->dev, dialect->mapping, mapping, AIP1929_OLD_SEGMENTS,
				 sizeof(mapping));
	if (count < 0)
		return count;

	if (dialect->lists_icons)
		fwnode_for_each_available_child_node_scoped(node, child)
			aip1929_old_drop_icons(old, child);

	ret = aip1929_wiring_alloc_digits(panel, old->num_grids);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < old->num_grids * count; i++) {
		u32 pair[] = { old->grids[i / count], mapping[i % count] };

		if (aip1929_old_pair(old, pair, why) ||
		    aip1929_layout_add_segment(&panel->layout, i / count, pair[0], pair[1], why))
			return aip1929_refuse(panel->dev, node, dialect->grids, "with %s, %s",
					      dialect->mapping, why);
	}

	return 0;
}

static void aip1929_old_ignore(struct device *dev, const char *name, const char *why)
{
	if (name && device_property_present(dev, name))
		dev_warn(dev, "%s: ignored, %s\n", name, why);
}

static void aip1929_old_ignore_led(struct device *dev, struct fwnode_handle *node)
{
	if (aip1929_old_is_led(node))
		dev_warn(dev, "%pfwP: ignored, an LED belongs under the node \"leds\"\n", node);
}

/*
 * The node's dialect, if any. A node that also has "digits" or "columns" keeps
 * those, and loads with a warning for each old property.
 */
static const struct aip1929_dialect *aip1929_old_choose(struct device *dev)
{
	struct fwnode_handle *digits = device_get_named_child_node(dev, "digits");
	struct fwnode_handle *columns = device_get_named_child_node(dev, "columns");
	const struct aip1929_dialect *dialect, *chosen = NULL;
	const char *why = "the node's digits are given in another way";

	fwnode_handle_put(digits);
	fwnode_handle_put(columns);

	for (dialect = aip1929_dialects; dialect->grids; dialect++) {
		if (!digits && !columns && !chosen &&
		    device_property_present(dev, dialect->grids)) {
			chosen = dialect;
			continue;
		}

		aip1929_old_ignore(dev, dialect->grids, why);
		aip1929_old_ignore(dev, dialect->mapping, why);
		aip1929_old_ignore(dev, dialect->transposed, why);
	}

	aip1929_old_ignore(dev, "titan,digits", "as it is no dialect that we know");
	aip1929_old_ignore(dev, "titan,segment-mapping", "as it is no dialect that we know");
	return chosen;
}

int aip1929_dialects_probe(struct aip1929_panel *panel)
{
	struct aip1929_old_node old = { panel, aip1929_old_choose(panel->dev) };
	struct fwnode_handle *node = dev_fwnode(panel->dev);
	int ret;

	if (!old.dialect) {
		fwnode_for_each_available_child_node_scoped(node, child)
			aip1929_old_ignore_led(panel->dev, child);
		return aip1929_wiring_probe(panel);
	}

	ret = aip1929_wiring_grids(panel);
	if (ret)
		return ret;

	ret = aip1929_old_digits(&old);
	if (ret)
		return ret;

	fwnode_for_each_available_child_node_scoped(node, child) {
		ret = aip1929_old_led(&old, child);
		if (ret)
			return ret;
	}

	return aip1929_wiring_leds(panel);
}
