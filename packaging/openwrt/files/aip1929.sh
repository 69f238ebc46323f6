#!/bin/sh /etc/rc.common
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2034  # rc.common reads the variables
# Bring up the stored panels, and run the clocks of /etc/config/aip1929.

# Before "led", so that the LED settings of /etc/config/system find the panel's icons.
START=90
STOP=10
USE_PROCD=1

PROG=/usr/bin/aip1929ctl

add_item() {
	procd_append_param command "--also=$1"
}

start_clock() {
	local section="$1" option value

	config_get_bool value "$section" enabled 1
	[ "$value" = 1 ] || return 0

	procd_open_instance "$section"
	procd_set_param command "$PROG" clock
	for option in format hold dim; do
		config_get value "$section" "$option"
		[ -z "$value" ] || procd_append_param command "--$option=$value"
	done
	config_list_foreach "$section" also add_item
	config_get_bool value "$section" no_time 0
	[ "$value" = 0 ] || procd_append_param command --no-time
	config_get value "$section" panel
	[ -z "$value" ] || procd_append_param command "$value"

	# By default procd gives up after five retries, so a wrong option does not fill the log.
	procd_set_param respawn
	procd_set_param stderr 1
	procd_close_instance
}

start_service() {
	# The tool would make a missing /run on the flash, where its records would outlast a boot.
	[ -e /run ] || ln -s /var/run /run

	"$PROG" restore 2>&1 | logger -t aip1929ctl

	config_load aip1929
	config_foreach start_clock clock
}

service_triggers() {
	procd_add_reload_trigger aip1929
}
