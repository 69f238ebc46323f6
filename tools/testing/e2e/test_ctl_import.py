# SPDX-License-Identifier: GPL-2.0
"""The overlays that `aip1929ctl import` printed. The host applies each under a bus of its own."""

import os

from guest.node import Node

from .ctl_boxes import BOXES
from .ctl_user import add, lit, off_its_bus, pins_of
from .rig import eq, shows, table


class Imported(Node):
    def __init__(self, number, model):
        super().__init__(model)
        self.top, self.name = f"box{number}", "display"
        self.device = f"{self.top}:display"

    @property
    def controller(self):
        return f"{self.top}:i2c-display" if self.kind == "i2c" else ""

    def source(self):
        return f'{self.top} {{ compatible = "simple-bus"; }};\n'


@table({name: (Imported(number, box.model), box)
        for number, (name, box) in enumerate(BOXES.items())})
def box(panel, box):
    """By its tree, and by add from its file and from that overlay."""
    shows_all(panel, box)
    with open("/box.conf", "w") as file:
        file.write(box.file)
    for path in ("/box.conf", f"/{panel.node.top}.dts"):
        panel = off_its_bus(panel)
        shows_all(add(panel, path, *pins_of(panel.node) * path.endswith(".conf")), box)


def shows_all(panel, box):
    panel["message"] = "1234"
    shows(panel, box.grids)
    figures = lit(panel)
    panel["message"] = "12:34"
    eq(lit(panel) - figures, {pair for name, pair in box.lights.items() if "colon" in name})

    panel["message"] = "\n"
    eq(set(os.listdir(f"{panel.path}/leds")),
       {"display", *(f"display::{name}" for name in box.lights)})
    for name, pair in box.lights.items():
        panel.set_led(name, 1)
        eq(lit(panel), {pair}, name)
        panel.set_led(name, 0)
    assert not os.path.exists(f"{panel.path}/input")
