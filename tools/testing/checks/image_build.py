# SPDX-License-Identifier: GPL-2.0
"""What an image's builder does, for 32-bit arm: the manual's calls, and a boot of the result."""

import dataclasses
import lzma
import os
import re
import shutil
import tempfile
import textwrap
from collections.abc import Iterator
from pathlib import Path

from harness.compare import refuses, same, says
from harness.debroot import copy_checkout
from harness.examples import EXAMPLES
from harness.host import MAKE, ROOT, TESTING, fetch, need, run
from harness.kernel import ARM, ARMHF, COMPILERS, Kernel, all_overlays
from harness.results import Result
from harness.suites import e2e_guest, read_tap
from harness.tool import cross_options

MODULES = ["aip1929", "aip1929-configfs", "aip1929-i2c", "aip1929-spi"]
FILES = ["bin/aip1929ctl", "lib/systemd/system-preset/60-aip1929.preset",
         "lib/systemd/system/aip1929-clock.service", "lib/systemd/system/aip1929-restore.service",
         "lib/systemd/system/multi-user.target.wants/aip1929-restore.service",
         "lib/udev/aip1929-access", "lib/udev/rules.d/60-aip1929.rules",
         "lib/udev/rules.d/91-aip1929-leds.rules",
         "share/bash-completion/completions/aip1929ctl", "share/man/man1/aip1929ctl.1"]


@dataclasses.dataclass(frozen=True)
class Installed(Kernel):
    """A kernel whose guests get the driver from a folder."""

    folder: Path = Path()

    def modules(self) -> list[Path]:
        return [*self.other_modules(), *self.folder.glob("*.ko")]


def installed(top: Path) -> dict[str, bytes]:
    return {path.name.split(".")[0]: lzma.decompress(path.read_bytes())
            for path in sorted(top.glob("lib/modules/*/updates/*.ko.xz"))}


def boot(modules: dict[str, bytes], work: Path, part: str) -> Iterator[Result]:
    for name, code in modules.items():
        (work / f"{name}.ko").write_bytes(code)
    guest = e2e_guest(Installed(ARMHF.base, ARM, folder=work), "image")
    shutil.copytree(work / "image/usr", guest.root / "usr", dirs_exist_ok=True)
    page = (EXAMPLES.parent / "images.rst").read_text()
    [script] = re.findall(r"^    #!/bin/sh\n(?:    .*\n)+", page, re.M)
    (guest.root / "at-boot").write_text(textwrap.dedent(script))
    yield from read_tap(guest.lines(f"python3 -m e2e image '{part}'"), [])


def image(part: str = "") -> Iterator[Result]:
    need("make", "cpp", "device-tree-compiler", "libelf1", COMPILERS[ARM], "clang-19", "lld-19",
         "llvm-19", "gcc", "libc6-dev", "libfdt-dev")
    kdir, source, llvm = ARMHF.dir / "build", fetch("source-6.12"), ARMHF.dir / "llvm"
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        copy_checkout(work / "clone")
        run("git", "archive", "--prefix=source/", "-o", work / "source.tar", "HEAD",
            cwd=work / "clone")
        run("tar", "-xf", "source.tar", cwd=work)
        run("chown", "-R", "65534", work)

        def make(*words: object) -> str:
            return run(TESTING / "debroot/as-nobody", work, source.parents[1], *MAKE, *words,
                       cwd=work / "source")

        said = make("help")
        targets = re.findall(r"^([a-z][a-z_ -]*):", (ROOT / "Makefile").read_text(), re.M)
        yield "help names each target", same(
            set(" ".join(targets).split()) - set(re.findall(r"[\w-]+", said)),
            {"help", "check-headers"})

        # Debian's headers lack the vmlinux that BTF needs, and the key that signs.
        cross = (*ARM, "CONFIG_DEBUG_INFO_BTF_MODULES=", "CONFIG_MODULE_SIG_ALL=", "W=1")
        yield "the default target", make(f"KDIR={kdir}", *cross) or None
        make("modules_install", f"KERNEL_SRC={kdir}", *cross, f"INSTALL_MOD_PATH={work}/image")
        modules = installed(work / "image")
        yield "modules_install", same(sorted(modules), MODULES)
        for goal in ("modules", "modules_install"):
            make("-C", kdir, f"M={work}/source", *cross, goal, f"INSTALL_MOD_PATH={work}/kbuild")
        yield "Kbuild with M=", None if installed(work / "kbuild") == modules else "it differs"

        make("clean")
        said = make("all", "modules_install", f"KERNEL_SRC={source}", f"O={llvm}", "ARCH=arm",
                    "LLVM=1", "W=1", f"INSTALL_MOD_PATH={work}/clang")
        yield "clang builds the modules, from a source and an output folder", same(
            [line for line in said.splitlines() if "depmod" not in line], []) or same(
            [name for name, code in installed(work / "clang").items() if b"clang version" in code],
            sorted(MODULES, key=lambda module: f"{module}.ko"))

        yield "install-tool", make("install-tool", f"DESTDIR={work}/image", "PREFIX=/usr",
                                   *cross_options("armhf", "arm-linux-gnueabihf")) or None
        top = work / "a root/opt/panel"
        yield "clang builds the tool", make(
            "install-tool", "DESTDIR=../a root", "PREFIX=/opt/panel/", "LLVM=1", "LDLIBS=-lm",
            "CFLAGS=-O2 -DVENDOR='a b'") or says(
            run("readelf", "-p", ".comment", top / "bin/aip1929ctl"), "clang version")
        overlays = {f"share/aip1929/overlays/{path.name}": path for path in all_overlays().values()}
        yield "all goes under PREFIX", same(
            sorted(os.path.relpath(path, top) for path in (work / "a root").rglob("*")
                   if not path.is_dir()), sorted([*FILES, *overlays]))
        yield "the rule and the units name it", same(
            set(run("grep", "-rhoE", "/[a-z/]*aip1929(ctl|-access)", top / "lib").split()),
            {"/opt/panel/bin/aip1929ctl", "/opt/panel/lib/udev/aip1929-access"})
        yield "the panels are the same as with the kernel's constants", same(
            [name for name, path in overlays.items()
             if path.read_bytes() != (top / name).read_bytes()], [])
        for word, why in (("CROSS_COMPILE=no-such-", "no-such-gcc"), ("ARCH=arm", "give CC"),
                          ("CFLAGS=-mnothing", "-mnothing"), ("PREFIX=usr", "absolute")):
            yield f"install-tool refuses {word}", refuses(
                lambda: make("install-tool", f"DESTDIR={work}/none", word), why)
        yield "none of that asks the machine", (work / "asked").read_text() or None

        yield from boot(modules, work, part)
