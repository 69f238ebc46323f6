# SPDX-License-Identifier: GPL-2.0
"""Clock rates and kinds of GPIO. The emulator judges the timing of every test."""

from guest.evdev import BTN_TRIGGER_HAPPY1
from guest.panel import Node

from .datasheet import CHIPS
from .rig import eq, shows, table, test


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
