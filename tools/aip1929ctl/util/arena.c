// SPDX-License-Identifier: GPL-2.0
/* Memory that is never freed piece by piece. arena_release() frees all that came after a mark. */

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/arena.h"

struct block {
	struct block *earlier;
	max_align_t data[];
};

static struct block *newest;

/* The memory is zeroed. */
void *allocate(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block) {
		fputs("aip1929ctl: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}

	block->earlier = newest;
	newest = block;
	return block->data;
}

void *arena_mark(void)
{
	return newest;
}

void arena_release(void *mark)
{
	while (newest && newest != mark) {
		struct block *block = newest;

		newest = block->earlier;
		free(block);
	}
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}

/* The copy ends with an extra NUL. */
char *copy(const void *bytes, size_t size)
{
	char *text = allocate(size + 1);

	return size ? memcpy(text, bytes, size) : text;
}
