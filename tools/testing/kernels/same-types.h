/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Which mixed types min(), max() and clamp() accept differs between point
 * releases, but all accept identical ones. A test build includes this header
 * first, to demand those in every file whose path starts with AIP1929_TREE.
 * The kernel's own headers do mix types, so they are exempt.
 */
#ifndef AIP1929_SAME_TYPES_H
#define AIP1929_SAME_TYPES_H

#include <linux/build_bug.h>
#include <linux/minmax.h>

#define aip1929_in_tree() \
	(!__builtin_strncmp(__FILE__, AIP1929_TREE, sizeof(AIP1929_TREE) - 1))

#define aip1929_same_types(pick, a, b) ({					\
	static_assert(!aip1929_in_tree() || __same_type(typeof(a), typeof(b)),	\
		      "the arguments have different types");			\
	pick(typeof(0 ? (typeof(a))0 : (typeof(b))0), a, b);			\
})

#undef min
#undef max
#undef min3
#undef max3
#undef min_not_zero
#undef clamp

#define min(a, b)		aip1929_same_types(min_t, a, b)
#define max(a, b)		aip1929_same_types(max_t, a, b)

/* The casts undo the promotion of narrow types to int. */
#define min3(a, b, c)		aip1929_same_types(min_t, (typeof(a))min(a, b), c)
#define max3(a, b, c)		aip1929_same_types(max_t, (typeof(a))max(a, b), c)
#define clamp(value, low, high) \
	aip1929_same_types(min_t, (typeof(value))max(value, low), high)

/* The modules of this build never run, so only the types matter. */
#define min_not_zero(a, b)	min(a, b)

#endif
