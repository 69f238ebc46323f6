# SPDX-License-Identifier: GPL-2.0
# The out-of-tree build: the in-tree objects, and the compat folder.

include $(src)/drivers/auxdisplay/aip1929/Makefile
include $(src)/drivers/auxdisplay/compat/compat.mk

obj-y :=
obj-m := aip1929.o
subdir-ccflags-y :=
aip1929-y := $(addprefix drivers/auxdisplay/aip1929/,$(aip1929-y))
aip1929-y += $(addprefix drivers/auxdisplay/compat/,$(aip1929-linedisp))
