# SPDX-License-Identifier: GPL-2.0
"""Indicators, the colon and triggers."""

import os
import time

from guest.emulator import read
from guest.node import Node, bar, digits, led, leds, on_grid
from guest.panel import settle

from .datasheet import FIGURES
from .rig import Log, control, each_way, eq, pictures, shows, test

FOUR = digits(*(on_grid(grid, 7) for grid in range(4)))
NODE = Node("aip1929", FOUR, leds(led(0, 7, "power"), led(4, 0, "colon")))


@test(Node("aip1929", FOUR, leds(
    led(4, 0, "lan", "function-enumerator = <2>;"), led(4, 1, "usb", "color = <1>;"),
    led(4, 2, "play", 'default-state = "on";'), led(4, 3, "pause", 'default-state = "keep";'),
    "led@4,4 { reg = <4 4>; };", led(4, 5, "sd", 'status = "disabled";')), label='"box"'))
def names_and_default_state(panel):
    eq(sorted(name for name in os.listdir("/sys/class/leds") if name.startswith("box")),
       ["box", "box::lan-2", "box::led-4-4", "box::pause", "box::play", "box:red:usb"])
    shows(panel, "0 0 0 0 4")
    eq([read(f"{panel.dir}::play/{file}") for file in ("brightness", "max_brightness")],
       [b"1\n", b"1\n"])


@test(Node("aip1929", FOUR, leds(led(5, 9, "power", 'linux,default-trigger = "default-on";'))))
def trigger_that_fires_during_probe(panel):
    shows(panel, "0 0 0 0 0 200")


@test(Node("aip1929", FOUR, leds(led(4, 0, "power", "active-low; retain-state-shutdown;"))),
      bind=False)
def says_what_it_ignores(panel):
    panel.bind().set_led("power", 1)
    shows(panel, "0 0 0 0 1")
    eq([line.split(": ", 2)[2] for line in Log.take()],
       [f"{name}: ignored, the chip cannot do that"
        for name in ("active-low", "retain-state-shutdown")])


BAR = Node("aip1929", FOUR, leds(bar([(5, 9), (0, 7), (4, 0)], "level", 'default-state = "on";'),
                                 "led@6,2 { reg = <6 2>, <6 1>; };"))


@test(BAR)
def bar_lights_its_first_pairs(panel):
    eq([read(f"{panel.dir}::{name}/max_brightness") for name in ("level", "led-6-2")],
       [b"3\n", b"2\n"])
    panel["message"] = "1"
    shows(panel, "86 0 0 0 1 200")
    for level, ram in ((1, "6 0 0 0 0 200"), (2, "86 0 0 0 0 200"), (0, "6"),
                       (255, "86 0 0 0 1 200")):
        panel.set_led("level", level)
        shows(panel, ram)


@test(BAR)
def bar_follows_a_trigger(panel):
    panel.set_led("level", "emulator-irq", "trigger")
    for level, ram in ((2, "80 0 0 0 0 200"), (0, ""), (255, "80 0 0 0 1 200")):
        panel.emu("irq", level)
        settle()
        shows(panel, ram)


@test(NODE)
def set_from_an_interrupt(panel):
    panel.set_led("power", "emulator-irq", "trigger")
    panel["trigger"] = "emulator-irq"
    for level, ram, command in ((255, "80", 0x8f), (0, "", 0x80), (2, "80", 0x89)):
        panel.emu("irq", level)
        settle()
        shows(panel, ram)
        eq(control(panel), [command])


@test(NODE)
def blinks_while_text_scrolls(panel):
    panel["scroll_step_ms"] = 100
    panel["message"] = "0123456789"
    panel.set_led("power", "timer", "trigger")
    for file in ("delay_on", "delay_off"):
        panel.set_led("power", 70, file)
    time.sleep(1)
    seen = pictures(panel)
    steps = list(dict.fromkeys(bytes(byte & 0x7f for byte in ram[:8:2]) for ram in seen))
    eq(steps, [bytes((FIGURES * 2)[step:step + 4]) for step in range(10)])
    lit = [ram[0] >> 7 for ram in seen]
    assert 10 <= sum(a != b for a, b in zip(lit, lit[1:])) <= 18, lit


@test(NODE)
def stays_while_text_scrolls(panel):
    panel["scroll_step_ms"] = 40
    for put in each_way(panel):
        put("0123456789")
        for value in (1, 0):
            panel.set_led("power", value)
            panel.emu("clear")
            time.sleep(0.3)
            eq({ram[0] >> 7 for ram in pictures(panel)}, {value})


@test(NODE)
def colon_is_lit_while_either_asks(panel):
    for text, own, ram in (("11:", 0, "6 6 0 0 1"), ("11:", 1, "6 6 0 0 1"), ("11", 1, "6 6 0 0 1"),
                           ("11", 0, "6 6"), ("11:", 1, "6 6 0 0 1"), ("11:", 0, "6 6 0 0 1"),
                           ("\n", 0, "")):
        panel["message"] = text
        panel.set_led("colon", own)
        shows(panel, ram)
        eq(int(read(f"{panel.dir}::colon/brightness")), own)
