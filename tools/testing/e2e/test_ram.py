# SPDX-License-Identifier: GPL-2.0
"""display_ram."""

import errno
import os
import time

from guest.emulator import write
from guest.node import Node, digits, led, leds, on_grid
from guest.panel import settle

from .datasheet import CHIPS
from .rig import eq, fails, pictures, shows, table, test

NODE = Node("aip1929", digits(on_grid(0, 7), on_grid(1, 7)),
            leds(led(0, 7, "power"), led(2, 0, "colon")))


@table({model: (Node(model), chip.ram) for model, chip in CHIPS.items()})
def reads_what_the_chip_holds(panel, size):
    path = f"{panel.dir}/display_ram"
    eq(os.stat(path).st_size, size)
    for file, value in (("message", "1.2"), ("display_ram", bytes(range(0xf0, 0xf0 + size)))):
        write(f"{panel.dir}/{file}", value)
        eq(panel["display_ram"], panel.emu.ram())
    with fails(errno.EFBIG):
        write(path, b"1", size)


@test(NODE)
def offset(panel):
    panel["message"] = "1:1"
    write(f"{panel.dir}/display_ram", b"\xaa\x54", 3)
    settle()
    shows(panel, "6 aa06 54")
    with open(f"{panel.dir}/display_ram", "rb", buffering=0) as file:
        eq(os.pread(file.fileno(), 2, 3), b"\xaa\x54")


@test(NODE)
def owners_retake_their_own_bits(panel):
    panel["display_ram"] = b"\xff" * 6
    panel["map_seg7"] = panel["map_seg7"]
    shows(panel, "ffff ffff ffff")
    panel["message"] = "1"
    shows(panel, "ff86 ff80 fffe")
    panel.set_led("power", 0)
    shows(panel, "ff06 ff80 fffe")


@table({"dark": (NODE, 0), "lit": (NODE, 1)})
def a_text_returns_the_colon_to_its_brightness(panel, brightness):
    panel.set_led("colon", brightness)
    panel["message"] = "1:7"
    for picture in (panel["display_ram"], bytes(6)):
        panel["display_ram"] = picture
        panel["message"] = "17"
        shows(panel, f"6 7 {brightness}")


@test(NODE)
def stops_a_scroll(panel):
    panel["scroll_step_ms"] = 40
    panel["message"] = "12345"
    panel["display_ram"] = b"\x01\x00\x02\x00"
    panel["scroll_step_ms"] = 20
    time.sleep(0.3)
    shows(panel, "1 2")
    eq(panel["message"], b"12345\n")
    panel.emu("clear")
    panel["message"] = "12345"
    time.sleep(0.3)
    assert len(set(pictures(panel))) == 5
