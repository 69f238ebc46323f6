# SPDX-License-Identifier: GPL-2.0
"""Panels whose wiring is not in their nodes, for `aip1929ctl map` to find."""

import random

from guest.node import digits, keymap, on_grid, on_seg

from .ctl_wired import Salvaged, anode, cathode, pairs


class OnBus(Salvaged):
    """The same, but not under the root."""

    def __init__(self, name, *args, **more):
        super().__init__(f"bus:{name}", *args, **more)
        self.name = name

    def source(self):
        return 'bus { compatible = "simple-bus"; %s };' % super().source().removeprefix("bus:")

    def in_the_board(self):
        return 'bus { compatible = "simple-bus"; };'


def scrambled(name, model, count, size, mode=None, **more):
    free = pairs(model, mode)
    random.Random(name).shuffle(free)
    return Salvaged(name, model, [[free.pop() for _ in range(size)] for _ in range(count)],
                    {light: free.pop() for light in ("colon", "usb")}, **more)


def clock():
    """The colon is where the second digit's point would be; the third has f and g swapped."""
    wiring = [[(grid, seg) for seg in range(8)] for grid in range(4)]
    wiring[1].pop()
    wiring[2] = [(2, seg) for seg in (0, 1, 2, 3, 4, 6, 5, 7)]
    return wiring


SCRAMBLED = scrambled("scrambled", "tm1628", 6, 8, mode=3, keys=5, label='"front"',
                      compatible='"fdhisi,fd628", "titanmec,tm1628"', clock_frequency=250000,
                      autorepeat=True, max_brightness=6)
CATHODE = Salvaged("cathode", "aip1929", cathode(1, range(8), range(4, 12)), {"power": (2, 14)},
                   keys=3, four_wire=True, vdd_supply="<&vdd>")
ANODE = OnBus("anode", "tm1638", anode(2, range(1, 9), range(8)), keys=2)
CHAIN = Salvaged("chain", "tm1638", cathode(3, range(16), range(8)),
                 {"indicator-1": (0, 8), "indicator-2": (9, 8)}, keys=4, chips=2)
STARBURST = Salvaged("starburst", "aip1929a", cathode(4, range(4), range(15)))
CLOCK = Salvaged("clock", "tm1620", clock(), {"colon": (1, 7)})
MISTAKEN = scrambled("mistaken", "aip1616", 3, 7, mode=0)
SWAPPED = Salvaged("swapped", "aip1616", cathode(5, range(4), range(7)))
HALF_DIGIT = Salvaged("half-digit", "aip1616", [[None, (0, 1), (0, 2), None, None, None, None],
                                                [(1, seg) for seg in range(7)]])
# The default wiring reaches neither SEG12..14 of the first, nor GRID5..7 of the second.
MORE_SEGS = Salvaged("more-segs", "aip1968", cathode(6, range(4), (0, 1, 2, 3, 4, 11, 12, 13)),
                     keys=2)
MORE_GRIDS = Salvaged("more-grids", "tm1618", anode(7, range(4), range(7)), keys=1)
# The driver scans only the first two columns for this keymap.
MORE_KEYS = Salvaged("more-keys", "aip1629d", [], {"power": (3, 3)}, keys=5,
                     linux__keymap=keymap((0, 0, 28)))
# This node has a wiring, but a wrong one.
DASHED = Salvaged("dashed", "tm1628", anode(8, range(4, 7), range(7)), {"colon": (4, 3)}, keys=2,
                  children=[digits(on_seg(0))])
# These two come with the board, in an older dialect and with a wrong wiring. The second has
# keys, but no keymap and so no input device.
SHIPPED_2022 = Salvaged(
    "shipped-2022", "tm1628", cathode(9, range(4), range(7)), {"colon": (4, 4)}, kind="spi-gpio",
    shipped=True, compatible='"fdhisi,fd628"', titanmec__grid="[04 03 02 01]",
    titanmec__segment_mapping="[04 05 06 01 02 03 07]",
    children=['usb@5,2 { reg = <5 2>; function = "usb"; };'])
SHIPPED_2024 = Salvaged(
    "shipped-2024", "fd620", cathode(10, range(2), (*range(7), 13)), keys=2, kind="spi",
    shipped=True, tm16xx__digits="[00 01]", tm16xx__segment_mapping="[00 01 02 03 04 05 06]")
KEYLESS = Salvaged("keyless", "tm1618", [], {"power": (1, 1)}, keys=1, poll_interval=0)
TWO_GPIOS = Salvaged("two-gpios", "tm1637", [on_grid(grid, 7) for grid in (2, 1, 0, 5, 4, 3)],
                     {"colon": (5, 7)}, keys=2, colon_after=4, linux__keymap=keymap((0, 0, 28)),
                     rotation=180)
ON_I2C = Salvaged("on-i2c", "tm1650", cathode(11, range(4), range(8)), keys=2,
                  linux__keymap=keymap((0, 0, 28)))
