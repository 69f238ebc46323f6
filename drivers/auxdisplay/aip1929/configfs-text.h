/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AIP1929_CONFIGFS_TEXT_H
#define AIP1929_CONFIGFS_TEXT_H

#include <linux/types.h>

struct gpiod_lookup_table;
struct property_entry;

/* Each returns an error pointer or new memory, for property_entries_free() and for kfree(). */
struct property_entry *aip1929_parse_properties(const char *text);
bool aip1929_properties_enabled(const struct property_entry *entry);
struct gpiod_lookup_table *aip1929_parse_gpios(const char *text);

#endif
