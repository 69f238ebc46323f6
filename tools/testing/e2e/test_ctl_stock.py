# SPDX-License-Identifier: GPL-2.0
"""What of aip1929ctl needs a distribution's kernel: its network, and the stand-in linedisp."""

import os
import subprocess
import time

from guest.node import Node, digits, led, leds, on_grid
from guest.panel import insmod

from .ctl_user import SEVEN, clock, lit, mocked, segment_steps, trigger, walk
from .rig import eq, test

LAN, WLAN, KEPT = (4, 1), (4, 2), (4, 3)
BOX = Node("tm1628", digits(*(on_grid(grid, 7) for grid in range(4))), leds(
    led(*LAN, "lan"), led(*WLAN, "wlan"), led(4, 4, "wlan-lo"), led(4, 5, "wlan-hi"),
    led(*KEPT, "lan", 'function-enumerator = <2>; linux,default-trigger = "default-on";')))


def link(*words):
    subprocess.run(["ip", "link", "set", *words], check=True)


def icons(panel):
    return {pair for pair in lit(panel) if pair[0] == 4}


@test(BOX)
def clock_follows_the_links(panel):
    """The guest's one interface, lo, takes the others' names."""
    insmod("ledtrig-netdev")
    link("lo", "name", "end0")
    link("end0", "up")
    with clock(panel, "10:30:15"):
        eq(icons(panel), {KEPT, LAN})
        panel.unbind()
        panel.bind()
        time.sleep(0.2)
        eq(icons(panel), {KEPT, LAN})
        link("end0", "down")
        eq((icons(panel), trigger(panel, "wlan")), ({KEPT}, "none"))

        link("end0", "name", "wlan0")
        link("wlan0", "up")
        time.sleep(0.2)
        assert {WLAN, (4, 4), (4, 5)} <= icons(panel)
    eq([trigger(panel, name) for name in ("lan", "wlan", "lan-2")], ["none", "none", "default-on"])
    eq(icons(panel), {KEPT})


@test(Node("tm1638"))
def clock_shows_the_address_once_round(panel):
    [name] = os.listdir("/sys/class/net")
    link(name, "up")
    subprocess.run(f"ip addr flush dev {name} && ip addr add 192.168.1.23/24 dev {name} && "
                   f"ip route add default dev {name}", shell=True, check=True)
    panel["scroll_step_ms"] = 200
    with mocked("/sys/class/thermal", {"thermal_zone0/temp": "47250\n"}), \
            clock(panel, "10:30:27", "--also=address", "--also=temperature"):
        # With the gap, it has eleven digits.
        for second, text in ((30.2, "192.168.1.23  "), (32, "192.168.1.23  "),
                             (32.5, "47.3°C"), (35.6, "10:30")):
            time.sleep(second - time.time() % 60)
            eq(panel["message"].decode(), f"{text}\n")


@test(Node("aip1616", digits(on_grid(2, 7))))
def walk_through_a_digit(panel):
    eq(walk(panel)[:-9], segment_steps([on_grid(2, 7)], SEVEN, 0x8f))
