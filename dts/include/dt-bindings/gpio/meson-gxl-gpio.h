/* SPDX-License-Identifier: GPL-2.0 */

#define GPIOAO_4	4
#define GPIODV_26	75
#define GPIODV_27	76
