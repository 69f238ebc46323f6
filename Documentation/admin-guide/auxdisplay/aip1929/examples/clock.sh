#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The time on a panel: clock.sh [NAME].

while date +%H:%M >"/dev/auxdisplay/${1:-display}"; do
	sleep 1
done
