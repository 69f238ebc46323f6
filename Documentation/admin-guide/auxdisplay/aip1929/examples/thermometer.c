// SPDX-License-Identifier: GPL-2.0
/* Show a temperature: thermometer /sys/class/thermal/thermal_zone0/temp /dev/auxdisplay/display */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	int panel, millidegrees, degrees;
	const char *unit;
	FILE *sensor;

	if (argc != 3)
		errx(2, "usage: thermometer SENSOR PANEL");

	sensor = fopen(argv[1], "r");
	if (!sensor || fscanf(sensor, "%d", &millidegrees) != 1)
		errx(1, "cannot read a number from %s", argv[1]);

	/* Whole degrees fit four digits, but may leave no room for the C. */
	degrees = (millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000;
	unit = degrees > -10 && degrees < 100 ? "°C" : "°";

	/* One write is one text. */
	panel = open(argv[2], O_WRONLY);
	if (panel < 0 || dprintf(panel, "%d%s\n", degrees, unit) < 0)
		err(1, "%s", argv[2]);

	return 0;
}
