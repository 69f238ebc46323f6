# SPDX-License-Identifier: GPL-2.0
"""The two older ways to describe the wiring."""

import os

from guest.node import Node, digits, led, leds, on_grid

from .rig import Log, eq, refused, shows, table


def octets(*numbers):
    return f"[{bytes(numbers).hex()}]"


def icon(name, grid, seg):
    return f'{name}@{grid},{seg} {{ reg = <{grid} {seg}>; function = "{name}"; }};'


OF_2022 = {"titanmec__grid": octets(4, 3, 2, 1),
           "titanmec__segment_mapping": octets(4, 5, 6, 1, 2, 3, 7)}
OF_2024 = {"tm16xx__digits": octets(3, 2, 1, 0),
           "tm16xx__segment_mapping": octets(3, 4, 5, 0, 1, 2, 6)}
IN_ORDER = {"tm16xx__digits": octets(0, 1, 2, 3), "tm16xx__segment_mapping": octets(*range(7))}
TX3_MINI = "74 79 5b 30 10"


@table({
    **{f"{year} on {kind}": (Node("tm1628", icon("colon", *colon), kind=kind, **old), TX3_MINI)
       for year, old, colon in ((2022, OF_2022, (5, 5)), (2024, OF_2024, (4, 4)))
       for kind in ("gpio", "spi-gpio")},
    "the icons' grid is listed": (
        Node("tm1628", icon("colon", 5, 5), **{**OF_2022, "titanmec__grid": octets(4, 3, 2, 1, 5)}),
        TX3_MINI),
    "transposed": (Node("tm1628", icon("colon", 4, 4), tm16xx__transposed=True, **IN_ORDER),
                   "60 f0 b0 60 48 10 70"),
    "a point as the colon": (Node("tm1650", icon("colon", 1, 7), **IN_ORDER), "6 db 4f 66"),
    "on two GPIOs": (Node("hbs658", icon("colon", 4, 4), **OF_2024), TX3_MINI),
    "with a leds node": (Node("tm1628", leds(led(4, 4, "colon")), **OF_2022), TX3_MINI),
})
def wiring(panel, ram):
    eq(panel["num_chars"], b"4\n")
    panel["message"] = "12:34"
    shows(panel, ram)
    panel["message"] = "1234"
    panel.set_led("colon", 1)
    shows(panel, ram)


@table({
    "beside digits": (Node("tm1628", digits(on_grid(0)), icon("usb", 5, 2), **OF_2022),
                      "titanmec,grid", "titanmec,segment-mapping", "usb@5,2"),
    "both": (Node("tm1628", titanmec__grid=octets(1), **IN_ORDER), "titanmec,grid"),
    "a mapping alone": (Node("tm1628", tm16xx__segment_mapping=octets(*range(7)),
                             tm16xx__transposed=True),
                        "tm16xx,segment-mapping", "tm16xx,transposed"),
    "titan": (Node("tm1628", titan__digits=octets(0)), "titan,digits"),
}, bind=False)
def nothing_is_ignored_in_silence(panel, *names):
    panel.bind()["message"] = "1"
    shows(panel, "6")
    eq([line.split(": ")[1] for line in Log.take() if ": ignored" in line], list(names))
    eq(len(os.listdir(f"{panel.path}/leds")), 1)


@table({
    "Armbian's FD655": (Node("fd655", icon("usb", 0, 7), icon("colon", 0, 4), **{
        **IN_ORDER, "tm16xx__digits": octets(1, 2, 3, 4)}), "10 6 5b 4f 66", "no SEG8"),
    "a grid": (Node("tm1628", icon("usb", 7, 0), icon("colon", 4, 4), **OF_2024), TX3_MINI,
               "no GRID8"),
    "no mode has it": (Node("tm1628", icon("usb", 6, 13), icon("colon", 4, 4), **OF_2024),
                       TX3_MINI, "no display mode"),
    "0, counted from 1": (Node("tm1628", icon("usb", 5, 0), icon("colon", 5, 5), **OF_2022),
                          TX3_MINI, "count from 1"),
    "transposed grid 8": (Node("tm1628", icon("usb", 8, 0), icon("colon", 4, 4), **IN_ORDER,
                               tm16xx__transposed=True), "60 f0 b0 60 48 10 70", "last grid is 7"),
}, bind=False)
def an_led_that_the_chip_lacks(panel, ram, why):
    panel.bind()["message"] = "12:34"
    shows(panel, ram)
    eq([": usb@" in line and ": ignored, " in line and why in line for line in Log.take()], [True])
    eq(len(os.listdir(f"{panel.path}/leds")), 2)


@table({
    "no mapping": (Node("tm1628", titanmec__grid=octets(1)), "titanmec,segment-mapping: missing"),
    "a short mapping": (Node("tm1628", **{**OF_2024, "tm16xx__segment_mapping": octets(0, 1)}),
                        "tm16xx,segment-mapping", "7 to 8 bytes"),
    "no grids": (Node("tm1628", **{**OF_2024, "tm16xx__digits": True}), "tm16xx,digits", "bytes"),
    "grid 0": (Node("tm1628", **{**OF_2022, "titanmec__grid": octets(0)}), "count from 1"),
    "our own binding's LED": (Node("fd655", leds(led(4, 7, "usb")), **IN_ORDER), "no SEG8"),
    "a grid that the chip lacks": (
        Node("tm1650", **{**OF_2024, "tm16xx__digits": octets(4, 3, 2, 1)}), "tm16xx,digits",
        "GRID5"),
}, bind=False)
def refusal(panel, *words):
    refused(panel, *words)
