# SPDX-License-Identifier: GPL-2.0

ccflags-y += -I$(src)/..
obj-y := bus-test.o charset-test.o keys-test.o layout-test.o plan-test.o text-test.o
