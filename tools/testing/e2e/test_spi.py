# SPDX-License-Identifier: GPL-2.0
"""What only panels on SPI have. The shared suite has the rest."""

import os

from guest.emulator import read
from guest.evdev import BTN_TRIGGER_HAPPY1 as S1
from guest.node import Node, digits, keymap, led, leds, on_seg

from .datasheet import CHIPS, CLONES
from .rig import Log, control, eq, refused, sent, shows, table, test

KINDS = ("spi-gpio", "spi")
FD628 = '"fdhisi,fd628", "titanmec,tm1628"'
TX3_MINI = (digits(*([(grid, seg) for seg in (3, 4, 5, 0, 1, 2, 6)] for grid in (3, 2, 1, 0))),
            leds(led(4, 4, "colon")))
X92 = digits(*map(on_seg, (7, 6, 5, 4))), leds(led(4, 3, "colon"))
S1_AND_S8 = keymap((2, 0, S1), (2, 7, S1 + 7))
LATE = {"late_polarity": True}
OWN_SELECT = {"cs_gpios": None, "select_gpios": "<&gpio 17 1>"}
# What the kernel's drivers for them do
HOSTS = {
    "spi-dw": {**LATE, "needs_select": True},
    "spi-rockchip": {**LATE, "needs_select": True, "sleeps": True},
    "spi-rockchip, own select": {**LATE, **OWN_SELECT, "needs_select": True, "sleeps": True},
    "spi-sun4i": {**LATE, "sleeps": True},
    "spi-sun4i, own select": {**LATE, **OWN_SELECT, "sleeps": True},
    "spi-sun6i, own select": {**LATE, **OWN_SELECT},
    "spi-bcm2835aux": {"no_cpha": True},
}


class Display(Node):
    """As boxes have it: display@0, with no label."""

    def __init__(self, *args, **more):
        super().__init__(*args, **more)
        self.name = "display"

    def source(self):
        return super().source().replace(f"{self.device}@", "display@")


@table({
    "TX3 Mini": (Display("tm1628", *TX3_MINI, kind="spi-gpio", compatible=FD628),
                 "74 79 5b 30 10"),
    **{f"TX3 Mini on {name}": (Display("tm1628", *TX3_MINI, kind="spi", spi_3wire=None, host=host),
                               "74 79 5b 30 10") for name, host in HOSTS.items()},
    "X92, no fallback": (Display("tm1628", *X92, kind="spi-gpio", compatible='"fdhisi,fd628"'),
                         "60 f0 b0 60 48 10 70"),
    "CS flagged active high": (
        Display("tm1628", *X92, kind="spi-gpio", spi_rx_delay_us=1,
                host={"cs_gpios": "<&gpio 17 0>"}), "60 f0 b0 60 48 10 70"),
    "a trigger that is not there": (
        Display("tm1628", X92[0], leds(led(4, 3, "colon", 'linux,default-trigger = "mmc2";')),
                kind="spi-gpio"), "60 f0 b0 60 48 10 70"),
})
def box(panel, ram):
    panel["message"] = "1234"
    panel.set_led("colon", 1)
    shows(panel, ram)
    assert os.path.isdir("/sys/class/leds/display") and not os.path.exists(f"{panel.path}/input")


@table({
    **{kind: (Node("tm1638", kind=kind, linux__keymap=S1_AND_S8),) for kind in KINDS},
    **{f"{kind}, DOUT apart": (Node("aip1929", kind=kind, four_wire=True,
                                    linux__keymap=keymap((3, 0, S1), (3, 7, S1 + 7))),)
       for kind in KINDS},
    "polarity set after the select": (
        Node("tm1638", kind="spi", host=LATE, linux__keymap=S1_AND_S8),),
    **{name: (Node("aip1929", kind="spi", four_wire=True, host=host, spi_max_frequency=1000000,
                   linux__keymap=keymap((3, 0, S1), (3, 7, S1 + 7))),)
       for name, host in HOSTS.items()},
    "no clock under 325 kHz": (
        Node("tm1638", kind="spi", host={"min_speed_hz": 325000}, linux__keymap=S1_AND_S8),),
    "spi-gpio, highest bit first": (
        Node("tm1638", kind="spi-gpio", spi_lsb_first=None, linux__keymap=S1_AND_S8),),
    **{f"{hz} Hz": (Node("tm1638", kind="spi", spi_max_frequency=hz, linux__keymap=S1_AND_S8),)
       for hz in (None, 20000, 1000000, 20000000)},
})
def text_and_keys(panel):
    panel["message"] = "17"
    shows(panel, "6 7")
    with panel.keys() as keys:
        for ks, code in ((1, S1), (8, S1 + 7)):
            panel.emu("key", 0, 3, ks, 1)
            eq([key[1:] for key in keys.report()], [(code, 1)])


@test(Node("tm1628", kind="spi", spi_max_frequency=100000, host={"min_speed_hz": 325000}),
      bind=False)
def slower_than_the_controller_can(panel):
    panel.bind()["message"] = "17"
    shows(panel, "6 7")
    eq(["spi-max-frequency: ignored" in line for line in Log.take()], [True])


@table({kind: (Node("tm1638", kind=kind, chips=2),) for kind in KINDS})
def two_panels_on_one_bus(first):
    second = first.neighbour(1).bind()
    first["message"], second["message"], second["brightness"] = "12", "34", 1
    shows(first, "6 5b 0 0 0 0 0 0 4f 66")
    first.unbind()
    second["message"] = "7"
    eq((control(first), first.emu.ram()[16]), ([0x80, 0x88], 7))


@test(Node("fd620", kind="spi-gpio"), bind=False)
def fd620_has_ten_bytes(panel):
    panel.bind()["display_ram"] = b"\xff" * 10
    eq([frame for frame in sent(panel) if frame.startswith("c")],
       ["c0" + " 00" * 10, "c0" + " 7f 20" * 4])


@test(Node("tm1638", kind="spi", linux__keymap=S1_AND_S8))
def a_failing_controller_floods_no_log(panel):
    with panel.keys() as keys:
        panel.emu("fail", 0, 10**9)
        eq(keys.report(20), [])
        lines = Log.take()
        eq(sum("SPI error" in line for line in lines), 1)
        assert len(lines) < 45, lines
        panel.emu("fail", 0, 0)
        panel.emu("key", 0, 3, 1, 1)
        eq([key.code for key in keys.report(6)], [S1])
    Log.take()


@table({compatible: (Node(model, kind="spi-gpio", compatible=f'"{compatible}"'),)
        for compatible, model in (
            *((Node(model).properties["compatible"].strip('"'), model) for model in CHIPS),
            *CLONES.items()) if model in CHIPS}, bind=False)
def loads_by_modalias(panel):
    [alias] = [line.removeprefix(b"MODALIAS=") for line in read(f"{panel.path}/uevent").split()
               if line.startswith(b"MODALIAS=")]
    assert b"alias=%s\0" % alias in read("/modules/aip1929-spi.ko"), alias


@table({
    "no MISO": (Node("tm1638", kind="spi-gpio", spi_3wire=None, linux__keymap=S1_AND_S8),
                "linux,keymap", "cannot read"),
    "no receiving": (Node("tm1638", kind="spi", spi_rx_bus_width=0, linux__keymap=S1_AND_S8),
                     "linux,keymap", "cannot read"),
    "two wires": (Node("tm1638", kind="spi", compatible='"titanmec,tm1637"'), "two wires"),
    "a grid that the chip lacks": (Node("fd620", digits(on_seg(0)), kind="spi-gpio"), "GRID6"),
}, bind=False)
def refusal(panel, *words):
    refused(panel, *words)
