# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules dtbs tool demo bench coverage test test-all test-smp upstream clean

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

dtbs:
	$(MAKE) -C dts KDIR=$(abspath $(KDIR))

tool:
	@packaging/check-tool
	$(MAKE) -C tools/aip1929ctl

demo:
	@tools/testing/run harness.demo '$(PANEL)'

bench coverage:
	@tools/testing/run harness.$@

test test-all test-smp:
	@tools/testing/run harness $@ '$(JOB)' '$(TEST)'

upstream:
	@tools/upstream/export '$(KSRC)'

-include packaging/install.mk

clean:
	rm -rf build
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \
		-o -name Module.symvers \) -exec rm {} +
