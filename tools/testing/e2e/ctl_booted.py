# SPDX-License-Identifier: GPL-2.0
"""Test the overlays that `map` printed, as TAP: python3 -m e2e.ctl_booted WIRED UNWIRED.

Both are lists of nodes. The unwired only open up a mode or the keys, and are mapped again.
"""

import sys
import traceback

from guest.emulator import read
from guest.panel import Panel, load_driver, unbind_all

from .ctl_panels import Salvaged
from .ctl_user import User, hand_over
from .ctl_wired import keys, lights, text
from .rig import Log, breaches, eq


def properties(panel):
    """The GPIOs and the supply are proved by the panel's working."""
    for key, value in panel.node.properties.items():
        if key == "poll_interval":
            continue
        # The user has answered for the panel as it is mounted.
        value = 0 if key == "rotation" else value
        path = f"{panel.dir}/device/of_node/{key.replace('_', '-')}"
        if isinstance(value, int):
            eq(read(path), b"" if value is True else value.to_bytes(4, "big"), key)
        elif value and value.startswith('"'):
            # The binding asks for a clone's fallback.
            value = value.removesuffix('"fdhisi,fd628"') or '"fdhisi,fd628", "titanmec,tm1628"'
            eq(read(path).decode().split("\0")[:-1], value.strip('"').split('", "'), key)


def run(panel, has_wiring):
    if not has_wiring:
        user = User(panel)
        hand_over(panel.node, user.finish())
        assert "does not scan" not in user.transcript, user.transcript
    else:
        for check in (text, lights, keys, properties):
            check(panel)


def main(wired, unwired):
    names = wired.split() + unwired.split()
    load_driver()
    Log.take()
    print(f"1..{len(names)}")
    for name in names:
        try:
            panel = Panel(Salvaged.all[name]).bind()
            try:
                run(panel, name in wired.split())
            finally:
                unbind_all()
            eq(breaches(panel.emu) + Log.take(), [], "breaches and kernel messages")
            print(f"ok {name}")
        except Exception:
            for line in traceback.format_exc().splitlines():
                print(f"# {line}")
            print(f"not ok {name}")


main(*sys.argv[1:])
