# SPDX-License-Identifier: GPL-2.0
"""The overlays and programs that the README and the manual print."""

import re
import subprocess
import time
from pathlib import Path

from guest.evdev import event_path
from guest.panel import settle

from .datasheet import FIGURES
from .programs import PROGRAMS, running, wait_for
from .rig import Shipped, control, eq, grids, shows, table, test, wait
from .test_overlays import CLOCK, LED_AND_KEY, POINTS

README = Shipped("README", "aip1968")


@test(README)
def readme(panel):
    subprocess.run(["sh", "-e", "/examples/README.sh"], check=True)
    settle()
    shows(panel, "5b 6 63 39")
    eq(panel["brightness"], b"3\n")


@table({node.overlay: (node, column)
        for column, node in enumerate((CLOCK, POINTS, LED_AND_KEY), 1)})
def how_a_text_looks(panel, column):
    """On these three, a point or a colon is the eighth segment of the digit before."""
    page = Path("/examples/using.rst").read_text("utf-8")
    rows = re.search(r"^You write.*?\n=.*?\n(.*?)\n=", page, re.S | re.M)[1]
    font = {chr(code): glyph for code, glyph in enumerate(panel["map_seg7"])}
    font |= {"␣": 0, "°": 0x63, "▖": 0x10}
    found, expected = {}, {}
    for row in rows.replace("`", "").splitlines():
        text, look = row.split()[0], row.split()[column]
        panel["message"] = text
        ram = panel.emu.ram()
        wait(0.7)
        found[text] = ram.hex(" ") if panel.emu.ram() == ram else "scrolls"
        digits = " ".join(f"{font[glyph] | bool(point) << 7:x}"
                          for glyph, point in re.findall(r"(.)([.:]?)", look))
        expected[text] = look if look == "scrolls" else grids(digits, len(ram)).hex(" ")
    eq(found.items() - expected.items(), set())


@test(Shipped("common-cathode", "aip1968"))
def common_cathode(panel):
    panel["message"] = "4.2"
    shows(panel, "e6 5b 1")
    with panel.keys() as keys:
        for pins, code in (((1, 1), 103), ((2, 3), 108)):
            panel.emu("key", 0, *pins, 1)
            eq([key.code for key in keys.report()], [code])


@test(Shipped("common-anode", "aip1929a"))
def common_anode(panel):
    panel["message"] = "4.2"
    shows(panel, "2 3 1 2 2 1 3 1")


@table({program.__name__: (LED_AND_KEY, program) for program in PROGRAMS})
def example(panel, program):
    program(panel, "/examples")


@test(Shipped("kitchen-timer", "aip1968"))
def kitchen_timer(panel):
    up, down, ok = 1, 2, 3
    panel.name = "timer"

    def press(*keys, seconds=0.1):
        for key in keys:
            panel.emu("key", 0, 1, key, 1)
            time.sleep(seconds)
            panel.emu("key", 0, 1, key, 0)
            time.sleep(0.1)

    def picture(text, bar=0):
        """The colon is SEG8 of GRID2, and the bar is GRID5."""
        a, b, c, d = (0 if figure == " " else FIGURES[int(figure)] for figure in text)
        return grids(f"{a:x} {b | 0x80:x} {c:x} {d:x} {(1 << bar) - 1:x}", 14)

    def watch(look, seconds=1.2):
        """Return each thing that is seen, in turn."""
        seen = []
        for _ in range(int(seconds / 0.05)):
            if (now := look()) not in seen[-1:]:
                seen.append(now)
            settle()
        return seen

    def blinks(lit, dark):
        eq(set(watch(panel.emu.ram)), {picture(lit), picture(dark)})

    with running("/examples/kitchen-timer", "timer", event_path(panel.device)) as process:
        wait_for(lambda: panel.emu.ram() == picture("0000"))
        blinks("0000", "  00")
        press(ok, ok, up, up, up, down)
        blinks("0200", "  00")
        press(ok, down)
        blinks("0259", "02  ")

        press(ok)
        eq(watch(panel.emu.ram, 1.5), [picture("0259", 8), picture("0258", 8)])
        press(ok, seconds=1.2)
        blinks("0000", "  00")

        press(ok, up, up, up, up, ok)
        eq(watch(panel.emu.ram, 4.5), [picture(f"000{left}", 2 * left) for left in (4, 3, 2, 1, 0)])
        flashes = watch(lambda: control(panel)[0])
        assert len(flashes) >= 4 and set(flashes) == {0x80, 0x8f}, flashes

        press(up)
        blinks("0004", "  04")
        eq(watch(lambda: control(panel)), [[0x8f]])

        process.terminate()
        eq(process.wait(), 0)
    settle()
    shows(panel, "")
    eq(panel["blink"], b"\n")
