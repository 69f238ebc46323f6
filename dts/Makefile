# SPDX-License-Identifier: GPL-2.0
# Compiles the overlays into $(OUT). They take their constants from KDIR's headers, if
# there are any, and else from include/, which has just those that they use.

OUT ?= ../build/dts
DTC ?= dtc

# Debian's headers and separate build trees name the source tree in their Makefile.
source := $(if $(KDIR),$(shell sed -n 's|^include \(/.*\)/Makefile$$|\1|p' $(KDIR)/Makefile 2>/dev/null))
includes := $(patsubst %,-I%/include,$(KDIR) $(source) .)

all: $(patsubst %.dts,$(OUT)/%.dtbo,$(wildcard *.dts))

# dtc takes the parameter "label" for a property of that name. A disabled
# node may share its address, and a dormant fragment has no reg.
$(OUT)/%.dtbo: %.dts $(wildcard *.dtsi)
	@mkdir -p $(OUT)
	@cpp -nostdinc -undef -x assembler-with-cpp $(includes) -o $@.tmp $<
	@$(DTC) -Wno-label_is_string -Wno-unique_unit_address -Wunique_unit_address_if_enabled \
		-Wno-unit_address_vs_reg -I dts -O dtb -o $@ $@.tmp
	@rm $@.tmp
