# SPDX-License-Identifier: GPL-2.0
"""Clock rates and kinds of GPIO. The emulator judges the timing of every test."""

from guest.evdev import BTN_TRIGGER_HAPPY1
from guest.node import Node

from .datasheet import CHIPS
from .rig import Log, breaches, eq, shows, table, test


@table({
    "10 kHz": (Node("aip1629d", clock_frequency=10000), 10000),
    "333 kHz": (Node("aip1629d", clock_frequency=333333), 333333),
    "default": (Node("aip1629d"), 500000),
    **{f"1 MHz, {model}": (Node(model, clock_frequency=1000000, rise_ns=0), 1000000)
       for model, chip in CHIPS.items() if chip.k_pins},
    "1 MHz, four wires": (Node("aip1929", four_wire=True, clock_frequency=1000000, rise_ns=0),
                          1000000),
    "sleeping GPIOs": (Node("aip1629d", gpio="gpio_sleeping"), 500000),
    "open drain": (Node("aip1629d", dio_gpios="<&gpio 22 6>", clock_frequency=250000), 250000),
})
def text_and_keys(panel, hz):
    panel["message"] = "17"
    shows(panel, "6 7")
    with panel.keys() as keys:
        panel.emu("key", 0, CHIPS[panel.node.model].k_pins[0], 5, 1)
        eq(keys.report(), [(4, BTN_TRIGGER_HAPPY1 + 4, 1)])
    frames = panel.emu.frames()
    for frame, after in zip(frames, frames[1:]):
        assert frame.end - frame.start >= 8 * len(frame.data) * 1e9 / hz, frame
        assert after.start - frame.end >= 1e9 / hz, "the STB gap stretches"


@table({"slow": (Node("aip1616", clock_frequency=10000), True), "fast": (Node("aip1616"), False)})
def long_delays_sleep(panel, sleeps):
    panel["brightness"] = 1
    eq(panel.emu.state()["sleeps"] >= 16, sleeps)


@test(Node("aip1968"))
def dio_is_touched_only_to_change_it(panel):
    with panel.keys():
        panel["message"] = "8.8. 1"
    state = panel.emu.state()
    assert state["clocks"] > 100
    eq(state["same_din"], 0)


@table({"on the SoC": (Node("aip1929"),),
        "a USB adapter under PCI": (Node("aip1929", gpio="gpio_adapter"),)})
def no_line_is_read_back(panel):
    panel["brightness"] = 1
    # 0x88: STB twice, CLK 16 times, and DIO to 0, 1, 0 and 1
    eq(panel.emu.state()["calls"], 22)


@table({"500 kHz": (Node("aip1929", gpio="gpio_pci"),),
        "1 MHz": (Node("tm1638", gpio="gpio_pci", clock_frequency=1000000, rise_ns=0),)})
def posted_writes_behind_pci(panel):
    panel.emu("post")
    panel["brightness"] = 1
    eq(panel.emu.state()["calls"], 22 + 17, "a read for each clock phase, and one for STB")
    text_and_keys(panel, 1000000)


@test(Node("aip1929"))
def posted_writes_break_the_times_if_nothing_is_read(panel):
    """This controller is not behind PCI, so the driver does not expect it to post."""
    panel.emu("post")
    panel["message"] = "17"
    panel.unbind()
    assert any(breach.startswith("CLK") for breach in breaches(panel.emu))


@test(Node("tm1638", chips=2, stb_gpios="<&gpio 17 0>, <&gpio 5 0>"), bind=False)
def an_active_high_stb_is_obeyed_with_one_warning(panel):
    panel.bind()["message"] = "1"
    eq([chip["on"] for chip in panel.emu.state()["chips"]], [0, 0])
    eq(["stb-gpios: not active low" in line for line in Log.take()], [True])
    panel.unbind()
    breaches(panel.emu)
