# SPDX-License-Identifier: GPL-2.0
"""Panels whose wiring is not in their nodes, for `aip1929ctl map` to find."""

import random

from guest.node import Node, digits, keymap, on_grid, on_seg

from .ctl_user import ALL_CHIPS, FOURTEEN, SEVEN


def pairs(model, mode=None, chips=1):
    """All <grid seg> pairs of a display mode."""
    chip = ALL_CHIPS[model]
    return [(index * chip.ram // 2 + grid, pin - 1) for index in range(chips)
            for grid in range(chip.grids(mode)) for pin in sorted(chip.modes[mode])]


class Salvaged(Node):
    """A node with no wiring, and the truth about its board.

    `wiring` has each digit's pairs, the point last; `lights` has each LED's pair by
    name; and `switches` has each key's chip, K pin and KS pin. `colon_after` digits are
    left of the colon, if the user says so. A `shipped` node is a part of the board's tree.
    """

    all = {}

    def __init__(self, name, model, wiring, lights=None, keys=0, children=(), colon_after=0,
                 shipped=False, **more):
        super().__init__(model, *children, **more)
        self.colon_after, self.shipped = colon_after, shipped
        self.device = name
        self.name = more.get("label", name).strip('"')
        self.wiring, self.lights = wiring, lights or {}
        self.segments = FOURTEEN if wiring and len(wiring[0]) >= 14 else SEVEN
        chip = ALL_CHIPS[model]
        self.switches = random.Random(name).sample(
            [(index, k, ks) for index in range(len(self.stb) or 1)
             for k in chip.k_pins for ks in range(1, chip.ks_pins + 1)], keys)

        self.parts = {pair: f"{number}{segment}" for number, digit in enumerate(wiring, 1)
                      for pair, segment in zip(digit, [*self.segments, "p"]) if pair}
        colon = f"colon {colon_after}" if colon_after else "colon"
        self.parts.update({pair: colon if name == "colon" else f"led {name.split('-')[0]}"
                           for name, pair in self.lights.items()})
        Salvaged.all[name] = self

    def in_the_board(self):
        """What is left of it in the tree without its overlay."""
        return self.source() if self.shipped else ""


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


def shuffled(seed, values):
    return random.Random(seed).sample(values, len(values))


def cathode(seed, grids, segs):
    """A digit on each grid, with digits and segments in a random order."""
    segs = shuffled(seed, segs)
    return [[(grid, seg) for seg in segs] for grid in shuffled(seed + 1, grids)]


def anode(seed, segs, grids):
    return [[pair[::-1] for pair in digit] for digit in cathode(seed, segs, grids)]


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
                     {"colon": (5, 7)}, keys=2, colon_after=4, linux__keymap=keymap((0, 0, 28)))
ON_I2C = Salvaged("on-i2c", "tm1650", cathode(11, range(4), range(8)), keys=2,
                  linux__keymap=keymap((0, 0, 28)))
