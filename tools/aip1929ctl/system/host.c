// SPDX-License-Identifier: GPL-2.0
/* Facts about the machine that the clock shows. */

#include <arpa/inet.h>
#include <limits.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/host.h"
#include "util/file.h"

/* The name of the first network interface that matches, or NULL */
const char *first_interface(const char *pattern)
{
	struct list links = entries("/sys/class/net", pattern);

	return links.count ? last_part(links.items[0]) : NULL;
}

/* An eMMC and an SDIO radio cannot be removed, so the other MMC hosts are card slots. */
struct list card_slots(void)
{
	struct list slots = { 0 };
	const char *host;

	for_each_item(host, entries("/sys/class/mmc_host", "*"))
		if (!exists(host, "device/of_node/non-removable"))
			list_add(&slots, last_part(host));

	return slots;
}

/* The file with the temperature of the first thermal zone, or NULL */
const char *thermal_file(void)
{
	struct list zones = entries("/sys/class/thermal", "thermal_zone*");

	return zones.count ? format("%s/temp", zones.items[0]) : NULL;
}

/* The IPv4 address of the interface whose default route has the lowest metric, or NULL */
const char *default_address(void)
{
	struct list routes = split(read_bytes("/proc/net/route").text ?: "", "\n");
	enum { NAME, METRIC = 6, MASK };
	struct ifreq request = { 0 };
	struct sockaddr_in found;
	long long best = LLONG_MAX;
	int fd, error;

	for (size_t i = 0; i < routes.count; i++) {
		struct list words = split(routes.items[i], "\t ");

		if (words.count > MASK && same(words.items[MASK], "00000000") &&
		    !same(words.items[NAME], "*") && atoll(words.items[METRIC]) < best) {
			best = atoll(words.items[METRIC]);
			snprintf(request.ifr_name, IFNAMSIZ, "%s", words.items[NAME]);
		}
	}

	fd = *request.ifr_name ? socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0) : -1;
	if (fd < 0)
		return NULL;

	error = ioctl(fd, SIOCGIFADDR, &request);
	close(fd);
	memcpy(&found, &request.ifr_addr, sizeof(found));
	return error ? NULL : inet_ntoa(found.sin_addr);
}

/* The load average of the last minute, or NULL */
const char *load_average(void)
{
	return *list_start(split(read_bytes("/proc/loadavg").text ?: "", " "));
}
