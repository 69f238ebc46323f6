# SPDX-License-Identifier: GPL-2.0
# Builds $(OUT)/aip1929ctl. It takes CC, CPPFLAGS, CFLAGS, LDFLAGS and LDLIBS as usual.

OUT ?= ../../build
CFLAGS ?= -O2
LIBFDT ?= -lfdt

version := $(shell cat ../../packaging/VERSION)
# Without the last two, a 32-bit program's time ends in 2038.
flags := -std=gnu11 -Wall -Wextra $(WARN) -iquote . -DVERSION='"$(version)"' -D_GNU_SOURCE \
	 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64
headers := $(wildcard */*.h ../../drivers/auxdisplay/aip1929/chip*.h) ../../packaging/VERSION
objects := $(patsubst %.c,$(OUT)/tool/%.o,main.c $(wildcard */*.c))

$(OUT)/aip1929ctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBFDT) $(LDLIBS)

$(OUT)/tool/%.o: %.c $(headers)
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<
