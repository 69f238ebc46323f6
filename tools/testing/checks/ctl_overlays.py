# SPDX-License-Identifier: GPL-2.0
"""What aip1929ctl reads from an overlay must equal what dtc and fdtoverlay make of it."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import dtparams
from harness.host import ROOT, TESTING, Failure, need, run, silent
from harness.results import Result
from harness.tool import SANITIZE, TOOL, build_tool

# Its buses name the pins that a Raspberry Pi's have, so that an applied overlay shows them.
BASE = """/dts-v1/;
/ {
    aliases { serial-bus = "/soc/spi@3"; };
    soc {
        gpio: gpio@1 { gpio-controller; #gpio-cells = <2>; spi0_gpio7: spi-pins { }; };
        gpio_ao: gpio@2 { gpio-controller; #gpio-cells = <2>; };
        spi: spi0: spi@3 { sck-gpios = <&gpio 11 0>; mosi-gpios = <&gpio 10 0>; };
        i2c1: i2c_arm: i2c@4 {
            scl-gpios = <&gpio 3 0>; i2c-gpio,scl-output-only;
            sda-gpios = <&gpio 2 0>; i2c-gpio,sda-output-only;
        };
        tlmm: gpio@5 { gpio-controller; #gpio-cells = <2>; };
        lcd: lcd { };
    };
};
"""
HEADER = '/dts-v1/; /plugin/; / { compatible = "brcm,bcm2835"; };\n'
CHIP = 'compatible = "titanmec,tm1637"; clk-gpios = <&gpio 27 0>; dio-gpios = <&gpio 22 0>;'
PANEL = "&{/} { panel: display { %s }; };\n" % CHIP
ON_SPI = """&spi0 { cs-gpios = <&gpio 8 1>;
                    display@0 { compatible = "titanmec,tm1638"; reg = <0>; spi-3wire; }; };\n"""
TURN = "{ rotation = <180>; };"
TURNED = "rotation = 180"


def fragment(target: str, body: str = TURN, kind: str = "__overlay__") -> str:
    return "/ { fragment@9 { %s; %s %s }; };\n" % (target, kind, body)


# Each source, and a part of the panel that it makes
ACCEPTED = {
    "a later fragment, by path": (PANEL + "&{/display} " + TURN, TURNED),
    "a later block, by label": (PANEL + "&panel " + TURN, TURNED),
    "a later fragment, by phandle": (PANEL + fragment("target = <&panel>"), TURNED),
    "a later fragment, from above": (PANEL + "&{/} { display %s };" % TURN, TURNED),
    "a label's block goes first": (
        PANEL + "&{/display} %s &panel { rotation = <0>; };" % TURN, TURNED),
    "a dormant fragment": (
        PANEL + fragment("target = <&panel>", '{ label = "x"; };', "__dormant__"), "= display"),
    "a dormant panel": (
        PANEL + fragment('target-path = "/"', "{ b { %s }; };" % CHIP, "__dormant__"), "= display"),
    "a panel that is disabled later": (
        PANEL + '&{/} { b { %s }; }; &{/display} { status = "disabled"; };' % CHIP, "name = b"),
    "later pins": (PANEL + "&{/display} { clk-gpios = <&gpio_ao 5 0>; };", "gpio@2:5"),
    "later LEDs": (PANEL + '''&{/display} { leds { a { reg = <1 7>; function = "x"; }; }; };
                              &{/display/leds/a} { function = "y"; };''', "function=y"),
    "a symbol, then a path": (ON_SPI + "&{/soc/spi@3/display@0} " + TURN, TURNED),
    "a path with no addresses": (ON_SPI + "&{/soc/spi/display} " + TURN, TURNED),
    "two symbols of a bus": (ON_SPI + "&spi { display@0 %s };" % TURN, TURNED),
    "an alias": (ON_SPI + fragment('target-path = "serial-bus/display@0"'), TURNED),
    "a later chip select": (ON_SPI + "&spi { cs-gpios = <&gpio 7 1>; };", "gpio@1:7"),
    "another device's rotation": (PANEL + "&lcd " + TURN, "= display"),
    "a label for a controller": (
        PANEL + "&panel { clk-gpios = <&own 5 0>; };" +
        fragment('target-path = "/soc/gpio@2"', "{ };", "own: __overlay__"), "gpio@2:5"),
    "GPIO_OPEN_DRAIN": ("#define GPIO_OPEN_DRAIN (2 | 4)\n" + PANEL + """&panel {
        clk-gpios = <&gpio 1 GPIO_OPEN_DRAIN>; dio-gpios = <&gpio 2 (1 | GPIO_OPEN_DRAIN)>;
        };""", "open-drain"),
    "MATRIX_KEY": (PANEL + """&panel { linux,keymap = <
        ((((1) & 0xFF) << 24) | (((2) & 0xFF) << 16) | ((28) & 0xFFFF))>; };""", "key = 1,2 28"),
    "octal escapes": (PANEL + r'&panel { label = "caf\303\251"; };', "name = café"),
}

# fdtoverlay cannot place these. Each has the target that our refusal must name.
UNPLACED = {
    "a misspelt path": (PANEL + "&{/dispaly} " + TURN, "/dispaly"),
    "an unknown label": (PANEL + "&front " + TURN, "front"),
    "a missing LED": (PANEL + '&{/display/leds/a} { function = "y"; };', "/display/leds/a"),
    "a label that comes later": ("&panel " + TURN + PANEL, ""),
}

VALUES = [
    r'"a\0b", "\a\b\t\n\v\f\r\\\"\q\8"', r'"\1\18\1011\777\x4\x414\xfg"', '"/* a */ // b"', '""',
    r"<'a' '\n' '\'' '\377' '\x41' '\0'>", "<1U 2L 3UL 4LL 0x5ULL 010 0XfF>", "<(-1) (~0)>",
    "/bits/ 8 <255 (-1) (-256)>", "/bits/ 16 <1 0xffff>", "/bits/ 32 <1>", "/bits/ 64 <1 (-2)>",
    "<(1 << 64) (1 >> 64) (-1 < 0) (1 ? 2 : 0 ? 3 : 4) (8 /* a */ / 2)>", '[01 0203], "a", <>',
]
BAD_VALUES = [
    "<(1 / 0)>", "<(0 && 1 % 0)>", "<0x100000000>", "/bits/ 8 <256>", "/bits/ 8 <(-257)>",
    "/bits/ 7 <1>", "/bits/ 8 <&a>", "<08>", "<1u>", "<1LU>", "<0x>", "<-1>", "<(+1)>", "<(1 2)>",
    "/bits/ 64 <0x10000000000000000>", "<''>", "<'ab'>", r'"\xg"', '"a', "[1]", "<(1 ? 2)>", "<1",
]


def expression(rng: random.Random, depth: int) -> str:
    """Most operands are bare, so that precedence decides."""
    kind = rng.randrange(10) if depth else 0
    if not kind:
        return rng.choice(["0", "1", "2", "3", "7U", "017", "63", "64", "'z'", "0xfffffffffULL"])
    a, b, c = (expression(rng, depth - 1) for _ in range(3))
    binary = rng.choice("|| && | ^ & == != < > <= >= << >> + - *".split())
    return {1: f"({a})", 2: f"{rng.choice('-~!')}{a}", 3: f"{a} ? {b} : {c}",
            4: f"{a} {rng.choice('/%')} (({b}) ? 3 : 5)"}.get(kind, f"{a} {binary} {b}")


def string(rng: random.Random) -> str:
    parts = [*"0178afgx '/*é", *(f"\\{letter}" for letter in '0137abtnvfr"\\z'), r"\x0", r"\xE"]
    return '"%s"' % "".join(rng.choices(parts, k=rng.randrange(10)))


def fails(*command: object) -> bool:
    try:
        run(*command)
    except Failure:
        return True
    return False


class Bench:
    def __init__(self, work: Path) -> None:
        self.dump, self.base = work / "dump", work / "base.dtb"
        self.source, self.blob, self.applied = work / "a.dts", work / "a.dtbo", work / "a.dtb"
        self.dtc = ("dtc", "-q", "-o", self.blob, self.source)
        self.fdtoverlay = ("fdtoverlay", "-i", self.base, "-o", self.applied, self.blob)
        objects = build_tool("sanitized").parent / "tool"
        silent("gcc", "-Wall", "-Wextra", *SANITIZE, "-iquote", TOOL, "-o", self.dump,
               TESTING / "tool/overlays/dump.c",
               *(objects / path.relative_to(TOOL).with_suffix(".o")
                 for folder in ("formats", "tree", "panel", "util")
                 for path in (TOOL / folder).glob("*.c")), "-lfdt")
        silent("dtc", "-q", "-@", "-o", self.base, stdin=BASE)

    def preprocess(self, text: str) -> None:
        run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", f"-I{ROOT}/dts",
            f"-I{ROOT}/dts/include", "-o", self.source, stdin=text)

    def readings(self, text: str) -> list[str]:
        """Return the panel as read from the source, and as read from dtc's blob."""
        self.preprocess(text)
        run(*self.dtc)
        return [run(self.dump, path, self.base) for path in (self.source, self.blob)]

    def same_panel(self, text: str, part: str) -> str | None:
        ours = self.readings(text)
        run(*self.fdtoverlay)
        theirs = run(self.dump, self.applied, self.applied)
        # fdtoverlay reverses the order of what it adds.
        words = [sorted(sorted(line.split()) if line.startswith("led") else [line]
                        for line in panel.splitlines()) for panel in (theirs, *ours)]
        if part in theirs and words[0] == words[1] == words[2]:
            return None
        return f"wanted {part!r}\napplied:\n{theirs}\nsource:\n{ours[0]}\nblob:\n{ours[1]}"

    def unplaced(self, text: str, target: str) -> str | None:
        ours = self.readings(text)
        if not fails(*self.fdtoverlay):
            return "fdtoverlay takes it"
        return None if all(f"its target {target}" in said for said in ours) else str(ours)

    def same_values(self, values: list[str]) -> str | None:
        lines = "".join(f"p{number} = {value};\n" for number, value in enumerate(values))
        self.source.write_text("/dts-v1/; / { %s };" % lines, encoding="utf-8")
        run(*self.dtc)
        theirs, ours = dtparams.load(self.blob).properties, run(self.dump, self.source).split("\n")
        for number, value in enumerate(values):
            if ours[number] != (wanted := f"p{number}={theirs[f'p{number}'].hex()}"):
                return f"{value}: dtc has {wanted}, and we have {ours[number]}"
        return None

    def bad_value(self, value: str) -> str | None:
        self.source.write_text('/dts-v1/;\n# 12 "mine.dtsi" 1\n/ {\np = %s; };' % value)
        if not fails(*self.dtc):
            return "dtc takes it"
        said = run(self.dump, self.source)
        return None if said.startswith("refused: mine.dtsi: line 13: ") else said


def against_dtc() -> Iterator[Result]:
    need("device-tree-compiler", "cpp")
    rng = random.Random(1929)
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(Path(work))
        for name, (text, part) in ACCEPTED.items():
            yield name, bench.same_panel(HEADER + text, part)
        for name, (text, target) in UNPLACED.items():
            yield name, bench.unplaced(HEADER + text, target)
        for path in sorted(ROOT.glob("dts/*.dts")):
            yield path.name, bench.same_panel(f'#include "{path.name}"\n', "chip = ")
        yield "values", bench.same_values(VALUES)
        yield "random expressions", bench.same_values(
            [f"/bits/ 64 <({expression(rng, 1 + number % 4)})>" for number in range(3000)])
        yield "random strings", bench.same_values([string(rng) for _ in range(1000)])
        for value in BAD_VALUES:
            yield f"refuses {value}", bench.bad_value(value)
