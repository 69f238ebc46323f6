# SPDX-License-Identifier: GPL-2.0
"""On a PC whose firmware has the panel of acpi.asl. It prints TAP."""

import glob
import os

from guest.panel import Panel, insmod

from .rig import Added, breaches, eq, shows

print("1..2")
board = Added("tm1638")
board.emulator = "usb"
panel = Panel(board)
insmod("aip1929")
[panel.device] = map(os.path.basename, glob.glob(f"{panel.driver}/PRP0001:*"))
panel["message"] = "17"
shows(panel, "6 7")
assert all(frame.end - frame.start >= 80_000 * len(frame.data) for frame in panel.emu.frames())
print("ok text, at the node's clock-frequency")

with panel.keys() as keys:
    for k_pin, ks_pin, code in ((1, 1, 30), (1, 2, 31), (2, 1, 32), (3, 8, 33)):
        panel.emu("key", 0, k_pin, ks_pin, 1)
        eq([key.code for key in keys.report()], [code])
eq(breaches(panel.emu), [])
print("ok every key of the keymap")
