/* SPDX-License-Identifier: GPL-2.0 */

#define LED_COLOR_ID_RED	1
#define LED_COLOR_ID_GREEN	2
