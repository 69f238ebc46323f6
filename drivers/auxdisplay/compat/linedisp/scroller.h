/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What front.c needs below it: a device named linedisp.N, with no files, that
 * scrolls cells. native.c has that done by the kernel's linedisp, and standin.c
 * does it for kernels that have none. The user makes one call at a time, and
 * sets the step first.
 */
#ifndef AIP1929_SCROLLER_H
#define AIP1929_SCROLLER_H

#include <linux/types.h>

struct aip1929_scroller;
struct device;

/* Gets each new window of cells, and must not sleep. */
typedef void (*aip1929_show_fn)(void *data, const char *window);

struct aip1929_scroller *aip1929_scroller_register(struct device *parent, unsigned int width,
						   aip1929_show_fn show, void *data);
void aip1929_scroller_unregister(struct aip1929_scroller *scroller);
struct device *aip1929_scroller_device(struct aip1929_scroller *scroller);

/* For the memory that holds the device, which must be gone before this module is */
void *aip1929_front_alloc(size_t size);
void aip1929_front_free(void *memory);

/* @cells has no fewer than the width, and a byte to spare. After an error the old go on. */
int aip1929_scroller_start(struct aip1929_scroller *scroller, char *cells, size_t count);
void aip1929_scroller_stop(struct aip1929_scroller *scroller);
void aip1929_scroller_set_step(struct aip1929_scroller *scroller, unsigned int ms);

#endif
