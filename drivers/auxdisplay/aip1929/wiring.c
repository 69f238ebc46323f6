// SPDX-License-Identifier: GPL-2.0
/* The "digits" and "leds" nodes to a layout. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/property.h>

#include "panel.h"
#include "property.h"
#include "wiring.h"

static int aip1929_wiring_count_digit(struct fwnode_handle *node, void *data)
{
	struct aip1929_layout *layout = data;

	layout->num_digits++;
	return 0;
}

static int aip1929_wiring_digit(struct fwnode_handle *node, void *data)
{
	struct aip1929_panel *panel = data;
	struct aip1929_layout *layout = &panel->layout;
	u32 pairs[2 * AIP1929_MAX_DIGIT_BITS], index;
	struct device *dev = panel->dev;
	char why[AIP1929_WHY_SIZE];
	unsigned int segments;
	int cells, ret;

	if (!fwnode_property_present(node, "reg"))
		return aip1929_refuse(dev, node, "reg", "missing");
	ret = aip1929_read_u32(dev, node, "reg", 0, U32_MAX, &index);
	if (ret)
		return ret;
	if (index >= layout->num_digits)
		return aip1929_refuse(dev, node, "reg", "%u leaves a gap: %u digits count 0 to %u",
				      index, layout->num_digits, layout->num_digits - 1);
	if (layout->digits[index].count)
		return aip1929_refuse(dev, node, "reg", "%u is used twice", index);

	cells = aip1929_count_cells(dev, node, "segments");
	if (cells < 0)
		return cells;
	if ((cells != 2 * 7 && cells != 2 * 8 && cells != 2 * 14 && cells != 2 * 15) ||
	    fwnode_property_read_u32_array(node, "segments", pairs, cells))
		return aip1929_refuse(dev, node, "segments",
				      "must be 7, 8, 14 or 15 pairs, but has %d numbers", cells);

	segments = cells < 2 * 14 ? 7 : 14;
	if (layout->segments && layout->segments != segments)
		return aip1929_refuse(dev, node, "segments",
				      "7-segment and 14-segment digits cannot be mixed");
	layout->segments = segments;

	for (unsigned int i = 0; i < cells; i += 2)
		if (aip1929_layout_add_segment(layout, index, pairs[i], pairs[i + 1], why))
			return aip1929_refuse(dev, node, "segments", "%s", why);

	return 0;
}

static int aip1929_wiring_colon(struct aip1929_panel *panel, struct fwnode_handle *node,
				unsigned int bit)
{
	struct aip1929_layout *layout = &panel->layout;
	const char *name = "wxicore,after-digit";
	u32 after = layout->num_digits == 4 ? 1 : U32_MAX;
	bool placed = fwnode_property_present(node, name);
	int ret;

	if (fwnode_property_match_string(node, "function", "colon") != 0)
		return placed ? aip1929_refuse(panel->dev, node, name, "the LED is no colon") : 0;

	if (placed && layout->num_digits < 2)
		return aip1929_refuse(panel->dev, node, name, "a colon stands between two digits");

	ret = aip1929_read_u32(panel->dev, node, name, 0, layout->num_digits - 2, &after);
	if (ret)
		return ret;

	aip1929_layout_add_colon(layout, bit, after);
	return 0;
}

static int aip1929_wiring_led(struct fwnode_handle *node, void *data)
{
	struct aip1929_panel *panel = data;
	char why[AIP1929_WHY_SIZE];
	int cells, bit, ret;
	u32 reg[2];

	cells = aip1929_count_cells(panel->dev, node, "reg");
	if (cells < 0)
		return cells;
	if (cells != 2 || fwnode_property_read_u32_array(node, "reg", reg, 2))
		return aip1929_refuse(panel->dev, node, "reg", "must be one <grid seg> pair");

	bit = aip1929_layout_claim(&panel->layout, reg[0], reg[1], why);
	if (bit < 0)
		return aip1929_refuse(panel->dev, node, "reg", "%s", why);

	ret = aip1929_wiring_colon(panel, node, bit);
	if (ret)
		return ret;

	return aip1929_leds_add(panel, node, bit);
}

/* The layout's chip and number of chips are set already. */
int aip1929_wiring_probe(struct aip1929_panel *panel)
{
	struct aip1929_layout *layout = &panel->layout;
	struct device *dev = panel->dev;
	struct fwnode_handle *digits;
	u32 grids = 1;
	int ret;

	ret = aip1929_read_u32(dev, dev_fwnode(dev), "wxicore,grids", 1, layout->chip->grids,
			       &grids);
	if (ret)
		return ret;
	aip1929_layout_need_grids(layout, grids);

	digits = device_get_named_child_node(dev, "digits");
	fwnode_handle_put(digits);
	if (digits)
		aip1929_for_each_child(dev, "digits", aip1929_wiring_count_digit, layout);
	else
		layout->num_digits = aip1929_layout_default_digits(layout);

	if (layout->num_digits > AIP1929_MAX_DIGITS)
		return aip1929_refuse(dev, dev_fwnode(dev), "digits", "%u, but the most is %d",
				      layout->num_digits, AIP1929_MAX_DIGITS);

	layout->digits = devm_kcalloc(dev, layout->num_digits, sizeof(*layout->digits), GFP_KERNEL);
	if (!layout->digits)
		return -ENOMEM;

	if (!digits)
		aip1929_layout_add_defaults(layout);

	ret = aip1929_for_each_child(dev, "digits", aip1929_wiring_digit, panel);
	if (ret)
		return ret;

	layout->segments = layout->segments ?: 7;

	return aip1929_for_each_child(dev, "leds", aip1929_wiring_led, panel);
}
