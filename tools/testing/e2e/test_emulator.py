# SPDX-License-Identifier: GPL-2.0
"""The emulator takes a waveform at the datasheet's limits, and objects to each step beyond."""

from guest.emulator import CLK, DIO, STB
from guest.panel import Node

from .rig import breaches, eq, table, test

INPUT, SAMPLE = 2, 3
AIP1968, AIP1929, AIP1616 = Node("aip1968", chips=2), Node("aip1929"), Node("aip1616")
TM1638 = Node("tm1638")


def frame(*data, low=400, high=600, setup=100, hold=None, tail=1000, gap=1000, bits=None,
          answer=0, wait=1000, sample=1600, release=True, stb=STB[0]):
    """Steps of (pin, what, ns to wait afterwards)."""
    steps = [(stb, 0, 0)]
    for level in [byte >> i & 1 for byte in data for i in range(8)][:bits]:
        steps += [(CLK, 0, low - setup), (DIO, level, setup), (CLK, 1, high)]
        if hold:
            steps[-1:] = [(CLK, 1, hold), (DIO, 1 - level, high - hold)]
    if answer:
        steps.append((DIO, INPUT if release else 1, wait - high))
        steps += [(CLK, 0, sample), (DIO, SAMPLE, 400), (CLK, 1, high)] * 8 * answer
    return [*steps, (CLK, 1, tail - high), (stb, 1, gap)]


def play(panel, steps):
    idle = [(CLK, INPUT, 0), (DIO, INPUT, 0)]
    panel.emu("wave", *sum([(CLK, 1, 5000), *steps, *idle], ()))
    for pin in panel.node.stb:
        panel.emu("wave", pin, INPUT, 0)


@test(AIP1968, bind=False)
def limits_are_legal(panel):
    play(panel, frame(0x01) + frame(0x40, hold=100) + frame(0xc0, *range(14), low=600, high=400) +
         frame(0x44) + frame(0xc1, 0xaa, 0xbb) + frame(0x8a) + frame(0x42, answer=5, sample=1200))
    eq(panel.emu.state()["chips"][0],
       {"ram": "00bb02030405060708090a0b0c0d", "mode": 1, "control": 0x8a, "on": 1})


@test(AIP1968, bind=False)
def starts_with_junk(panel):
    assert 0 not in panel.emu.ram() and len(set(panel.emu.ram())) > 8


@test(AIP1968, bind=False)
def mode_switches_off(panel):
    play(panel, frame(0x40) + frame(0xc0, *bytes(14)) + frame(0x8f) + frame(0x00))
    eq(panel.emu.state()["chips"][0]["on"], 0)


@table({
    "CLK low": (AIP1968, frame(0x40, low=399, high=601)),
    "CLK high": (AIP1968, frame(0x40, low=601, high=399)),
    "CLK period": (AIP1968, frame(0x40, low=499, high=500)),
    "setup": (AIP1968, frame(0x40, setup=99)),
    "hold": (AIP1968, frame(0x40, hold=99)),
    "CLK to STB": (AIP1968, frame(0x40, tail=999)),
    "STB high": (AIP1968, frame(0x40, gap=999) + frame(0x40)),
    "tWAIT: 999": (AIP1968, frame(0x42, answer=1, wait=999)),
    "tWAIT: 1999": (TM1638, frame(0x42, answer=1, wait=1999)),
    "sampled before": (AIP1968, frame(0x42, answer=1, sample=299)),
    "no pull-up": (AIP1929, frame(0x42, answer=1)),
    "clash": (AIP1968, frame(0x42, answer=1, release=False)),
    "beyond the key bytes": (AIP1968, frame(0x42, answer=6)),
    "has no keys": (AIP1616, frame(0x42)),
    "unfinished byte": (AIP1968, frame(0x40, bits=7)),
    "two STB": (AIP1968, [(STB[1], 0, 0), *frame(0x40), (STB[1], 1, 0)]),
    "no such mode: 00": (AIP1929, frame(0x00)),
    "no such mode: 01": (AIP1616, frame(0x01)),
    "forbidden data command: 48": (AIP1968, frame(0x48)),
    "forbidden data command: 41": (AIP1968, frame(0x41)),
    "forbidden display control": (AIP1968, frame(0x90)),
    "no such address": (AIP1968, frame(0xce)),
    "beyond the RAM": (AIP1968, frame(0x40) + frame(0xcd, 1, 2)),
    "data after command": (AIP1968, frame(0x40, 0xc0)),
    "without a write command": (AIP1968, frame(0x40) + frame(0x42, answer=1) + frame(0xc0, 1)),
    "junk in RAM": (AIP1968, frame(0x40) + frame(0xc0, *bytes(13)) + frame(0x88)),
}, bind=False, named=True)
def objects(panel, cause, steps):
    play(panel, steps)
    found = breaches(panel.emu)
    assert found and cause in found[0], found


@test(AIP1968, bind=False)
def objects_to_a_line_that_still_rises(panel):
    panel.emu("key", 0, 2, 1, 1)
    play(panel, frame(0x42, answer=1, sample=1199))
    eq(breaches(panel.emu), ["sampled while the line rises"])


@test(Node("aip1968", vdd_supply="<&vdd>"), bind=False)
def objects_to_a_frame_without_power(panel):
    play(panel, frame(0x40))
    eq(breaches(panel.emu), ["a frame while the supply is off"])
    eq(panel.emu.state()["fed"], 1 << CLK | 1 << DIO | 1 << STB[0])
    panel.emu.board("aip1968")
