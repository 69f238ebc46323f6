# SPDX-License-Identifier: GPL-2.0
"""The chip emulator's debugfs files. Its commands are listed in emulator/commands.c."""

import json
import os
from collections.abc import Sequence
from typing import Any, NamedTuple

# The pins of the overlays in dts/, and further ones
CLK, DIO, DOUT, VDD, NO_PIN = 27, 22, 23, 4, 32
STB = (17, 5, 6, 7, 8, 9, 10, 11)
# 10 kOhm and 100 pF, as in the AiP1968's reference circuit
RISE_NS = 1200


def read(path: str) -> bytes:
    with open(path, "rb", buffering=0) as file:
        return file.readall()


def write(path: str, value: object, offset: int = 0) -> None:
    """One write() call, which must take everything."""
    data = value if isinstance(value, bytes) else str(value).encode()
    fd = os.open(path, os.O_WRONLY)
    try:
        if (os.pwrite(fd, data, offset) if offset else os.write(fd, data)) != len(data):
            raise EOFError(f"{path}: short write")
    finally:
        os.close(fd)


class Frame(NamedTuple):
    start: int
    end: int
    chip: int
    data: bytes
    ram: bytes


class Emulator:
    def __init__(self, name: str = "emulator"):
        self.dir = f"/sys/kernel/debug/aip1929-emulator/{name}"

    def __call__(self, *words: object) -> None:
        write(f"{self.dir}/command", " ".join(map(str, words)))

    def board(self, model: str, stb: Sequence[int] = STB[:1], dout: int = DIO,
              vdd: int = NO_PIN, rise_ns: int = RISE_NS) -> None:
        self("board", model, CLK, DIO, dout, vdd, rise_ns, *stb)

    def state(self) -> Any:
        return json.loads(read(f"{self.dir}/state"))

    def pins(self) -> Any:
        return json.loads(read(f"{self.dir}/pins"))

    def ram(self) -> bytes:
        return bytes.fromhex("".join(chip["ram"] for chip in self.state()["chips"]))

    def frames(self) -> list[Frame]:
        rows = json.loads(b"[%s]" % b",".join(read(f"{self.dir}/frames").splitlines()))
        return [Frame(start, end, chip, bytes.fromhex(data), bytes.fromhex(ram))
                for start, end, chip, data, ram in rows]
