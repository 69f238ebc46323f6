# SPDX-License-Identifier: GPL-2.0
"""The driver inside the newest kernel's tree."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from .host import Failure, fetch, need, run, silent
from .results import Result
from .suites import read_ktap

DRIVER = "drivers/auxdisplay/aip1929"


def upstream() -> Iterator[Result]:
    need("make", "gcc", "libc6-dev", "flex", "bison", "bc", "perl", "binutils")
    source = fetch("source-newest")
    work = source.parents[1] / "upstream"
    tree, build = work / "tree", work / "build"
    # Links are safe, as the export replaces the files that it edits. The build is kept.
    shutil.rmtree(tree, ignore_errors=True)
    work.mkdir(exist_ok=True)
    run("cp", "-al", source, tree)

    for _ in range(2):
        run("make", "upstream", f"KSRC={tree}")
    lines = (tree / "drivers/auxdisplay/Kconfig").read_text().count("aip1929")
    if lines != 1 or (tree / "drivers/auxdisplay/compat").exists():
        raise Failure(f"Kconfig names the driver {lines} times, or the compat folder came along")
    yield "export", None

    (build / ".config").unlink(missing_ok=True)
    run(sys.executable, "tools/testing/kunit/kunit.py", "run", f"--build_dir={build}",
        f"--kunitconfig={DRIVER}", f"--jobs={os.cpu_count()}", "--kconfig_add=CONFIG_MODULES=y",
        "aip1929*", cwd=tree)
    for name, why in read_ktap((build / "test.log").read_text()):
        yield f"kunit.py {name}", why

    def make(*args: str) -> None:
        silent("make", "-s", f"-j{os.cpu_count()}", "ARCH=um", f"O={build}", *args, cwd=tree)

    def has_driver(binary: Path) -> bool:
        return "aip1929_probe" in run("nm", binary).split()

    make("W=1", f"{DRIVER}/")
    yield "built in", None if has_driver(build / "vmlinux") else "not in vmlinux"

    run(tree / "scripts/config", "--file", build / ".config", "--module", "AIP1929")
    make("olddefconfig")
    make("W=1", f"{DRIVER}/")
    make("vmlinux", "modules")
    as_module = has_driver(build / DRIVER / "aip1929.ko") and not has_driver(build / "vmlinux")
    yield "as a module", None if as_module else "not in aip1929.ko alone"
