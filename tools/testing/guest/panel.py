# SPDX-License-Identifier: GPL-2.0
"""Device tree nodes for emulated panels, and the driver's files for one."""

import glob
import os
import time
from collections.abc import Iterable, Sequence

from .emulator import CLK, DIO, DOUT, NO_PIN, RISE_NS, STB, VDD, Emulator, read, write
from .evdev import Keys

DRIVER = "/sys/bus/platform/drivers/aip1929"
Pairs = Iterable[tuple[int, int]]


def cells(*numbers: int) -> str:
    return f"<{' '.join(map(str, numbers))}>"


def on_grid(grid: int, count: int = 8) -> list[tuple[int, int]]:
    return [(grid, seg) for seg in range(count)]


def on_seg(seg: int, count: int = 7) -> list[tuple[int, int]]:
    return [(grid, seg) for grid in range(count)]


def digits(*wiring: Pairs) -> str:
    return "digits { %s };" % " ".join(
        f"digit@{i:x} {{ reg = <{i}>; segments = {cells(*sum(pairs, ()))}; }};"
        for i, pairs in enumerate(wiring))


def led(grid: int, seg: int, function: str, more: str = "") -> str:
    return f'led@{grid:x},{seg:x} {{ reg = <{grid} {seg}>; function = "{function}"; {more} }};'


def leds(*nodes: str) -> str:
    return "leds { %s };" % " ".join(nodes)


def keymap(*keys: tuple[int, int, int]) -> str:
    return cells(*(row << 24 | column << 16 | code for row, column, code in keys))


class Node:
    """A panel's node, and the board to emulate for it.

    A keyword is a property, with _ for - and __ for a comma; its value is a
    number, device tree source, True for a flag, or None to leave it out.
    """

    all: list["Node"] = []

    def __init__(self, model: str, *children: str, chips: int = 1, gpio: str = "gpio",
                 four_wire: bool = False, rise_ns: int = RISE_NS, **more: object):
        vendor = "titanmec" if model.startswith("tm") else "wxicore"
        self.device = f"panel{len(Node.all)}"
        self.model, self.children, self.rise_ns = model, children, rise_ns
        self.emulator = gpio.replace("gpio", "emulator")
        self.stb: Sequence[int] = STB[:chips]
        self.dout = DOUT if four_wire else DIO
        self.vdd = VDD if more.get("vdd_supply") else NO_PIN
        self.properties: dict[str, object] = {
            "compatible": f'"{vendor},{model}"',
            "stb_gpios": ", ".join(f"<&{gpio} {pin} 1>" for pin in self.stb),
            "clk_gpios": f"<&{gpio} {CLK} 0>",
            "dio_gpios": f"<&{gpio} {DIO} 0>",
            "dout_gpios": f"<&{gpio} {DOUT} 0>" if four_wire else None,
            **more}
        label = more.get("label")
        self.name = label.strip('"') if isinstance(label, str) else self.device
        Node.all.append(self)

    def source(self) -> str:
        lines = []
        for key, value in self.properties.items():
            name = key.replace("__", ",").replace("_", "-")
            if value is True:
                lines.append(f"{name};")
            elif value is not None:
                lines.append(f"{name} = {cells(value) if isinstance(value, int) else value};")
        return "%s {\n%s\n};\n" % (self.device, "\n".join([*lines, *self.children]))


def load_driver() -> None:
    """Load it so that it binds on request alone: the nodes share their pins."""
    write("/sys/bus/platform/drivers_autoprobe", 0)
    if os.system("insmod /modules/aip1929.ko"):
        raise OSError("cannot load the driver")


def bound_devices() -> list[str]:
    return [name for name in os.listdir(DRIVER) if os.path.exists(f"{DRIVER}/{name}/of_node")]


def settle() -> None:
    """Wait until the driver has had ample time to send a change."""
    time.sleep(0.05)


class Panel:
    """A node on freshly powered chips. panel["file"] is a file in /sys/class/leds/NAME."""

    def __init__(self, node: Node):
        self.node = node
        self.dir = f"/sys/class/leds/{node.name}"
        self.chardev = f"/dev/auxdisplay/{node.name}"
        self.emu = Emulator(node.emulator)
        self.emu.board(node.model, node.stb, node.dout, node.vdd, node.rise_ns)

    def bind(self) -> "Panel":
        write(f"{DRIVER}/bind", self.node.device)
        settle()
        return self

    def unbind(self) -> None:
        write(f"{DRIVER}/unbind", self.node.device)

    def __getitem__(self, file: str) -> bytes:
        return read(f"{self.dir}/{file}")

    def __setitem__(self, file: str, value: object) -> None:
        write(f"{self.dir}/{file}", value)
        settle()

    def set_led(self, function: str, value: object, file: str = "brightness") -> None:
        write(f"{self.dir}::{function}/{file}", value)
        settle()

    @property
    def linedisp(self) -> str:
        [path] = glob.glob(f"{self.dir}/device/linedisp.*")
        return path

    def keys(self) -> Keys:
        return Keys(self.node.device)
