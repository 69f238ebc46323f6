# SPDX-License-Identifier: GPL-2.0
"""The virtual panel: its wiring from the device tree, and its picture from the emulator."""

import functools
import glob
import os
import struct

from guest.emulator import CLK, DIO, Emulator, read

# On GPIOs, or under a controller
NODE = "".join(glob.glob("/proc/device-tree/display") + glob.glob("/proc/device-tree/*/display@*"))
PULSE_WIDTHS = (1, 2, 4, 10, 11, 12, 13, 14)
COLORS = ("white", "red", "green", "blue")
REDS = (88, 124, 160, 196)
# A digit's three rows: the segment at each place (7 is the point), and how it looks
SHAPE = ((" 0  ", " _  "), ("561 ", "|_| "), ("4327", "|_|."))


def numbers(name: str) -> list[int]:
    path = f"{NODE}/{name}"
    return [n for n, in struct.iter_unpack(">I", read(path))] if os.path.exists(path) else []


def strings(name: str) -> list[str]:
    return read(f"{NODE}/{name}").decode().split("\0")[:-1]


def children(name: str) -> list[str]:
    entries = os.listdir(f"{NODE}/{name}") if os.path.isdir(f"{NODE}/{name}") else []
    return sorted((f"{name}/{entry}" for entry in entries if "@" in entry),
                  key=lambda child: numbers(f"{child}/reg"))


def bits(name: str) -> list[int]:
    pairs = numbers(name)
    return [16 * grid + seg for grid, seg in zip(pairs[::2], pairs[1::2])]


def led_name(node: str) -> str:
    """What follows the panel's name in /sys/class/leds."""
    color = "".join(COLORS[number] for number in numbers(f"{node}/color"))
    numbered = strings(f"{node}/function") + list(map(str, numbers(f"{node}/function-enumerator")))
    return f":{color}:{'-'.join(numbered)}"


class Board:
    def __init__(self, color: bool):
        self.color = color
        model = strings("compatible")[-1].split(",")[1]
        stb = numbers("stb-gpios")[1::3] or numbers("../cs-gpios")[1:2]
        self.pins = f"stb={stb[0]} " if stb else ""
        self.pins += f"clk={CLK} dio={DIO}"
        self.emu = Emulator()
        self.emu.board(model, stb, (numbers("dout-gpios") or [0, DIO])[1])
        self.emu("resistor")

        self.columns = [bits(f"{child}/dots") for child in children("columns")]
        self.leds = {led_name(child): bits(f"{child}/reg")[0] for child in children("leds")}
        # By the digit before
        self.colons = {(numbers(f"{child}/wxicore,after-digit") or [1])[0]: bits(f"{child}/reg")[0]
                       for child in children("leds") if strings(f"{child}/function") == ["colon"]}

        pins = self.emu.pins()
        k_pins = sorted(int(pin) for pin in set(pins["k"]) - {"-"})
        default_keys = numbers("stb-gpios") and numbers("poll-interval") != [0]
        columns = pins["ks"] if default_keys else 0
        places = [(key >> 24, key >> 16 & 0xff) for key in numbers("linux,keymap")] or [
            (row, column) for row in range(len(k_pins)) for column in range(columns)]
        # Chip, K pin and KS pin
        self.keys = [(row // len(k_pins), k_pins[row % len(k_pins)], column + 1)
                     for row, column in places]

    @functools.cached_property
    def digits(self) -> list[list[int]]:
        """The default wiring depends on the mode, so the driver must have set that."""
        pins = self.emu.pins()
        segs = [seg for seg in range(16) if pins["segs"] >> seg & 1][:8]
        return [bits(f"{child}/segments") for child in children("digits")] or [
            [16 * grid + seg for seg in segs] for grid in range(pins["grids"])]

    def picture(self) -> list[str]:
        chips = self.emu.state()["chips"]
        on, level = chips[0]["on"], chips[0]["control"] & 7
        strength = f"pulse {PULSE_WIDTHS[level]}/16"
        if numbered := self.emu.pins()["level"]:
            level, strength = numbered - 1, f"level {numbered}"
        ram = int.from_bytes(bytes.fromhex("".join(chip["ram"] for chip in chips)), "little") * on

        def paint(bit: int, lit: str, dark: str) -> str:
            if not ram >> bit & 1:
                return dark
            return f"\033[1;38;5;{REDS[level // 2]}m{lit}\033[m" if self.color else lit

        def mark(number: int, place: str, look: str, row: int) -> str:
            """A colon stands in the column of the points."""
            digit = self.digits[number]
            if row and place in " 7" and number in self.colons and ram >> self.colons[number] & 1:
                return paint(self.colons[number], "·", " ")
            wired = place != " " and int(place) < len(digit)
            return paint(digit[int(place)], look, " ") if wired else " "

        if self.columns:
            rows = [" ".join(paint(bit, "●", "·") for bit in row) for row in zip(*self.columns)]
        else:
            rows = ["".join(mark(number, place, look, row) for number in range(len(self.digits))
                            for place, look in zip(places, looks))
                    for row, (places, looks) in enumerate(SHAPE)]
        rows[1] += f"  {strength}" if on else "  off"
        if others := {name: bit for name, bit in self.leds.items() if name != "::colon"}:
            rows.append("".join(f" {paint(bit, '●', '·')}  " if name[-1].isdigit() else
                                f"{paint(bit, '●', '·')} {name.split(':')[2]}  "
                                for name, bit in others.items()))
        return [f"    {row}".rstrip() for row in rows]
