# SPDX-License-Identifier: GPL-2.0
"""map on an added panel."""

import os
import signal

from guest.emulator import read
from guest.panel import STORE, take_down_added

from . import ctl_wired
from .ctl_user import User, add, ctl, says
from .ctl_wired import Salvaged, anode, cathode
from .rig import eq, table, test
from .test_add import everything, save


class Bare(Salvaged):
    def source(self):
        return ""


SEGS = Bare("segs", "aip1968", cathode(6, range(4), (0, 1, 2, 3, 4, 11, 12, 13)), keys=2)
GRIDS = Bare("grids", "tm1618", anode(7, range(4), range(7)), {"colon": (0, 4)}, keys=1)


def check_wiring(panel):
    for check in (ctl_wired.text, ctl_wired.lights, ctl_wired.keys):
        check(panel.find_added())


@table({node.name: (node,) for node in (SEGS, GRIDS)}, bind=False)
def through_another_mode_to_a_stored_panel(panel):
    user = User(add(panel, panel.node.model, f"label={panel.name}"))
    eq(user.finish(), "")
    assert "keep/digits N] mode\n" in user.transcript, user.transcript
    check_wiring(panel)
    take_down_added()
    says(ctl("restore"), 0)
    check_wiring(panel)


WITH_AN_LED = """format = 1
chip = wxicore,aip1968
stb = emulator:17 active-low
clk = emulator:27
dio = emulator:22
digit = 0,0 0,1 0,2 0,3 0,4 0,5 0,6
led = 1,0 function=usb
led = 1,1 function=sd
"""


@table({"declined": (SEGS, None), "Ctrl-C": (SEGS, signal.SIGINT),
        "SIGQUIT": (SEGS, signal.SIGQUIT)}, bind=False)
def not_stored(panel, stop):
    add(panel, save("/file", WITH_AN_LED), f"label={panel.name}")["message"] = "7"
    panel["map_seg7"], panel["scroll_step_ms"] = bytes(range(128)), 200
    panel.set_led("usb", 1)
    panel.set_led("sd", "default-on", "trigger")
    before = everything(panel)
    user = User(panel)
    user.answer_until("Store this")
    if stop:
        os.killpg(user.process.pid, stop)
    else:
        user.say("n")
    text = user.finish(128 + stop if stop else 0)
    eq(everything(panel), before)
    if not stop:
        check_wiring(add(panel, save("/file", text), f"label={panel.name}"))
        eq(read(f"{STORE}/{panel.name}.conf").decode(), text)


@test(SEGS, bind=False)
def killed(panel):
    user = User(add(panel, save("/file", WITH_AN_LED), f"label={panel.name}"))
    user.prompt()
    says(ctl("restore"), 0)
    eq(panel["num_chars"], b"0\n", "the digits while map runs")
    user.process.kill()
    user.process.wait()
    says(ctl("check", panel.name), 1, "temporary panel", "aip1929ctl restore")
    says(ctl("restore"), 0)
    eq(panel["num_chars"], b"1\n")


@table({"shared": (Bare("shared", "tm1637", cathode(12, (0, 1, 6, 7), range(8)), chips=2),)},
       bind=False)
def two_chips_upside_down(panel):
    """The user answers what there is to see, so the result needs no rotation."""
    eq(User(add(panel, "tm1637", "dio2=5", "rotate=180", f"label={panel.name}")).finish(), "")
    check_wiring(panel)
