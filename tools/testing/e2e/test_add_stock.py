# SPDX-License-Identifier: GPL-2.0
"""What of add needs a distribution's kernel: a real pin controller and rmmod."""

import os

from guest.emulator import read, write
from guest.node import Node
from guest.panel import STORE, insmod, take_down_added

from .ctl_user import add, ctl, says
from .datasheet import figures
from .rig import Added, eq, shows, test

TM1637 = Added("tm1637")
PINS = "clk=pin27", "dio=PIN22", "--force"
OWNED = "dio=emulator:22 is one that pinctrl has given to serial, for serial-pins"


@test(TM1637, bind=False)
def pinctrl_names_and_owns_pins(panel):
    says(ctl("add", "tm1637-4-digits", *PINS[:2]), 1, OWNED, "--force")
    says(ctl("add", "tm1637-4-digits", "clk=27", "dio=22"), 1, "no Raspberry Pi")
    says(ctl("add", "tm1637-4-digits"), 1, "not for this board; give clk=PIN dio=PIN")
    add(panel, "tm1637-4-digits", *PINS)
    shows(panel, figures("1234"))
    says(ctl("check", "display"), 0, "no fault")

    path = f"{STORE}/display.conf"
    text = read(path).replace(b"force = 1", b"#" * 9)
    write(path, text)
    take_down_added()
    says(ctl("restore"), 1, OWNED)
    eq(os.system("unshare -m sh -c 'umount /sys/kernel/debug; aip1929ctl check display' | "
                 f"grep -q '{OWNED}'"), 0, "with no debugfs mounted")


@test(Node("tm1637"))
def check_tells_of_a_trees_panel_too(panel):
    panel["message"] = "1"
    says(ctl("check", panel.name), 1, OWNED)


@test(TM1637, bind=False)
def holds_its_modules(panel):
    add(panel, "tm1637-4-digits", *PINS)
    eq(os.system("rmmod aip1929-spi aip1929-i2c"), 0)
    for module in ("aip1929-configfs", "aip1929"):
        assert os.system(f"rmmod {module} 2>/dev/null"), module
    shows(panel, figures("1234"))
    take_down_added()
    eq(os.system("rmmod aip1929-configfs aip1929"), 0)
    insmod("aip1929", "aip1929-spi", "aip1929-i2c")
