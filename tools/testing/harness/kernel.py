# SPDX-License-Identifier: GPL-2.0
"""The test kernels, and building against them."""

import dataclasses
import fcntl
import functools
import os
from pathlib import Path

from .host import BUILD, MAKE, ROOT, Failure, fetch, need, run, silent

ARM64 = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
ARM = ("ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")
UM = ("ARCH=um",)
X86 = ("ARCH=x86",)
# Debian 12's headers call gcc-12, whichever version is the host's own.
COMPILERS = {ARM64: "gcc-12-aarch64-linux-gnu", ARM: "gcc-12-arm-linux-gnueabihf", UM: "gcc",
             X86: "gcc-12"}

DRIVER = "aip1929.ko"
EMULATOR = "tools/testing/emulator/aip1929-emulator.ko"
KUNIT = "kunit/aip1929-kunit.ko"
SELECTED = ("LINEDISP", "NLS", "INPUT_MATRIXKMAP", "BITREVERSE")
SOURCES = ["Kbuild"] + [f"{top}/**/{name}" for top in ("drivers", "kunit", "tools/testing/emulator")
                        for name in ("*.[ch]", "*.mk", "Kbuild", "Makefile")]


@dataclasses.dataclass(frozen=True)
class Kernel:
    """A kernel from tools/testing/kernels/get, and one way to build for it."""

    base: str
    arch: tuple[str, ...]
    has_linedisp: bool = False
    variant: str = ""
    make_args: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.base}-{self.variant}" if self.variant else self.base

    @property
    def dir(self) -> Path:
        return fetch(self.base)

    @property
    def tree(self) -> Path:
        return BUILD / self.name

    def with_standin(self) -> "Kernel":
        """The same kernel as if it had none of the options that the driver would select."""
        return dataclasses.replace(self, has_linedisp=False, variant="standin",
                                   make_args=tuple(f"CONFIG_{option}=" for option in SELECTED))

    def link_sources(self) -> None:
        """Kbuild puts objects beside sources, so each kernel gets links to them."""
        for pattern in SOURCES:
            for source in ROOT.glob(pattern):
                link = self.tree / source.relative_to(ROOT)
                if not source.name.endswith(".mod.c") and not link.is_symlink():
                    link.parent.mkdir(parents=True, exist_ok=True)
                    link.symlink_to(os.path.relpath(source, link.parent))

    @functools.cache
    def build(self, module: str, *args: str) -> Path:
        """Build a module with W=1, once. Any warning is a failure."""
        need("make", "perl", "libelf1", COMPILERS[self.arch])
        path = self.tree / module
        self.tree.mkdir(parents=True, exist_ok=True)
        with open(self.tree / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.link_sources()
            try:
                # Debian's headers lack the vmlinux that BTF needs.
                silent(*MAKE, "-C", self.dir / "build", f"M={path.parent}", "modules", "W=1",
                       *self.arch, "CONFIG_DEBUG_INFO_BTF_MODULES=", *self.make_args, *args)
            except Failure:
                # Else the next run would find nothing to do, and no warning.
                for stale in path.parent.rglob("*.o"):
                    stale.unlink()
                raise
        return path

    def other_modules(self) -> list[Path]:
        return [*self.dir.glob("modules/*.ko"), *self.build(EMULATOR).parent.glob("*.ko")]

    def modules(self) -> list[Path]:
        """All that a guest may load. Of two with one name, the later counts."""
        return [*self.other_modules(), *self.build(DRIVER).parent.glob("*.ko")]

    def check_linedisp(self) -> None:
        """The driver must use the kernel's linedisp and helpers exactly when it has them."""
        need("binutils")
        symbols = run("readelf", "-sW", self.build(DRIVER)).split()
        found = ("linedisp_register" in symbols, "aip1929_standin_step" in symbols)
        if found != (self.has_linedisp, not self.has_linedisp):
            raise Failure(f"kernel's linedisp, stand-in: {found}")
        for helper in ("utf8_to_utf32", "matrix_keypad_build_keymap"):
            if (helper in symbols) == (self.variant == "standin"):
                raise Failure(f"the wrong {helper}")


STOCK = Kernel("stock-6.12", ARM64)
STOCK_OLD = Kernel("stock-6.1", ARM64)
PC = Kernel("pc-6.12", X86)
ARMHF = Kernel("armhf-6.12", ARM)
UML = Kernel("uml-6.12", UM, has_linedisp=True)
UML_NEWEST = Kernel("uml-newest", UM, has_linedisp=True)
SMP = Kernel("smp-6.12", ARM64, has_linedisp=True)
SMP_NEWEST = Kernel("smp-newest", ARM64, has_linedisp=True)
# The overlay that is for a router's own pins
ROUTER = "jdcloud-ax6600"


@functools.cache
def all_overlays() -> dict[str, Path]:
    """Compile dts/, and return the overlays by name."""
    need("make", "cpp", "device-tree-compiler")
    BUILD.mkdir(exist_ok=True)
    with open(BUILD / "dts.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        silent("make", "-s", "dtbs", f"KDIR={STOCK.dir}/build")
    return {path.stem: BUILD / "dts" / f"{path.stem}.dtbo"
            for path in sorted(ROOT.glob("dts/*.dts"))}


def for_a_pi(overlay: str) -> bool:
    return not overlay.endswith("-box") and overlay != ROUTER


def overlays() -> dict[str, Path]:
    """Those for a Raspberry Pi."""
    return {name: path for name, path in all_overlays().items() if for_a_pi(name)}


def box_overlays() -> dict[str, Path]:
    """Those for a TV box's own pins."""
    return {name: path for name, path in all_overlays().items() if name.endswith("-box")}
