# SPDX-License-Identifier: GPL-2.0
"""What users made for the releases: their overlays, programs and fonts."""

import os

from guest.evdev import BTN_TRIGGER_HAPPY1

from .datasheet import CHIPS, FIGURES
from .programs import PROGRAMS
from .rig import Shipped, eq, shows, table, test

PLAIN = "aip1616 aip1629d aip1929a aip1968 tm1616 tm1618 tm1620 tm1628 tm1638".split()
# Overlay: its chip, its board, the RAM for "17", its LEDs, and its first key's pins
OVERLAYS = {
    **{model: (model, {}, "6 7", 0, CHIPS[model].k_pins[:1]) for model in PLAIN},
    "aip1929": ("aip1929", {"four_wire": True}, "6 7", 0, (0,)),
    "aip1929-3wire": ("aip1929", {}, "6 7", 0, (0,)),
    "led-and-key": ("tm1638", {}, "6 7", 8, (3,)),
    "led-and-key-x2": ("tm1638", {"chips": 2}, "6 7", 16, (3,)),
    "qyf-tm1638": ("tm1638", {}, "40 c0 c0", 0, (1,)),
    "qyf-tm1638-swapped": ("tm1638", {}, "4 c c", 0, (1,)),
    "tx3-mini": ("tm1628", {}, "0 0 38 30", 7, (1,)),
    "x92": ("tm1628", {}, "40 c0 c0", 7, (1,)),
    "x96-max": ("tm1628", {}, "40 c0 c0", 0, (1,)),
}
SECOND = {
    **OVERLAYS,
    "tx3-mini": ("tm1628", {}, "0 0 38 30", 7, ()),
    "x92": ("tm1628", {}, "40 c0 c0", 7, ()),
    "x96-max": ("tm1628", {}, "40 c0 c0", 7, ()),
    "led-and-key-spi": ("tm1638", {"kind": "spi"}, "6 7", 8, (3,)),
    "tm1638-two-colour": ("tm1638", {}, "6 7", 16, (3,)),
    "tm1637-4-digits": ("tm1637", {}, "6 7", 1, ()),
    "tm1637-6-digits": ("tm1637", {}, "0 7 6", 0, ()),
    "tm1640": ("tm1640", {}, "6 7", 0, ()),
    "tm1650": ("tm1650", {}, "6 7", 0, ()),
}
THIRD = {
    **SECOND,
    "tm1637": ("tm1637", {}, "6 7", 0, ()),
    "tm1637-4-points": ("tm1637", {}, "6 7", 0, ()),
}
RELEASES = {"first": OVERLAYS, "second": SECOND, "third": THIRD}
ROWS = {f"{release}-{name}": (Shipped(f"released-{release}-{name}", model, **board), *facts)
        for release, rows in RELEASES.items()
        for name, (model, board, *facts) in rows.items()}


@table(ROWS)
def overlay(panel, ram, leds, k_pins):
    panel["message"] = "17"
    shows(panel, ram)
    eq(len(os.listdir(f"{panel.path}/leds")), 1 + leds)
    eq(os.path.exists(f"{panel.path}/input"), bool(k_pins))
    for k_pin in k_pins:
        with panel.keys() as keys:
            panel.emu("key", 0, k_pin, 1, 1)
            eq([key.code for key in keys.report()], [BTN_TRIGGER_HAPPY1])


@table({f"{release}-{program.__name__}": (ROWS[f"{release}-led-and-key"][0], release, program)
        for release in RELEASES for program in PROGRAMS})
def example(panel, release, program):
    program(panel, f"/{release}")


@test(ROWS["first-led-and-key"][0])
def font(panel):
    """One byte for each ASCII code, in which bit 7 is the point."""
    panel["map_seg7"] = bytes(0x30) + bytes(0x80 | glyph for glyph in FIGURES) + bytes(0x46)
    panel["message"] = "1A7"
    shows(panel, "86 0 87")
