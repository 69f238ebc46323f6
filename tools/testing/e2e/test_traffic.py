# SPDX-License-Identifier: GPL-2.0
"""What goes over the wire for a change. Times are the benchmark's business."""

import errno
import os
import time

from guest.evdev import BTN_TRIGGER_HAPPY1
from guest.node import Node, led, leds
from guest.panel import settle

from .datasheet import figures
from .rig import eq, fails, sent, shows, table, test

NODE = Node("aip1929", leds(led(3, 8, "usb")))


@table({
    "same text": (NODE, "message", "11111111", []),
    "one digit": (NODE, "message", "11711111", ["c4 07"]),
    "neighbours": (NODE, "message", "11771111", ["c4 07 00 07"]),
    "far apart": (NODE, "message", "71711111", ["c0 07", "c4 07"]),
    "all digits": (NODE, "message", "77777777", ["c0 07" + " 00 07" * 7]),
    "brightness": (NODE, "brightness", 3, ["8a"]),
    "same brightness": (NODE, "brightness", 8, []),
})
def change(panel, file, value, frames):
    panel["message"] = "11111111"
    panel.emu("clear")
    panel[file] = value
    eq(sent(panel), frames)


@test(NODE)
def one_led(panel):
    panel.set_led("usb", 1)
    panel.set_led("usb", 0)
    eq(sent(panel), ["c7 01", "c7 00"])


@test(NODE)
def write_command_follows_a_read_once(panel):
    with panel.keys():
        panel.emu("clear")
    panel["message"] = "1"
    panel["message"] = "7"
    eq(sent(panel), ["40", "c0 06", "c0 07"])


@test(Node("tm1638", chips=2))
def only_the_chip_that_changed(panel):
    panel["message"] = " " * 9 + "1"
    eq([(frame.chip, frame.data) for frame in panel.emu.frames()], [(1, b"\xc2\x06")])


@test(NODE)
def silent_when_idle(panel):
    panel["refresh_ms"] = 0
    panel["message"] = "1.2.3.4.5.6.7.8."
    panel.emu("clear")
    for _ in range(24):
        time.sleep(0.5)
    eq(panel.emu.state()["calls"], 0)


@test(NODE)
def refresh_ms(panel):
    for bad in ("-1", "soon", "4294967296"):
        with fails(errno.EINVAL, errno.ERANGE):
            panel["refresh_ms"] = bad
    for ms, least, most in ((5000, 1, 1), (1000, 5, 6), (2**32 - 1, 0, 0)):
        if ms != 5000:
            panel["refresh_ms"] = ms
        eq(int(panel["refresh_ms"]), ms)
        for _ in range(120):
            settle()
        assert least <= sent(panel).count("40") <= most, ms


@test(NODE)
def refresh_does_not_wake_the_cpu(panel):
    panel["refresh_ms"] = 10
    panel.emu("clear")
    time.sleep(10)
    # The kernel's own timers wake it now and then; one that did so itself would give 500.
    assert sent(panel).count("40") < 100


@table({"default": (NODE,), "10 kHz": (Node("aip1929", clock_frequency=10000),)})
def quick_writes_merge(panel):
    with panel.keys() as keys, open(panel.chardev, "wb", buffering=0) as file:
        panel.emu("key", 0, 0, 1, 1)
        for number in range(10000):
            os.write(file.fileno(), b"%d" % number)
            if number % 100 == 0:
                # Virtual time would stand still otherwise.
                time.sleep(0.0005)
        eq(keys.report(0), [(0, BTN_TRIGGER_HAPPY1, 1)])
        settle()
    shows(panel, figures("9999"))
    assert sum(frame.startswith("c") for frame in sent(panel)) < 100
