# SPDX-License-Identifier: GPL-2.0
"""aip1929ctl import away from a box, which needs no guest."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from e2e.ctl_boxes import BOXES, PLAIN, conf
from harness.host import ENV, Failure, need, run, silent
from harness.results import Result
from harness.tool import build_tool

CLEAN = conf("4,0,1,2,3", PLAIN, "0,0,0,0")
I2C = conf("4,0,1,2,3", PLAIN, "0,0,0x40,6")
ANODE = conf("4,0,1,2,3", PLAIN, "2,0,1,0")
# The same box as CLEAN
TREE = """/dts-v1/; / {
    pinctrl { compatible = "amlogic,meson-gxl-periphs-pinctrl";
              pins: bank { gpio-controller; #gpio-cells = <2>; }; };
    openvfd { compatible = "open,vfd"; openvfd_gpio_clk = <&pins 27 0>;
              openvfd_gpio_dat = <&pins 22 1>; openvfd_gpio_stb = <&pins 17 0>;
              openvfd_chars = [04 00 01 02 03]; openvfd_dot_bits = [00 01 02 03 04 05 06];
              openvfd_display_type = <0>; };
};"""
SAME = {
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "a BOM before a field": CLEAN.split("\n", 1)[1].encode("utf-8-sig"),
    "UTF-16": CLEAN.split("\n", 1)[1].encode("utf-16"),
    "double quotes": CLEAN.replace("'", '"').encode(),
    "no quotes, and comments": CLEAN.replace("'\n", " # it's so\n").replace("='", "=").encode(),
    "spaces": CLEAN.replace("vfd", " \tvfd").replace("=", " = ").replace(",", " , ").encode(),
    "comments": CLEAN.replace("'\n", "'\t# \xe9 'x'\n#vfd_chars='9'\n").encode("latin-1"),
    "hex, export and an earlier value": (
        "vfd_chars='1'\n" + CLEAN.replace("27", "0x1B").replace("vfd", "export vfd")).encode(),
    "UTF-16 with no BOM": CLEAN.encode("utf-16-be"),
    "modprobe.d": ("options other vfd_chars=1\noptions  openvfd " + " \\\r\n".join(
        re.findall("vfd_.*", CLEAN.replace("'", ""))) + " vfd_display_auto_power=1\n"
        "#options openvfd vfd_chars=2\n").encode(),
    "commands": f"touch ran\nx=$(touch ran)\n{CLEAN}`touch ran`".encode(),
}
# A change to a file, and what the overlay must then have
PINS = {
    "Amlogic's second bank": (CLEAN, "0,17,0", "1,4,0", "stb-gpios = <&gpio_ao 4 1>;"),
    "Rockchip": (CLEAN, "0,27,0", "5,9,0", "clk-gpios = <&gpio3 9 0>;"),
    "Rockchip by name": (CLEAN, "\n\n", "\nvfd_gpio_chip_name=gpio4\n", "<&gpio4 27 0>;"),
    "Allwinner": (CLEAN, "0,27,0'", "1,229,0'\nvfd_gpio_chip_name='300b000.pinctrl'",
                  "clk-gpios = <&pio 7 5 0>;"),
    "a common anode's grid 0 as 7": (ANODE, "", "", "segments = <0 7>, <1 7>"),
    "a common anode's grid 0 as 0": (ANODE, "4,0,1,2,3", "0,3,4,5,6", "reg = <4 0>;"),
    "and it says so": (ANODE, "4,0,1,2,3", "0,3,4,5,6", "taken to be segment 0"),
    "65 and 64 away from the box": (CLEAN.replace("22", "64"), "27", "65", "drive the Wi-Fi"),
    "icons that an FD650 drops": (
        conf("2,1,2,3,4", PLAIN, "0,0,0,3"), "\n\n", "\nfunctions='usb eth'\n",
        '"usb", "lan" are left out, as the chip has no grid'),
    "icons that are not listed": (CLEAN, "\n\n", "\nfunctions='usb eth wifi alarm'\n",
                                  '"play", "pause" are left out'),
    "an icon with no slot": (CLEAN, "\n\n", "\nfunctions='hdmi'\n", '"hdmi" is left out'),
    "a pull-up": (CLEAN, "0,22,0", "0,22,0x10", "dio-gpios = <&gpio 22 16>;"),
    "a slow clock": (CLEAN, "0,0,0,0", "0,0,64,0", "clock-frequency = <20000>;"),
    "open drain": (I2C, "0,22,0", "0,22,16", "sda-gpios = <&gpio 22 22>;"),
    "a slow I2C without STB": (I2C, "vfd_gpio_stb", "#", "i2c-gpio,delay-us = <25>;"),
}
# A change to the clean file, and what the one line of the refusal must say
BROKEN = {
    "an OLED": ("0,0,0,0", "0,0,0,0xFD", "vfd_display_type: .*LCD or an OLED"),
    "an unknown controller": ("0,0,0,0", "0,0,0,7", "vfd_display_type: .*controller 7"),
    "an unknown type": ("0,0,0,0", "11,0,0,0", "vfd_display_type: .*type 11"),
    "nothing": (CLEAN, "", "vfd_display_type: missing"),
    "a missing field": ("vfd_dot_bits", "#", "vfd_dot_bits: missing"),
    "too few numbers": ("4,0,1,2,3", "4,0,1,2", "vfd_chars: needs 5"),
    "a command for a number": ("'4,0", "'$(touch ran),0", "vfd_chars: .*not a number"),
    "a gap": ("4,0,1,2,3", "4,0,,1,2,3", "vfd_chars: .*not a number"),
    "octal or not": ("27", "027", "vfd_gpio_clk: .*octal"),
    "an open quote": ("2,3'", "2,3", "vfd_chars: .*quote"),
    "two digits on a grid": ("4,0,1,2,3", "4,0,1,1,3", "vfd_chars: .*grid 1"),
    "icons on a digit": ("4,0,1,2,3", "3,0,1,2,3", "vfd_chars: .*grid 3"),
    "a grid that the chip lacks": ("4,0,1,2,3", "4,0,1,2,7", "vfd_chars: .*<7 0>"),
    "a ninth bit": (PLAIN, "0,1,2,3,8,5,6", "vfd_dot_bits: 8"),
    "no STB": ("0,17,0", "0,0,0xFF", "vfd_gpio_stb: .*no pin"),
    "one pin twice": ("0,22,0", "0,27,0", "vfd_gpio_dat: .*vfd_gpio_clk"),
    "an unknown bank": ("0,22,0", "6,22,0", "vfd_gpio_dat: .*bank 6"),
    "an unknown GPIO chip": ("\n\n", "\nvfd_gpio_chip_name='a>; b'\n", "vfd_gpio_chip_name: "),
}


class Importer:
    """Runs the tool under ASan and UBSan."""

    def __init__(self, work: Path):
        need("device-tree-compiler")
        self.work = work

    def __call__(self, file: str | bytes, name: str = "box.conf") -> tuple[int, str, str]:
        """The status, the output and the errors."""
        (self.work / name).write_bytes(file.encode() if isinstance(file, str) else file)
        done = subprocess.run([build_tool("sanitized"), "import", name], cwd=self.work, env=ENV,
                              text=True, capture_output=True, check=False)
        if (self.work / "ran").exists():
            raise Failure("the file was run")
        return done.returncode, done.stdout, done.stderr

    def blob(self, source: str) -> bytes:
        silent("dtc", "-q", "-o", self.work / "made.dtb", stdin=source)
        return (self.work / "made.dtb").read_bytes()

    def overlay(self, file: str, doubt: str = "") -> str:
        """A doubt must be both in a comment and on standard error."""
        status, source, errors = self(file)
        remarks = re.findall(r"^aip1929ctl: (.*)", errors, re.M)
        if status or doubt not in errors or any(f"/* {line} */" not in source for line in remarks):
            raise Failure(f"status {status}: {errors}{source}")
        silent("dtc", "-O", "dtb", "-o", "/dev/null", stdin=source)
        return source


def box_sources() -> dict[str, str]:
    with tempfile.TemporaryDirectory() as work:
        importer = Importer(Path(work))
        return {name: importer.overlay(box.file, box.doubt) for name, box in BOXES.items()}


def importing() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as work:
        importer = Importer(Path(work))
        clean = 0, importer.overlay(CLEAN, "vendor kernel")
        for name, file in SAME.items():
            found = importer(file)
            yield f"import: {name}", None if found[:2] == clean else str(found)
        for name, (text, old, new, line) in PINS.items():
            source = importer.overlay(text.replace(old, new))
            yield f"import: {name}", None if line in source else source
        for name, (old, new, words) in BROKEN.items():
            found = importer(CLEAN.replace(old, new))
            refused = found[:2] == (1, "") and re.fullmatch(f".*box.conf: {words}.*\n", found[2])
            yield f"import refuses {name}", None if refused else str(found)
        yield from trees(importer, clean)
        yield from hostile(importer)


def one_line(found: tuple[int, str, str], words: str) -> str | None:
    good = found[:2] == (1, "") and re.fullmatch(f"aip1929ctl: .*{words}.*\n", found[2])
    return None if good else str(found)


def trees(importer: Importer, clean: tuple[int, str]) -> Iterator[Result]:
    blob = importer.blob(TREE)
    found = importer(blob)
    yield "import: a node", None if found[:2] == clean else str(found)
    found = importer(importer.blob(TREE.replace("type = <0>", "type = <0 3 0 6>")))
    yield "import: only a type's first cell counts", None if found[:2] == clean else str(found)
    found = importer(importer.blob(TREE.replace("type = <0>", "type = <0x06400001>")))
    yield "import: a node's type, flags and controller", None if all(
        words in found[1] for words in ("fd6551", "delay-us = <25>", "= <0 3>, <0 4>")
    ) else str(found)
    for name, (file, words) in {
        "a node with no pins": (importer.blob(TREE.replace("_clk", "_x")), "no open,vfd node"),
        "a cut tree": (blob[:-9], "cut short"),
        "a broken tree": (blob[:64] + b"\x77" * 4 + blob[68:], "broken"),
    }.items():
        yield f"import refuses {name}", one_line(importer(file), words)


def hostile(importer: Importer) -> Iterator[Result]:
    yield "a file's name stays text", one_line(importer("", "a\n\x1b[2Jb"), r"a\?\?\[2Jb: ")
    source = importer(CLEAN + "functions='*/x/*\x1b'")[1]
    silent("dtc", "-O", "dtb", "-o", "/dev/null", stdin=source)
    yield "a name in a comment stays text", None if "*?x?*?" in source else source

    (importer.work / "big").write_text(CLEAN.ljust(2**20 + 1))
    (importer.work / "lines").write_text("a=1\n" * 260000 + CLEAN)
    capped = 'ulimit -v 100000; %s "$0" import %s 2>&1 >/dev/null; echo status $?'
    for name, (before, file, words) in {
        "over 1 MiB": ("", "big", "over 1 MiB.*\nstatus 1"),
        "endless": ("", "/dev/zero", "over 1 MiB.*\nstatus 1"),
        "an endless pipe": ("yes 2>/dev/null |", "/dev/stdin", "over 1 MiB.*\nstatus 1"),
        "just under 1 MiB": ("", "lines", "status 0"),
    }.items():
        said = run("sh", "-c", capped % (before, file), build_tool("static"), cwd=importer.work)
        yield f"import within 100 MB: {name}", None if re.search(words, said) else said
