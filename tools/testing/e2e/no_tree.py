# SPDX-License-Identifier: GPL-2.0
"""On a PC, with nothing loaded and no controller but the adapter. It prints TAP."""

import os

from guest.emulator import write
from guest.panel import PLUG, Panel

from .adapter import come_and_go
from .ctl_user import ctl, says
from .rig import Added, Log

print("1..3")
assert not os.path.exists("/sys/firmware/devicetree")
print("ok the kernel has no OF")

write(PLUG, 1)
board = Added("tm1638")
board.emulator = "usb"
panel = Panel(board)
says(ctl("add", "led-and-key"), 1, "give stb=PIN clk=PIN dio=PIN")
says(ctl("add", "led-and-key", "stb=17", "clk=27", "dio=22"), 0, "stb=usb:17")
says(ctl("check"), 0, "no fault")
says(ctl("remove", "display"), 0)
print("ok a number is a line of the only controller")

Log.take()
come_and_go(panel)
print("ok text and keys, as the adapter comes and goes")
