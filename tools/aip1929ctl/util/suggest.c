// SPDX-License-Identifier: GPL-2.0
/* Finding the word that a user has mistyped. */

#include <string.h>

#include "util/suggest.h"

#define MAX_WORD	48

/* The number of letters to add, drop, change or swap with a neighbour, in any letter case */
static size_t distance(const char *a, const char *b)
{
	size_t rows = strnlen(a, MAX_WORD), columns = strnlen(b, MAX_WORD);
	unsigned char cost[MAX_WORD + 1][MAX_WORD + 1] = { 0 };

	for (size_t i = 0; i <= rows; i++) {
		for (size_t n = 0; n <= columns; n++) {
			size_t best = i + n;

			if (i && n) {
				best = cost[i - 1][n - 1] + !!strncasecmp(a + i - 1, b + n - 1, 1);
				best = best > cost[i - 1][n] ? cost[i - 1][n] + 1U : best;
				best = best > cost[i][n - 1] ? cost[i][n - 1] + 1U : best;
			}
			if (i > 1 && n > 1 && a[i - 1] == b[n - 2] && a[i - 2] == b[n - 1])
				best = best > cost[i - 2][n - 2] ? cost[i - 2][n - 2] + 1U : best;
			cost[i][n] = best;
		}
	}

	return cost[rows][columns];
}

/* Return " (did you mean X?)" with up to three of the nearest words, or an empty text. */
const char *suggestion(const char *word, const struct list *words)
{
	size_t least = strlen(word) / 3 + 1;
	struct list nearest = { 0 };
	const char *each;

	for_each_item(each, *words) {
		size_t cost = distance(word, each);

		if (cost > 2 && strlen(word) > 3 && strcasestr(each, word))
			cost = 2;
		if (cost < least)
			nearest = (struct list){ 0 };
		if (cost <= least && nearest.count < 3 && !list_has(&nearest, each))
			list_add(&nearest, each);
		least = cost < least ? cost : least;
	}

	return nearest.count ? format(" (did you mean %s?)", list_join(&nearest, " or ")) : "";
}
