# SPDX-License-Identifier: GPL-2.0
"""Digits that blink."""

import errno
import time

from guest.emulator import write
from guest.node import Node, columns, digits, led, leds, on_grid

from .rig import control, each_way, eq, fails, grids, pictures, sent, shows, table, test

FOUR = digits(*map(on_grid, range(4)))
NODE = Node("aip1929", FOUR, leds(led(4, 0, "colon")))
LIT, DARK = "6 5b cf 66 1", "6 5b 0 0 1"


def start(panel, text="12:3.4", blink="2-3"):
    panel["refresh_ms"], panel["message"], panel["blink"] = 0, text, blink


def wait_until_dark(panel):
    time.sleep(0.55)
    eq(panel.emu.ram()[4:8], bytes(4), "the last two digits")


@table({
    "a range": (NODE, "12:3.4", "2-3", LIT, DARK),
    "both ends": (NODE, "12:3.4", "0,3\n", LIT, "0 5b cf 0 1"),
    "upside down": (Node("aip1929", FOUR, rotation=180), "17", "0", "0 0 38 30", "0 0 38"),
    "a second chip": (Node("aip1616", chips=2), "11111", "4", "6 6 6 6 6", "6 6 6 6"),
})
def half_a_second_each(panel, text, blink, lit, dark):
    start(panel, text, blink)
    eq(panel["blink"].decode(), blink.strip() + "\n")
    panel.emu("clear")
    time.sleep(0.2)
    for ram in (lit, dark) * 3:
        shows(panel, ram)
        time.sleep(0.5)
    starts = [frame.start for frame in panel.emu.frames()]
    gaps = [b - a for a, b in zip(starts, starts[1:]) if b - a > 10e6]
    assert len(gaps) == 5 and all(450e6 < gap < 550e6 for gap in gaps), gaps


@test(NODE)
def new_text_or_list_starts_lit(panel):
    start(panel)
    for put in each_way(panel):
        put("1234")
        wait_until_dark(panel)
        put("12:3.4")
        time.sleep(0.35)
        shows(panel, LIT)
    time.sleep(0.2)
    shows(panel, DARK)
    panel["blink"] = "1-3"
    time.sleep(0.35)
    shows(panel, LIT)
    time.sleep(0.2)
    shows(panel, "6 0 0 0 1")


@table({"text": (NODE, "message", "12:3.4"), "list": (NODE, "blink", "2,3")})
def the_same_again_blinks_on(panel, file, value):
    start(panel)
    panel.emu("clear")
    for _ in range(12):
        time.sleep(0.05)
        panel[file] = value
    eq(pictures(panel)[:2], [grids(DARK, 16), grids(LIT, 16)])


@test(NODE)
def text_scrolls_under_it(panel):
    panel["scroll_step_ms"] = 100
    start(panel, "0123456789")
    wait_until_dark(panel)
    panel.emu("clear")
    time.sleep(0.3)
    eq({ram[4:8] for ram in pictures(panel)}, {bytes(4)})
    assert len(set(pictures(panel))) > 1


@test(NODE)
def empty_list_ends_it(panel):
    eq(panel["blink"], b"\n")
    start(panel)
    wait_until_dark(panel)
    panel["blink"] = "\n"
    shows(panel, LIT)
    panel.emu("clear")
    time.sleep(1.2)
    eq((sent(panel), panel["blink"]), ([], b"\n"))


@test(NODE)
def display_ram_is_steady(panel):
    start(panel)
    wait_until_dark(panel)
    saved = panel["display_ram"]
    eq(saved, grids(LIT, 16))
    panel["display_ram"] = saved
    shows(panel, DARK)
    time.sleep(0.5)
    shows(panel, LIT)


@table({"four digits": (NODE, "1", ("4", "0-4", "3-2", "-1", "1-", "x", "0;1", "0\n2", "0\0 2",
                                    "4294967296")),
        "no digits": (Node("aip1929", digits()), "", ("0", "all", "N")),
        "a dot matrix": (Node("aip1929", columns(*map(on_grid, range(8)))), "", ("0", "all"))})
def bad_list_changes_nothing(panel, good, bad):
    panel["blink"] = f"{good}\n"
    for text in bad:
        with fails(errno.EINVAL):
            panel["blink"] = text
        eq(panel["blink"].decode(), f"{good}\n", text)


@test(NODE)
def unbind_at_any_moment(panel):
    """A timer that outlasted the panel would run on freed memory, which KASAN reports."""
    for delay in (0, 0.49, 0.5, 0.51, 0.7):
        panel["message"] = "1234"
        write(f"{panel.dir}/blink", "0-3")
        time.sleep(delay)
        panel.unbind()
        panel.emu("clear")
        time.sleep(1.1)
        eq((sent(panel), control(panel)), ([], [0x80]))
        eq(panel.bind()["blink"], b"\n")
