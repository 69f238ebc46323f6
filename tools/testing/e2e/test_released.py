# SPDX-License-Identifier: GPL-2.0
"""What users made for the first release: its overlays, programs and fonts."""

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
NODES = {name: Shipped(f"released-{name}", model, **board)
         for name, (model, board, *_) in OVERLAYS.items()}


@table({name: (node, *OVERLAYS[name][2:]) for name, node in NODES.items()})
def overlay(panel, ram, leds, k_pins):
    panel["message"] = "17"
    shows(panel, ram)
    eq(len(os.listdir(f"{panel.path}/leds")), 1 + leds)
    eq(os.path.exists(f"{panel.path}/input"), bool(k_pins))
    for k_pin in k_pins:
        with panel.keys() as keys:
            panel.emu("key", 0, k_pin, 1, 1)
            eq([key.code for key in keys.report()], [BTN_TRIGGER_HAPPY1])


@table({program.__name__: (NODES["led-and-key"], program) for program in PROGRAMS})
def example(panel, program):
    program(panel, "/released")


@test(NODES["led-and-key"])
def font(panel):
    """One byte for each ASCII code, in which bit 7 is the point."""
    panel["map_seg7"] = bytes(0x30) + bytes(0x80 | glyph for glyph in FIGURES) + bytes(0x46)
    panel["message"] = "1A7"
    shows(panel, "86 0 87")
