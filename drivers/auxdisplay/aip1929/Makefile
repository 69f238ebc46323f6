# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_AIP1929) += aip1929.o
aip1929-y := gpio.o pins.o three-wire.o \
	     core.o property.o wiring.o \
	     chardev.o keypad.o leds.o line.o sysfs.o \
	     charset.o keys.o layout.o plan.o text.o \
	     controller.o commands-tm1628.o chips.o

# For line-display.h
subdir-ccflags-y := -I$(src)/..

obj-$(CONFIG_AIP1929_KUNIT_TEST) += tests/
