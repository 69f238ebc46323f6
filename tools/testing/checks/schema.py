# SPDX-License-Identifier: GPL-2.0
"""The binding, and every overlay against it.

Debian 12's dt-schema is too old for `make dt_binding_check`, so its tools run
directly. They exit with 0 whatever they find: any output is a failure.
"""

import re
import shutil
import textwrap
from collections.abc import Iterator
from pathlib import Path

from harness.compare import same
from harness.examples import example_overlays
from harness.host import BUILD, ROOT, Failure, dt_tool, fetch, need, run, silent
from harness.kernel import ROUTER, all_overlays, overlays
from harness.released import released_overlays
from harness.results import Result

BINDING = ROOT / "Documentation/devicetree/bindings/auxdisplay/wxicore,aip1929.yaml"
REFERRED = ("input/input.yaml", "input/matrix-keymap.yaml", "leds/common.yaml",
            "spi/*peripheral-props.yaml")
WORK = BUILD / "schema"
BASE = """/dts-v1/;
/ {
    compatible = "test";
    model = "test";
    #address-cells = <1>;
    #size-cells = <1>;
    gpio: tlmm: gpio { gpio-controller; #gpio-cells = <2>; };
    spi: spi-0 { #address-cells = <1>; #size-cells = <0>; };
    i2c1: i2c-0 { #address-cells = <1>; #size-cells = <0>; };
    spi0_gpio7: pins { };
    %s
};
"""
# Changes to the first example that has the text, and a word that the schema must then say
MISTAKES = {
    "no clock": ("clk-gpios", "dout-gpios", "clk-gpios"),
    "three wires with no STB": ("titanmec,tm1637", "titanmec,tm1638", "stb-gpios"),
    "two wires with STB": ("wxicore,aip1968", "titanmec,tm1637", "stb-gpios"),
    "GPIOs on SPI": ("spi-3wire", "clk-gpios = <&gpio 1 0>", "clk-gpios"),
    "a second I2C address": ("<0x24>", "<0x24>, <0x25>", "reg"),
    "a clone without its fallback": (', "titanmec,tm1650"', "", "compatible"),
    "an old dialect": ("spi-3wire", "titanmec,grid = [01]", "titanmec,grid"),
    "a fast clock": ("linux,keymap", "clock-frequency = <2000000>; linux,keymap", "2000000"),
    "a quarter turn": ("linux,keymap", "rotation = <90>; linux,keymap", "rotation"),
    "six segments": ("<1 5>, <1 6>", "<1 5>", "segments"),
    "18 segments": ("<1 5>, <1 6>", ", ".join(["<1 5>"] * 13), "segments"),
    "SEG17": ("<1 6>", "<1 16>", "segments"),
    "keys on an AiP1616": ("aip1968", "aip1616", "linux,keymap"),
    "a bar as a colon": ("LED_FUNCTION_CHARGING", '"colon"', "reg"),
    "SEG17 in a bar": ("<2 3>", "<2 16>", "reg"),
    "four rows": ("<0 3>, <0 4>;", "<0 3>;", "dots"),
    "nine rows": ("<0 4>;", "<0 4>, <2 0>, <2 1>, <2 2>, <2 3>;", "dots"),
    "columns and digits": ("columns {", "digits { }; columns {", "digits"),
    "an LED's state": ('"on"', '"dim"', "dim"),
}


def kernel_bindings() -> Path:
    return fetch("source-6.12") / "Documentation/devicetree/bindings"


def copy_bindings(to: Path) -> None:
    """Ours and those that it refers to, each at the path that its $id names."""
    for path in (*(path for name in REFERRED for path in kernel_bindings().glob(name)), BINDING):
        (to / path.parent.name).mkdir(parents=True, exist_ok=True)
        shutil.copy(path, to / path.parent.name)


def validate(dtb: Path) -> str:
    return run(*dt_tool("dt-validate"), "-s", WORK / "schema.json", dtb)


def compile_node(source: str) -> Path:
    includes = "".join(re.findall(r"^#include.*\n", source, re.M))
    text = run("cpp", "-nostdinc", "-undef", "-P", "-x", "assembler-with-cpp",
               f"-I{fetch('source-6.12')}/include", "-",
               stdin=includes + BASE % source.replace(includes, ""))
    silent("dtc", "-@", "-o", WORK / "tree.dtb", stdin=text)
    return WORK / "tree.dtb"


def router(tree: Path) -> str | None:
    """No test boots this overlay on its own pins, as the emulator has too few lines."""
    def numbers(node: str, name: str) -> list[int]:
        return list(map(int, run("fdtget", tree, f"/display{node}", name).split()))

    return same(
        ([numbers("", f"{pin}-gpios")[1::3] for pin in ("stb", "clk", "dio")],
         [numbers(f"/columns/column@{x:x}", "dots") for x in range(27)],
         [run("fdtget", tree, f"/display/leds/led@d,{seg}", "function").strip()
          for seg in range(5, 9)]),
        ([[69, 70], [73], [74]],
         [[n for y in range(5) for n in (x // 2, x % 2 * 5 + y)] for x in range(27)],
         ["clock", "medal", "upload", "download"]))


def schema() -> Iterator[Result]:
    need("yamllint", "cpp", "device-tree-compiler")
    shutil.rmtree(WORK, ignore_errors=True)
    copy_bindings(WORK / "bindings")

    silent("yamllint", "--strict", "-c", kernel_bindings() / ".yamllint", BINDING)
    silent(*dt_tool("dt-doc-validate"), "-u", WORK / "bindings",
           WORK / "bindings/auxdisplay" / BINDING.name)
    silent(*dt_tool("dt-mk-schema"), "-j", "-o", WORK / "schema.json", WORK / "bindings")
    examples = list(map(textwrap.dedent, BINDING.read_text().split("  - |\n")[1:]))
    for number, example in enumerate(examples, 1):
        yield f"example {number}", validate(compile_node(example)) or None

    for name, (right, wrong, word) in MISTAKES.items():
        example = next((text for text in examples if right in text), "")
        if not example:
            raise Failure(f"no example has {right}")
        said = validate(compile_node(example.replace(right, wrong)))
        yield f"refuses {name}", None if word in said else f"it said: {said}"

    base = compile_node("")
    for name, overlay in (overlays() | example_overlays(WORK) | released_overlays()).items():
        silent("fdtoverlay", "-i", base, "-o", WORK / "applied.dtb", overlay)
        yield name, validate(WORK / "applied.dtb") or None

    silent("fdtoverlay", "-i", base, "-o", WORK / "applied.dtb", all_overlays()[ROUTER])
    yield ROUTER, validate(WORK / "applied.dtb") or router(WORK / "applied.dtb")
