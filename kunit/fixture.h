/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_FIXTURE_H
#define AIP1929_FIXTURE_H

#include <kunit/test.h>
#include <linux/string.h>

#include "bus.h"
#include "layout.h"

static inline const struct aip1929_chip *aip1929_test_chip(struct kunit *test, const char *name)
{
	const struct of_device_id *id = aip1929_of_match;

	while (id->data && strcmp(strchr(id->compatible, ',') + 1, name))
		id++;
	KUNIT_ASSERT_NOT_NULL(test, id->data);

	return id->data;
}

/* A layout of 7-segment digits that have no segments yet. */
static inline struct aip1929_layout *aip1929_test_layout(struct kunit *test, const char *name,
							 unsigned int chips, unsigned int digits)
{
	struct aip1929_layout *layout = kunit_kzalloc(test, sizeof(*layout), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, layout);
	layout->chip = aip1929_test_chip(test, name);
	layout->num_chips = chips;
	layout->segments = 7;
	layout->num_digits = digits;
	layout->digits = kunit_kcalloc(test, digits, sizeof(*layout->digits), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, layout->digits);

	return layout;
}

#endif
