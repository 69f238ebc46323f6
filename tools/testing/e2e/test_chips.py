# SPDX-License-Identifier: GPL-2.0
"""Every chip: start-up, the default wiring, modes, pins and brightness."""

import errno
import os

from guest.emulator import VDD
from guest.node import Node, digits, led, leds, on_grid, on_seg
from guest.panel import Panel

from .datasheet import CHIPS, CLONES, figures
from .rig import control, eq, fails, gpio_only, sent, shows, table, test

PLAIN = {model: (Node(model), chip) for model, chip in CHIPS.items()}


@table(PLAIN, bind=False)
def start_and_stop(panel, chip):
    mode = {"tm1618": 0, "fd620": 0}.get(panel.node.model, list(chip.modes)[-1])
    mode = [] if mode is None else [f"{mode:02x}"]
    panel.bind()
    eq(sent(panel), [*mode, "40", "c0" + " 00" * chip.ram, *mode, "8f"])
    eq([panel[file] for file in ("message", "brightness", "max_brightness", "scroll_step_ms",
                                 "refresh_ms")], [b"\n", b"8\n", b"8\n", b"500\n", b"5000\n"])
    eq(os.path.exists(f"{panel.path}/input"), bool(chip.k_pins))
    panel.unbind()
    eq(control(panel), [0x80])
    if not panel.node.controller:
        eq(panel.emu.state()["requested"] & ~(1 << VDD), 0, "GPIOs")
    assert not os.path.exists(panel.dir) and not os.path.exists(panel.chardev)


@table({model: row for model, row in PLAIN.items() if model not in ("tm1618", "fd620")})
def default_wiring(panel, chip):
    count = chip.ram // 2
    eq(int(panel["num_chars"]), count)
    panel["message"] = "12345678"[:count]
    shows(panel, figures("12345678"[:count]))
    panel["message"] = "8."
    shows(panel, "ff" if 8 in list(chip.modes.values())[-1] else "7f 10")


@table({"a TM1618's default": (PLAIN["tm1618"][0], "8.017", "381f 81f 6 7"),
        "an FD620's default": (PLAIN["fd620"][0], "8.017", "207f 3f 6 7"),
        "an FD620's SEG8": (Node("fd620", digits(on_grid(3))), "1.", "0 0 0 2006"),
        "TM1618 from 0 to 7": (Node("tm1618", digits(on_grid(0))), "8.", "381f"),
        "common cathode": (Node("aip1929", digits(on_grid(0, 7))), "0", "3f"),
        "common anode": (Node("aip1929", digits(on_seg(0))), "0", "1 1 1 1 1 1 0"),
        "high pins": (Node("aip1929a", digits([(7, 15), (0, 8), (3, 0), (7, 14), (1, 1), (2, 9),
                                               (5, 5)])), "0", "100 2 200 1 0 0 0 c000")})
def wiring(panel, text, ram):
    eq(int(panel["num_chars"]), len(text.replace(".", "")))
    panel["message"] = text
    shows(panel, ram)


@table(PLAIN)
def brightness(panel, chip):
    for level, command in enumerate([0x80, 0x88, 0x89, 0x8a, 0x8b, 0x8c, 0x8d, 0x8e, 0x8f]):
        panel["brightness"] = level
        eq(control(panel), [command])
        eq(int(panel["brightness"]), level)


@test(Node("aip1968", max_brightness=5, default_brightness=2))
def brightness_limits(panel):
    eq(control(panel), [0x89])
    panel["brightness"] = 200
    eq((control(panel), panel["brightness"], panel["max_brightness"]), ([0x8c], b"5\n", b"5\n"))
    with fails(errno.EINVAL):
        panel["brightness"] = "bright"


@table({"max": (Node("aip1616", max_brightness=3), 0x8a),
        "dark": (Node("aip1616", default_brightness=0), 0x80)})
def first_brightness(panel, command):
    eq(control(panel), [command])


@table({f"{model} mode {mode}": (
    Node(model, digits(), leds(led(chip.grids(mode) - 1, max(segs) - 1, "last"))), chip, mode)
    for model, chip in CHIPS.items() for mode, segs in chip.modes.items()})
def pins_of_each_mode(panel, chip, mode):
    eq(panel.emu.state()["chips"][0]["mode"], mode or 0)
    panel.set_led("last", 1)
    shows(panel, "0 " * (chip.grids(mode) - 1) + f"{1 << max(chip.modes[mode]) - 1:x}")
    panel["display_ram"] = b"\xff" * chip.ram
    shows(panel, f"{sum(1 << pin - 1 for pin in chip.modes[mode]):x} " * chip.grids(mode))
    eq(panel["display_ram"], panel.emu.ram())


@table({"no digits": (Node("aip1968", digits()), 0, "3bff " * 4),
        "six": (Node("aip1968", digits(), wxicore__grids=6), 2, "bff " * 6),
        "fewer than the digits need": (Node("aip1968", wxicore__grids=5), 3, "3ff " * 7),
        "default wiring": (Node("tm1618", wxicore__grids=7), 3, "1f " * 7),
        "two digits": (Node("aip1968", digits(on_grid(0), on_grid(1))), 0, "3bff " * 4),
        "four digits on GRID7": (Node("tm1628", digits(*map(on_seg, range(4)))), 3, "3ff " * 7)})
def fewest_grids(panel, mode, ram):
    panel["display_ram"] = b"\xff" * 14
    eq(panel.emu.state()["chips"][0]["mode"], mode)
    shows(panel, ram)
    eq(panel["display_ram"], panel.emu.ram())


@table({f"{name}{fallback}": (Node(model, compatible=f'"{name}"{fallback}'),)
        for name, model in CLONES.items()
        for fallback in ("", f", {Node(model).properties['compatible']}")})
def clone(panel):
    panel["message"] = "17"
    shows(panel, "6 7")
    eq(panel["display_ram"], panel.emu.ram())


@test(Node("aip1968", label='"front"'), Node("aip1629d", gpio="gpio2", label='"rear panel"'))
@gpio_only
def side_by_side(front, node):
    rear = Panel(node).bind()
    assert os.path.exists("/dev/auxdisplay/front") and os.path.isdir("/sys/class/leds/rear panel")
    front["message"], rear["message"], rear["brightness"] = "12", "34", 1
    shows(front, "6 5b")
    eq((control(front), control(rear)), ([0x8f], [0x88]))
    front.unbind()
    shows(rear, "4f 66")
    eq(control(rear), [0x88])
