# SPDX-License-Identifier: GPL-2.0
"""aip1929ctl is killed before each of its calls that change anything."""

import glob
import itertools
import os
import signal

from guest.emulator import read, write
from guest.node import Node
from guest.panel import CONFIGFS, STORE

from .ctl_user import ctl, says
from .rig import Log, eq, table, test

TREE = Node("tm1638")
FORCED = "add tm1638 --force"


def stored():
    return {os.path.basename(path)[:-5]: read(path) for path in glob.glob(f"{STORE}/*.conf")}


def start_from(before):
    for name in stored():
        says(ctl("remove", name), 0)
    if before:
        says(ctl(*before.split()), 0)


@table({"add": (TREE, "", FORCED),
        "replace": (TREE, FORCED, "add tm1638 speed=20000"),
        "set": (TREE, FORCED, "set display rotate=180"),
        "rename": (TREE, FORCED, "set display label=oven speed=20000"),
        "remove": (TREE, FORCED, "remove display")})
def leaves_nothing_half_done(panel, before, command):
    start_from(before)
    old = stored()
    says(ctl(*command.split()), 0)
    new = stored()

    start_from(before)
    for point in itertools.count(1):
        done = ctl(*command.split(), tool=("/usr/bin/aip1929ctl-killed",),
                   env={"KILL_AT": str(point)})
        if done.returncode != -signal.SIGKILL:
            break
        files = stored()
        assert list(files.values()) in (list(old.values()), list(new.values())), (point, files)

        # Even a command that fails clears the remains first.
        says(ctl("remove", "nothing"), 1, "no added panel")
        eq((stored(), os.listdir(CONFIGFS), glob.glob(f"{STORE}/.*")), (files, list(files), []),
           f"kill {point}")
        eq(os.listdir("/dev/auxdisplay"), list(files) or [panel.name], f"kill {point}")
        eq("its file" in ctl("list").stdout, False, f"kill {point}")
        if files != old:
            start_from(before)
            eq(stored(), old)

    says(done, 0)
    print(f"kill points of {command}: {point - 1}")
    assert point > 5, point
    start_from("")
    assert os.path.exists(panel.dir)
    Log.take()
    panel.emu("forgive")


@test(TREE, bind=False)
def a_forced_panel_that_came_second(panel):
    """So it is after a late controller has gone to the tree's panel. udev then runs restore."""
    says(ctl(*FORCED.split()), 0)
    write("/sys/bus/platform/drivers/aip1929/unbind", read(f"{CONFIGFS}/display/dev_name").strip())
    panel.bind()
    says(ctl("restore"), 0)
    eq(os.listdir("/dev/auxdisplay"), ["display"])
    says(ctl("remove", "display"), 0)
    eq(os.listdir("/dev/auxdisplay"), [panel.name])
