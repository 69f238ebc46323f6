# SPDX-License-Identifier: GPL-2.0
"""A panel on a GPIO controller that comes and goes, as one on USB does."""

import os
import time

from guest.emulator import Emulator, write
from guest.panel import PLUG, take_down_added

from .ctl_user import add, ctl, says
from .rig import Log, eq, wait

PINS = ("stb=usb:17", "clk=usb:27", "dio=usb:22")


def come_and_go(panel):
    write("/sys/bus/platform/drivers_autoprobe", 1)
    emu = Emulator("usb")

    def plug():
        write(PLUG, 1)
        emu.board("tm1638")

    def lights():
        time.sleep(0.5)
        # The chips came a moment after their controller, and need a refresh.
        panel["refresh_ms"] = 20
        panel["message"] = "17"
        wait(0.2)
        eq(emu.ram()[:4], bytes.fromhex("06 00 07 00"))
        eq(len(os.listdir(f"{panel.dir}/device/leds")), 9, "LEDs")
        with panel.find_added().keys() as keys:
            emu("key 0 3 1 1")
            eq([key.code for key in keys.report()], [0x2c0])

    plug()
    add(panel, "led-and-key", *PINS)
    for restored in (False, False, True):
        lights()
        with open(panel.chardev, "wb"), panel.keys():
            write(PLUG, 0)
        assert not os.path.exists(panel.dir)
        if restored:
            take_down_added()
            says(ctl("restore"), 0, "waits for the GPIO controller usb")
        time.sleep(0.5)
        says(ctl("check", "display"), 1, "the GPIO controller usb is missing")
        says(ctl("list"), 0, "waiting for usb")
        plug()
    lights()

    # An unbind by hand stays.
    panel.unbind()
    time.sleep(0.5)
    says(ctl("check", "display"), 1, "not bound")
    says(ctl("remove", "display"), 0)

    # The driver does not keep these two, so udev runs restore when the adapter is back.
    for name in ("led-and-key", "aip1929-16x8"):
        says(ctl("add", name, *PINS, "scroll=40", "refresh=0"), 0)
        write(PLUG, 0)
        plug()
        time.sleep(0.5)
        says(ctl("restore"), 0)
        eq((panel["scroll_step_ms"].strip(), panel["refresh_ms"].strip()), (b"40", b"0"), name)
        says(ctl("remove", "display"), 0)
    write(PLUG, 0)
    write("/sys/bus/platform/drivers_autoprobe", 0)
    eq([line for line in Log.take() if "deferring" not in line], [])
