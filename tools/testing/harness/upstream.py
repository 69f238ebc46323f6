# SPDX-License-Identifier: GPL-2.0
"""The driver inside the newest kernel's tree."""

import dataclasses
import functools
import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from .host import ROOT, Failure, fetch, need, run, silent
from .kernel import UM, UML_NEWEST, Kernel
from .results import Result
from .suites import e2e

DRIVER = "drivers/auxdisplay/aip1929"
OPTIONS = ("AIP1929", "AIP1929_SPI", "AIP1929_I2C", "AIP1929_CONFIGFS")
# linedisp's other users by their options, and what they depend on
OTHERS = {"HT16K33": "ht16k33", "IMG_ASCII_LCD": "img-ascii-lcd", "MAX6959": "max6959",
          "SEG_LED_GPIO": "seg-led-gpio"}
NEEDED = ("SPI", "I2C", "FB", "BACKLIGHT_CLASS_DEVICE", "VIRTIO_UML", "UML_PCI_OVER_VIRTIO")


@dataclasses.dataclass(frozen=True)
class Patched(Kernel):
    """The newest kernel, with linedisp and the driver built from the exported tree.

    linedisp is a module there, and the export changes no other code.
    """

    exported: Path = Path()

    @functools.cache
    def modules(self) -> list[Path]:
        folder = self.tree / "auxdisplay"
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(self.exported / "drivers/auxdisplay", folder)
        silent("make", "-s", f"-j{os.cpu_count()}", "-C", self.dir / "build", f"M={folder}",
               *self.arch, "W=1", *(f"CONFIG_{option}=m" for option in OPTIONS), "modules")
        symbols = run("readelf", "-sW", folder / "aip1929/aip1929.ko")
        if not re.search(" UND linedisp_set_message$", symbols, re.M):
            raise Failure("the exported driver does not use the patched linedisp")
        return [*self.other_modules(), *folder.rglob("*.ko")]


def patched(kernel: Kernel) -> Patched:
    """Export the driver into a fresh copy of the newest source."""
    need("make", "binutils", "patch")
    source = fetch("source-newest")
    tree = source.parents[1] / "upstream" / kernel.base / "tree"
    shutil.rmtree(tree.parent, ignore_errors=True)
    tree.parent.mkdir(parents=True)
    # Links are safe, as the export replaces the files that it edits.
    run("cp", "-al", source, tree)
    run("make", "upstream", f"KSRC={tree}")
    return Patched(kernel.base, kernel.arch, variant="patched", exported=tree)


def upstream(part: str = "") -> Iterator[Result]:
    need("gcc", "libc6-dev", "flex", "bison", "bc", "perl", "git", "python3-ply", "python3-git")
    kernel = patched(UML_NEWEST)
    tree, build = kernel.exported, kernel.exported.with_name("build")

    # A second time, as for an update
    run("make", "upstream", f"KSRC={tree}")
    lines = (tree / "drivers/auxdisplay/Kconfig").read_text().count("aip1929")
    if lines != 1 or (tree / "drivers/auxdisplay/compat").exists():
        raise Failure(f"Kconfig names the driver {lines} times, or the compat folder came along")
    yield "export", None

    checkpatch = (tree / "scripts/checkpatch.pl", "--strict", "--quiet", "--terse", "--no-summary")
    for patch in sorted(ROOT.glob("tools/upstream/linedisp/*.patch")):
        yield f"checkpatch {patch.name}", run(*checkpatch, "--no-signoff", patch, cwd=tree) or None

    for suite in ("main", "stress@gpio"):
        for name, why in e2e(kernel, suite, part):
            yield f"{suite} suite: {name}", why

    # Built in, with the KUnit suites. To link them would take a whole kernel more.
    run(sys.executable, "tools/testing/kunit/kunit.py", "config", f"--build_dir={build}",
        f"--kunitconfig={DRIVER}",
        *(f"--kconfig_add=CONFIG_{option}=y" for option in (*OPTIONS, *OTHERS, *NEEDED)), cwd=tree)
    for goal in (["prepare"], ["W=1", "drivers/auxdisplay/"]):
        silent("make", "-s", f"-j{os.cpu_count()}", *UM, f"O={build}", *goal, cwd=tree)
    for name in (*(f"aip1929/{file}" for file in ("gpio", "spi", "i2c", "configfs")),
                 "aip1929/tests/text-test",
                 *OTHERS.values()):
        built = (build / f"drivers/auxdisplay/{name}.o").exists()
        yield f"{name} builds", None if built else "it was not built"
