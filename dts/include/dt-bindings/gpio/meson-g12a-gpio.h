/* SPDX-License-Identifier: GPL-2.0 */

#define GPIOAO_10	10
#define GPIOA_14	63
#define GPIOA_15	64
