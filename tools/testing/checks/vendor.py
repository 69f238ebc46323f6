# SPDX-License-Identifier: GPL-2.0
"""This folder under a kernel's drivers/, with one "source" line and one "obj-" line."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.compare import same
from harness.host import MAKE, ROOT, fetch, need, run, silent
from harness.kernel import UM
from harness.results import Result, under

PARENT = "drivers/misc"
FOLDER = "acme/front-panel"
MODULES = {"AIP1929": "aip1929", "AIP1929_SPI": "aip1929-spi", "AIP1929_I2C": "aip1929-i2c",
           "AIP1929_CONFIGFS": "aip1929-configfs"}
# An object that only that option brings
OBJECTS = {"AIP1929": "core.o", "AIP1929_SPI": "spi.o", "AIP1929_I2C": "i2c.o",
           "AIP1929_CONFIGFS": "configfs.o", "AIP1929_MATRIX": "matrix.o"}
# With every bus on, only the driver's own options can leave a module out.
BASE = dict.fromkeys(("64BIT MODULES GPIOLIB INPUT NEW_LEDS LEDS_CLASS AUXDISPLAY SPI I2C "
                      "CONFIGFS_FS VIRTIO_UML UML_PCI_OVER_VIRTIO KUNIT").split(), "y")


def append(path: Path, line: str) -> None:
    """Replace the file, as it is a hard link into the cache."""
    text = path.read_text()
    path.unlink()
    path.write_text(f"{text}{line}\n")


def add_folder(tree: Path) -> None:
    shutil.copytree(ROOT, tree / PARENT / FOLDER,
                    ignore=shutil.ignore_patterns(".*", "build", "*.o", "*.ko", "modules.order"))
    append(tree / PARENT / "Kconfig", f'source "{PARENT}/{FOLDER}/Kconfig"')
    append(tree / PARENT / "Makefile", f"obj-$(CONFIG_AIP1929) += {FOLDER}/")


def make(tree: Path, *args: str) -> None:
    silent(*MAKE, *UM, f"O={tree.with_name('build')}", *args, cwd=tree)


def configure(tree: Path, choices: dict[str, str]) -> dict[str, str]:
    """Return the driver's options that the kernel offers, with "n" for those that are off."""
    wanted = tree.with_name("config")
    wanted.write_text("".join(f"CONFIG_{name}={value}\n"
                              for name, value in (BASE | choices).items()))
    make(tree, f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig")
    config = (tree.with_name("build") / ".config").read_text()
    return {name: value or "n"
            for name, value in re.findall(r"CONFIG_(AIP1929\w*)(?:=(.)| is not set)", config)}


def build(tree: Path, choices: dict[str, str]) -> Iterator[Result]:
    """Build only the folder above ours. To link the driver would take a whole kernel more."""
    yield "the options", same(configure(tree, choices), dict.fromkeys(OBJECTS, "n") | choices)
    make(tree, "prepare")
    make(tree, "W=1", f"{PARENT}/")
    output = tree.with_name("build") / PARENT
    modules = {Path(line).stem for line in (output / "modules.order").read_text().split()}
    yield "the modules", same(
        modules, {MODULES[name] for name, value in choices.items() if value == "m"})
    members = {Path(line).name for line in run("ar", "t", output / "built-in.a").split()}
    yield "what is built in", same(
        members & set(OBJECTS.values()),
        {OBJECTS[name] for name, value in choices.items() if value == "y"})


def vendor() -> Iterator[Result]:
    need("make", "gcc", "libc6-dev", "binutils", "flex", "bison", "bc", "perl")
    source = fetch("source-6.12")
    # Hard links need the cache's file system.
    with tempfile.TemporaryDirectory(prefix="vendor-", dir=source.parents[1]) as work:
        tree = Path(work, "tree")
        run("cp", "-al", source, tree)
        add_folder(tree)
        yield "no option without AUXDISPLAY", same(
            configure(tree, {"AUXDISPLAY": "n", "AIP1929": "m"}), {})
        yield from under("as modules", build(tree, {"AIP1929": "m", "AIP1929_SPI": "m"}))
        yield from under("built in", build(
            tree, {"AIP1929": "y", "AIP1929_MATRIX": "y", "AIP1929_I2C": "y",
                   "AIP1929_CONFIGFS": "m"}))
