# SPDX-License-Identifier: GPL-2.0
"""Text on dot matrices. The pictures are drawn here, and not taken from the fonts."""

import os
import time

from guest.emulator import read, write
from guest.node import Node, columns, led, leds, on_grid, on_seg

from .rig import each_way, eq, pictures, table, test

BY_SEG = [on_seg(seg, 8) for seg in range(16)]
# The JDCloud AX6600: two columns on each grid, and icons on the last
ROUTER = [[(x // 2, x % 2 * 5 + y) for y in range(5)] for x in range(27)]
NARROW = [on_grid(grid, 5) for grid in range(6)]

SQUARE = Node("aip1929", columns(*BY_SEG))
WIDE = Node("tm1628", columns(*ROUTER), leds(led(13, 5, "clock")), chips=2)
SMALL = Node("aip1929", columns(*NARROW), leds(led(0, 5, "usb")))

CLOCK_16 = """
    .#..###..###.#.#
    ##....#....#.#.#
    .#....#.#..#.#.#
    .#..###...##.###
    .#..#...#..#...#
    .#..#......#...#
    .#..###..###...#
    ................"""
CLOCK_27 = """
    .#..###...###.#.#...###.###
    ##....#.#...#.#.#.#.#...#..
    .#..###....##.###...###.###
    .#..#...#...#...#.#...#.#.#
    .#..###...###...#...###.###"""
HI = """
    .....#..#.#.....
    .....#..#.......
    .....#..#.#.....
    .....####.#.....
    .....#..#.#.....
    .....#..#.#.....
    .....#..#.#.....
    ................"""
# "L-7" and the gap before it comes round again
RING = """
    #.......###.
    #.........#.
    #...###...#.
    #........#..
    ###......#.."""


def dots(ram, wiring):
    """The picture that this RAM makes. No other bit may be set."""
    bits = int.from_bytes(ram, "little")
    places = [[16 * grid + seg for grid, seg in row] for row in zip(*wiring)]
    eq(bits & ~sum(1 << place for row in places for place in row), 0, "bits outside the matrix")
    return ["".join(".#"[bits >> place & 1] for place in row) for row in places]


def draws(panel, wiring, picture):
    eq(dots(panel.emu.ram(), wiring), picture.split())


@table({
    "a clock on 16": (SQUARE, BY_SEG, "12:34", CLOCK_16, 4),
    "its colon dark": (SQUARE, BY_SEG, "12 34",
                       CLOCK_16.replace("#.#..#.#.#", "#....#.#.#").replace("...#..#", "......#"),
                       4),
    "a clock on 27": (WIDE, ROUTER, "12:34:56", CLOCK_27, 7),
    "centred": (SQUARE, BY_SEG, "Hi\n", HI, 4),
    "upside down": (Node("aip1929", columns(*BY_SEG), rotation=180), BY_SEG, "Hi", HI[::-1], 4),
    "six rows": (Node("aip1929", columns(*(on_grid(grid, 6) for grid in range(4)))),
                 [on_grid(grid, 6) for grid in range(4)], "°", "###. #.#. ###. .... .... ....", 1),
    "nothing": (SMALL, NARROW, "\n", "...... " * 5, 1),
})
def stands_still(panel, wiring, text, picture, figures):
    eq(panel["num_chars"], b"%d\n" % figures)
    for put in each_way(panel):
        put(text)
        draws(panel, wiring, picture)
    time.sleep(0.2)
    draws(panel, wiring, picture)


@test(SMALL)
def scrolls_by_columns(panel):
    eq(panel["scroll_step_ms"], b"80\n")
    panel["refresh_ms"] = 0
    panel.emu("clear")
    write(panel.chardev, "L-7")
    time.sleep(1.5)
    seen = [dots(ram, NARROW) for ram in pictures(panel)]
    # A step may take a timer tick longer.
    assert 16 <= len(seen) <= 20, len(seen)
    eq(seen, [[(row * 3)[step:step + 6] for row in RING.split()] for step in range(len(seen))])


@test(SMALL)
def the_longest_text(panel):
    """No character is wider than M."""
    panel["scroll_step_ms"] = 0
    write(panel.chardev, "M" * 4095)
    panel["refresh_ms"] = 0
    draws(panel, NARROW, "#...#. ##.##. #.#.#. #...#. #...#.")
    eq(read(panel.chardev), b"M" * 4095 + b"\n")


@test(SMALL)
def leds_and_raw_bits(panel):
    for top in (panel.dir, panel.linedisp):
        eq([name for name in os.listdir(top) if name.startswith("map_")], [])
    panel["message"] = "L-7"
    panel["display_ram"] = b"\x1f\x00" * 6
    time.sleep(0.2)
    draws(panel, NARROW, "###### " * 5)
    panel.set_led("usb", 1)
    panel["message"] = "-"
    eq(panel["display_ram"], bytes.fromhex("2000 0400 0400 0400").ljust(16, b"\0"))
