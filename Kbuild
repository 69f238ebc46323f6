# SPDX-License-Identifier: GPL-2.0
# The out-of-tree build: the in-tree objects, and the compat folder.

include $(src)/drivers/auxdisplay/aip1929/Makefile
include $(src)/drivers/auxdisplay/compat/compat.mk

obj-y :=
# "clean" would descend into the tests' folder, which only a kernel tree has.
obj- :=
obj-m := aip1929.o
obj-m += $(if $(CONFIG_SPI_MASTER),aip1929-spi.o) $(if $(CONFIG_I2C),aip1929-i2c.o)
obj-m += $(if $(CONFIG_CONFIGFS_FS),aip1929-configfs.o)
subdir-ccflags-y :=

aip1929-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-y))
aip1929-y += $(addprefix drivers/auxdisplay/compat/,$(aip1929-extras))
aip1929-spi-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-spi-y))
aip1929-i2c-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-i2c-y))
aip1929-configfs-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-configfs-y))
