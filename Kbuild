# SPDX-License-Identifier: GPL-2.0
# The driver's objects and the compat folder, out of tree or in a vendor's kernel tree.

# Inside an older kernel's tree, $(src) is relative to the source and not to the output folder.
aip1929-top := $(dir $(lastword $(MAKEFILE_LIST)))

ifneq ($(KBUILD_EXTMOD),)
CONFIG_AIP1929_MATRIX := y
ccflags-y += -DCONFIG_AIP1929_MATRIX
endif

include $(aip1929-top)drivers/auxdisplay/aip1929/Makefile
include $(aip1929-top)drivers/auxdisplay/compat/compat.mk

# Out of tree there are no options, so every module that the kernel can take is built.
ifneq ($(KBUILD_EXTMOD),)
obj-y :=
obj-m := aip1929.o
obj-m += $(if $(CONFIG_SPI_MASTER),aip1929-spi.o) $(if $(CONFIG_I2C),aip1929-i2c.o)
obj-m += $(if $(CONFIG_CONFIGFS_FS),aip1929-configfs.o)
endif

# "clean" would descend into the tests' folder, which only the export makes.
obj- :=
subdir-ccflags-y :=

aip1929-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-y))
aip1929-y += $(addprefix drivers/auxdisplay/compat/,$(aip1929-extras))
aip1929-spi-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-spi-y))
aip1929-i2c-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-i2c-y))
aip1929-configfs-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-configfs-y))
