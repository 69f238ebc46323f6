# SPDX-License-Identifier: GPL-2.0
"""aip1929ctl import away from a box, which needs no guest."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from e2e.ctl_boxes import BOXES, PLAIN, conf

from .host import ENV, ROOT, Failure, need, run, silent
from .results import Result

TOOL = ROOT / "tools/aip1929ctl"
CLEAN = conf("4,0,1,2,3", PLAIN, "0,0,0,0")
I2C = conf("4,0,1,2,3", PLAIN, "0,0,0x40,6")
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
    "commands": f"touch ran\nx=$(touch ran)\n{CLEAN}`touch ran`".encode(),
}
# A change to a file, and what the overlay must then have
PINS = {
    "Amlogic's second bank": (CLEAN, "0,17,0", "1,4,0", "stb-gpios = <&gpio_ao 4 1>;"),
    "Rockchip": (CLEAN, "0,27,0", "5,9,0", "clk-gpios = <&gpio3 9 0>;"),
    "Rockchip by name": (CLEAN, "\n\n", "\nvfd_gpio_chip_name=gpio4\n", "<&gpio4 27 0>;"),
    "Allwinner": (CLEAN, "0,27,0'", "1,229,0'\nvfd_gpio_chip_name='300b000.pinctrl'",
                  "clk-gpios = <&pio 7 5 0>;"),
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
    """Runs a copy of the tool's folder, with BusyBox alone and with Debian's dash and mawk."""

    def __init__(self, work: Path):
        need("busybox", "dash", "mawk", "device-tree-compiler")
        self.work = work
        shutil.copytree(TOOL, work / "tool")
        (work / "busybox").mkdir()
        silent("busybox", "--install", "-s", work / "busybox")
        (work / "debian").mkdir()
        (work / "debian/awk").symlink_to("/usr/bin/mawk")

    def __call__(self, file: str | bytes) -> tuple[int, str, str]:
        """The status, the output and the errors, on which the two must agree."""
        (self.work / "box.conf").write_bytes(file.encode() if isinstance(file, str) else file)
        results = set()
        for shell, path in ((f"{self.work}/busybox/sh", f"{self.work}/busybox"),
                            ("dash", f"{self.work}/debian:{ENV['PATH']}")):
            done = subprocess.run([shell, "tool/aip1929ctl", "import", "box.conf"], cwd=self.work,
                                  env={"PATH": path}, text=True, capture_output=True, check=False)
            results.add((done.returncode, done.stdout, done.stderr))
        if len(results) > 1:
            raise Failure(f"BusyBox and Debian differ: {results}")
        if (self.work / "ran").exists():
            raise Failure("the file was run")
        return results.pop()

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
    fresh = run(TOOL / "list-chips")
    yield "the table of chips is the binding's", (
        None if fresh == (TOOL / "lib/chips").read_text() else
        "it is stale; in tools/aip1929ctl, run: ./list-chips >lib/chips")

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
