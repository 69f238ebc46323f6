# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_AIP1929) += aip1929.o
aip1929-y := gpio.o pins.o three-wire.o two-wire.o \
	     core.o property.o wiring.o \
	     chardev.o keypad.o leds.o line.o sysfs.o \
	     charset.o keys.o layout.o plan.o text.o \
	     controller.o commands-tm1628.o commands-tm1650.o chips.o

obj-$(CONFIG_AIP1929_SPI) += aip1929-spi.o
aip1929-spi-y := spi.o

obj-$(CONFIG_AIP1929_I2C) += aip1929-i2c.o
aip1929-i2c-y := i2c.o

obj-$(CONFIG_AIP1929_CONFIGFS) += aip1929-configfs.o
aip1929-configfs-y := configfs.o configfs-text.o

# For line-display.h
subdir-ccflags-y := -I$(src)/..

obj-$(CONFIG_AIP1929_KUNIT_TEST) += tests/
