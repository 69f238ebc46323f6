# SPDX-License-Identifier: GPL-2.0
"""Reading a panel's keys."""

import fcntl
import glob
import os
import select
import struct
from typing import NamedTuple

EV_SYN, EV_KEY, EV_MSC = 0, 1, 4
MSC_SCAN = 4
BTN_TRIGGER_HAPPY1 = 0x2c0
EVIOCSKEYCODE, EVIOCGKEY, EVIOCSCLOCKID = 0x40084504, 0x80604518, 0x400445a0
CLOCK_MONOTONIC = 1
EVENT = struct.Struct("LLHHi")


class Key(NamedTuple):
    scan: int | None
    code: int
    value: int


def event_path(device: str) -> str:
    """The event node of a panel's device, on any bus."""
    found = glob.glob(f"/sys/bus/*/devices/{device}/input/input*/event*")
    if not found:
        raise FileNotFoundError(f"{device} has no keys")
    return f"/dev/input/{os.path.basename(found[0])}"


class Keys:
    def __init__(self, device: str):
        self.fd = os.open(event_path(device), os.O_RDONLY)
        fcntl.ioctl(self.fd, EVIOCSCLOCKID, struct.pack("i", CLOCK_MONOTONIC))
        self.time = 0.0

    def __enter__(self) -> "Keys":
        return self

    def __exit__(self, *unused: object) -> None:
        os.close(self.fd)

    def report(self, seconds: float = 0.3) -> list[Key]:
        """The keys of the next report, whose time is then in self.time; none on a time-out."""
        keys: list[Key] = []
        scan = None
        while select.select([self.fd], [], [], seconds)[0]:
            sec, usec, kind, code, value = EVENT.unpack(os.read(self.fd, EVENT.size))
            if (kind, code) == (EV_MSC, MSC_SCAN):
                scan = value
            elif kind == EV_KEY:
                keys.append(Key(scan, code, value))
                scan = None
            elif kind == EV_SYN and keys:
                self.time = sec + usec / 1e6
                break
        return keys

    def down(self) -> list[int]:
        bits = int.from_bytes(fcntl.ioctl(self.fd, EVIOCGKEY, bytes(96)), "little")
        return [code for code in range(bits.bit_length()) if bits >> code & 1]

    def remap(self, scan: int, code: int) -> None:
        fcntl.ioctl(self.fd, EVIOCSKEYCODE, struct.pack("II", scan, code))
