# SPDX-License-Identifier: GPL-2.0
"""Test the overlays that `map` printed, as TAP: python3 -m e2e.ctl_booted WIRED UNWIRED.

Both are lists of nodes. The unwired only open up a mode or the keys, and are mapped again.
"""

import os
import sys
import traceback

from guest.emulator import read
from guest.panel import Panel, load_driver, unbind_all

from .ctl_panels import Salvaged
from .ctl_user import FONT7, FONT14, FOURTEEN, KEY_NAMES, User, hand_over, lit
from .rig import Log, breaches, eq


def text(panel):
    node = panel.node
    # These put each segment on and off in a way of its own. The kernel's 14-segment
    # font differs from the user's in the figures.
    font, chars = (FONT14, "AKMNTXYZLPU") if node.segments == FOURTEEN else (FONT7, "2457180")
    eq(int(panel["num_chars"]), len(node.wiring))
    for turn in range(len(chars)):
        message, expected = "", set()
        for number, digit in enumerate(node.wiring):
            char = chars[(turn + number) % len(chars)]
            point = len(digit) > len(node.segments) and number % len(chars) == turn
            shape = font[char] | point << len(node.segments)
            message += char + "." * point
            expected |= {pair for n, pair in enumerate(digit) if pair and shape >> n & 1}
        panel["message"] = f"{message}\n"
        eq(lit(panel), expected, message)

    if "colon" in node.lights:
        panel["message"] = ":"
        eq(lit(panel), {node.lights["colon"]})
    if node.colon_after:
        panel["message"] = "8:8"
        eq(lit(panel), {node.lights["colon"], *node.wiring[node.colon_after - 1],
                        *node.wiring[node.colon_after]})
    panel["message"] = "\n"


def lights(panel):
    eq(len(os.listdir(f"{panel.dir}/device/leds")), 1 + len(panel.node.lights), "LEDs")
    for name, pair in panel.node.lights.items():
        panel.set_led(name, 1)
        eq(lit(panel), {pair}, name)
        panel.set_led(name, 0)


def keys(panel):
    eq(os.path.exists(f"{panel.path}/input"), bool(panel.node.switches), "an input device")
    for switch, (_, code) in zip(panel.node.switches, KEY_NAMES):
        with panel.keys() as events:
            for down in (1, 0):
                panel.emu("key", *switch, down)
                eq([key[1:] for key in events.report()], [(code, down)], switch)


def properties(panel):
    """The GPIOs and the supply are proved by the panel's working."""
    for key, value in panel.node.properties.items():
        if key == "poll_interval":
            continue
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
