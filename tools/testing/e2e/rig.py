# SPDX-License-Identifier: GPL-2.0
"""Declaring tests, and what they check with."""

import contextlib
import errno
import importlib
import os

from guest.emulator import write
from guest.panel import Node, settle

# Suite: the modules that hold its tests
SUITES = {
    "main": "emulator chips bus text chardev leds ram chain keys refusals overlays traffic "
            "manual faults power fuzz".split(),
    "ctl": ["ctl"],
    "leaks": ["leaks"],
    "stress": ["stress"],
}
# What a guest in real time says when the host has kept its CPU waiting
BUSY_HOST = ("hrtimer: interrupt took", "clocksource: Long readout interval")
TESTS = []
LEFT_ON = Node("aip1929")


def load(suite):
    for module in SUITES[suite]:
        importlib.import_module(f"e2e.test_{module}")
    return [case for case in TESTS if case[0].split(".")[0] in SUITES[suite]]


def table(rows, bind=True, named=False):
    """A test for each row of {name: (node, argument...)}.

    It gets the node's Panel, the row's name if `named`, and the arguments.
    """
    def register(function):
        name = f"{function.__module__.split('test_')[1]}.{function.__name__}"
        for row, (node, *args) in rows.items():
            args = [row, *args] if named else args
            TESTS.append((f"{name}[{row}]" if row else name, function, node, args, bind))
        return function
    return register


def test(node, *args, bind=True):
    return table({"": (node, *args)}, bind)


class Shipped(Node):
    """The node of an overlay in dts/, which the host applies under a bus of its own."""

    def __init__(self, overlay, model, **board):
        super().__init__(model, **board)
        self.overlay, self.bus = overlay, self.device
        self.device, self.name = f"{self.bus}:display", "display"

    def source(self):
        return f'{self.bus} {{ compatible = "simple-bus"; }};\n'


def eq(found, expected, what=""):
    if found != expected:
        found, expected = (x.hex(" ") if isinstance(x, bytes) else x for x in (found, expected))
        raise AssertionError(f"{what}\nfound    {found!r}\nexpected {expected!r}"[:3000])


@contextlib.contextmanager
def fails(*codes):
    try:
        yield
    except OSError as error:
        assert error.errno in codes, f"{error}, not {errno.errorcode[codes[0]]}"
    else:
        raise AssertionError(f"no error, but expected {errno.errorcode[codes[0]]}")


def grids(text, size):
    """RAM whose grids hold these hex numbers, and 0 after them."""
    ram = b"".join(int(word, 16).to_bytes(2, "little") for word in text.split())
    assert len(ram) <= size
    return ram.ljust(size, b"\0")


def shows(panel, text):
    """The whole RAM must be these grids."""
    ram = panel.emu.ram()
    eq(ram, grids(text, len(ram)), "RAM")


def each_way(panel):
    """Yield a function that writes text, for each `message` and for the char device."""
    for path in (f"{panel.dir}/message", f"{panel.linedisp}/message", panel.chardev):
        def put(text, path=path):
            write(path, text)
            settle()
        panel["message"] = "88888888"
        yield put


def sent(panel):
    """The frames since the last call, as hex."""
    frames = [frame.data.hex(" ") for frame in panel.emu.frames()]
    panel.emu("clear")
    return frames


def pictures(panel):
    """One chip's RAM after each burst of frames since the last `clear`."""
    frames = panel.emu.frames()
    return [frame.ram for frame, after in zip(frames, [*frames[1:], None])
            if not after or after.start - frame.end > 2_000_000]


def control(panel):
    """Each chip's last display control command; None if a mode command has undone it."""
    return [chip["control"] if chip["on"] == chip["control"] >> 3 & 1 else None
            for chip in panel.emu.state()["chips"]]


def breaches(emu):
    """Return the breaches, and forget them."""
    found = emu.state()["breaches"]
    emu("forgive")
    return found


class Log:
    """The kernel's log. A message that no test has taken fails the test."""

    fd = None

    @classmethod
    def take(cls):
        """The warnings and errors since the last call, and all that the driver said."""
        if cls.fd is None:
            cls.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        lines = []
        with contextlib.suppress(BlockingIOError):
            while True:
                head, text = os.read(cls.fd, 8192).decode().split("\n")[0].split(";", 1)
                if text.startswith(BUSY_HOST):
                    continue
                if int(head.split(",")[0]) & 7 <= 4 or text.startswith("aip1929 "):
                    lines.append(text.replace("\\x22", '"'))
        return lines

    @classmethod
    def refusal(cls):
        """As take(), without what the driver core adds about a failed probe."""
        return [line for line in cls.take()
                if "failed with error" not in line and "renamed to" not in line]
