# SPDX-License-Identifier: GPL-2.0
"""The overlays and their parameters, on the Raspberry Pi trees of Debian's kernel."""

import re
import shutil
import struct
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import dtparams
from harness.dtparams import Node
from harness.host import ROOT
from harness.kernel import STOCK, overlays
from harness.results import Result

BOARDS = ("bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2711-rpi-4-b")
# None is a default, and a parameter after the label must still find the node.
CHANGED = {"stb": "4", "label": "desk", "clk": "6", "dio": "13", "speed": "100000",
           "dout": "19", "stb2": "26", "rotate": "180"}
CONTROLLERS = {"spi": ("/soc/spi@7e204000", "0"), "i2c": ("/soc/i2c@7e804000", "24")}
ACTIVE_HIGH, ACTIVE_LOW = 0, 1
Settings = dict[str, str]


class Readme:
    """What dts/README promises."""

    def __init__(self) -> None:
        self.text = (ROOT / "dts/README").read_text()
        self.defaults = self._table("Parameters")
        connections = self._table("Connections")
        rows = {name: row.split(",") for name, row in self._table("Overlays").items()}
        self.connection = {name: row[0] for name, row in rows.items()}
        self.parameters = {name: {*connections[connection].split(","), *more}
                           for name, (connection, *more) in rows.items()}

    def _table(self, title: str) -> dict[str, str]:
        section = self.text.split(f"\n{title}\n-")[1].split("\n\n\n")[0]
        return dict(re.findall(r"^  (\S+) +(\S+)", section, re.M))

    def examples(self) -> list[list[tuple[str, Settings]]]:
        """Each block of dtoverlay= lines."""
        return [[(name, dict(word.split("=") for word in words))
                 for name, *words in (line.split(",") for line in re.findall(r"=(.*)", block))]
                for block in re.findall(r"(?:^ +dtoverlay=.*\n)+", self.text, re.M)]


class Board:
    def __init__(self, name: str, readme: Readme, compiled: dict[str, Path]):
        self.file = STOCK.dir / "dtbs" / f"{name}.dtb"
        self.readme, self.compiled = readme, compiled
        self.base = dtparams.load(self.file)
        [self.gpio] = [node.properties["phandle"] for path, node in self.base.walk()
                       if path.endswith("/gpio@7e200000")]

    def panel(self, overlay: str, given: Settings) -> Node:
        """The node that the README promises for these parameters."""
        values = {**self.readme.defaults, **given}
        wiring = dtparams.load(self.compiled[overlay])["/fragment@0/__overlay__/display"]
        node = Node(values["label"], dict(wiring.properties), wiring.children)

        def pins(flags: int, *names: str) -> bytes:
            return b"".join(self.gpio + struct.pack(">II", int(values[name]), flags)
                            for name in names if name in self.readme.parameters[overlay])

        if "stb" in self.readme.parameters[overlay]:
            node.properties["stb-gpios"] = pins(ACTIVE_LOW, "stb", "stb2")
        for name in self.readme.parameters[overlay] & {"clk", "dio", "dout"}:
            node.properties[f"{name}-gpios"] = pins(ACTIVE_HIGH, name)
        if "label" in given:
            node.properties["label"] = given["label"].encode() + b"\0"
        for parameter, name in (("speed", "clock-frequency"), ("rotate", "rotation")):
            if parameter in given:
                node.properties[name] = struct.pack(">I", int(given[parameter]))
        if "dio2" in given:
            node.properties["dio-gpios"] = pins(ACTIVE_HIGH, "dio", "dio2")
        if "keys" in given:
            node.properties["linux,keymap"] = struct.pack(
                ">16I", *(n // 8 << 24 | n % 8 << 16 | 704 + n for n in range(16)))
        return node

    def applied(self, *lines: tuple[str, Settings]) -> Node:
        with tempfile.TemporaryDirectory() as work:
            tree = Path(shutil.copy(self.file, work))
            for overlay, given in lines:
                dtparams.apply(tree, self.compiled[overlay], *map("=".join, given.items()))
            return dtparams.load(tree)

    def check_on_a_bus(self, overlay: str, given: Settings) -> str | None:
        """The panel must be on the header's controller, and nothing outside that may change."""
        path, unit = CONTROLLERS[self.readme.connection[overlay]]
        found = facts(self.applied((overlay, given)))
        panel = f"{path}/display@{unit}"
        expected = {f"{path} status " + b"okay\0".hex()}
        if "label" in given:
            expected.add(f"{panel} label {given['label'].encode().hex()}00")
        expected.add(f"{panel} rotation {int(given['rotate']):08x}")
        if "speed" in given:
            expected.add(f"{panel} spi-max-frequency {int(given['speed']):08x}")
        return differences(
            {fact for fact in found if not fact.startswith(path) or fact in expected},
            {fact for fact in facts(self.base) if not fact.startswith(path)} | expected)

    def check(self, *lines: tuple[str, Settings]) -> str | None:
        """These dtoverlay= lines must add a panel each, and change nothing else."""
        found = self.applied(*lines)
        expected = Node("", self.base.properties,
                        self.base.children + [self.panel(*line) for line in lines])
        phandles = [node.properties["phandle"] for _, node in found.walk()
                    if "phandle" in node.properties]
        if len(set(phandles)) != len(phandles):
            return "a phandle is used twice"
        return differences(facts(found), facts(expected))


def facts(tree: Node) -> set[str]:
    return {f"{path} {name} {value.hex()}" for path, node in tree.walk()
            for name, value in [("", b""), *node.properties.items()] if name != "phandle"}


def differences(found: set[str], expected: set[str]) -> str | None:
    return "\n".join([*(f"unexpected: {fact}" for fact in sorted(found - expected)),
                      *(f"missing: {fact}" for fact in sorted(expected - found))]) or None


def pi() -> Iterator[Result]:
    compiled, readme = overlays(), Readme()
    yield "the README lists each overlay's parameters", differences(
        {f"{name},{parameter}" for name, path in compiled.items()
         for parameter in dtparams.load(path)["/__overrides__"].properties},
        {f"{name},{parameter}" for name in readme.parameters
         for parameter in readme.parameters[name]})
    yield "the README describes each parameter", differences(
        set(readme.defaults), set().union(*readme.parameters.values()))

    for title in BOARDS:
        board = Board(title, readme, compiled)
        for name in compiled:
            changed = {key: value for key, value in CHANGED.items()
                       if key in readme.parameters[name]}
            if readme.connection[name] in CONTROLLERS:
                yield f"{title}: {name} with every parameter", board.check_on_a_bus(name, changed)
                continue
            yield f"{title}: {name}", board.check((name, {}))
            yield f"{title}: {name} with every parameter", board.check((name, changed))
            yield f"{title}: {name} twice", board.check((name, {}), (name, changed))
        yield f"{title}: a second chip and keys", board.check(
            ("tm1637", {"dio2": "5", "label": "desk", "dio": "13", "keys": "on"}))
        first, second = readme.examples()
        yield f"{title}: the README's first example", board.check(*first)
        yield f"{title}: the README's second panel", board.check(*second)
