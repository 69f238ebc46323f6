# SPDX-License-Identifier: GPL-2.0
"""An image for 32-bit arm, whose Python and BusyBox cannot tell the time from 2038 on."""

import os
import subprocess
import time

from guest.node import Node
from guest.panel import take_down_added

from .ctl_user import add, ctl, pins_of, says, start
from .datasheet import CHIPS, figures
from .rig import Added, eq, press_each_key, shows, test


@test(Node("aip1929"))
def text_and_keys(panel):
    eq(os.uname().machine, "armv7l")
    panel["message"] = "21.5°C"
    shows(panel, "5b 86 6d 63 39")
    with panel.keys() as keys:
        press_each_key(panel, keys, CHIPS["aip1929"])


@test(Added("tm1638"), bind=False)
def add_and_the_clock_past_2038(panel):
    """A signed 32-bit time ends on the 19th of January, at 03:14:07."""
    add(panel, "led-and-key", *pins_of(panel.node))
    shows(panel, figures("12345678"))
    # Else BusyBox could not even find a program that has been run since.
    subprocess.run(["mount", "-o", "remount,noatime", "/"], check=True)
    time.clock_settime(time.CLOCK_REALTIME, 2**31 - 3)
    try:
        with start("clock", "--format", "%Y%M%S") as process:
            for seconds, text in ((0.5, "20381405"), (4, "20381409")):
                time.sleep(seconds)
                shows(panel, figures(text))
            process.terminate()
            eq((process.wait(), process.stderr.read()), (0, b""))

        # The stored file is now from after that.
        add(panel, "led-and-key", *pins_of(panel.node))
        says(ctl("check", "display"), 0, "no fault")
        take_down_added()
        subprocess.run(["sh", "-e", "/at-boot"], check=True)
        for seconds, minute in ((2, "14"), (55, "15")):
            time.sleep(seconds)
            shows(panel, f"3f cf {figures(minute)}")
    finally:
        os.system("killall -q aip1929ctl; sleep 1")
        time.clock_settime(time.CLOCK_REALTIME, 86400)
