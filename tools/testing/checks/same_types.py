# SPDX-License-Identifier: GPL-2.0
"""A build in which min(), max() and clamp() demand identical types, as some kernels do."""

import dataclasses
import shutil
from collections.abc import Iterator

from harness.compare import refuses, same
from harness.host import KERNEL_TOOLS, MAKE, ROOT, run, silent
from harness.kernel import DRIVER, EMULATOR, KUNIT, UML, Kernel
from harness.results import Result

# Each macro's arguments, with {} for the one whose type varies
CALLS = ("min(n, {})", "max({}, n)", "min_not_zero(n, {})", "min3(n, n, {})", "max3({}, n, n)",
         "clamp(n, {}, 9U)", "clamp(n, 1U, {})")
# The one file that a build for the stand-in leaves out
NATIVE = "drivers/auxdisplay/compat/linedisp/native.o"


def strict(kernel: Kernel) -> Kernel:
    kernel = dataclasses.replace(kernel, variant=f"{kernel.variant}-same-types".lstrip("-"))
    flags = f"KCFLAGS=-include {KERNEL_TOOLS}/same-types.h -DAIP1929_TREE='\"{kernel.tree}/\"'"
    return dataclasses.replace(kernel, make_args=(*kernel.make_args, flags))


def samples(kernel: Kernel) -> Iterator[Result]:
    """The build must refuse a signed constant beside an unsigned value, even in a header."""
    folder = kernel.tree / "sample"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    (folder / "Kbuild").write_text("obj-m := sample.o\n")
    (folder / "sample.c").write_text('#include "sample.h"\n')

    def compile_sum(constant: str) -> str:
        calls = " +\n".join(call.format(constant) for call in CALLS)
        (folder / "sample.h").write_text(
            f"static inline unsigned int sample(unsigned int n) {{ return\n{calls}; }}\n")
        return run(*MAKE, "-C", kernel.dir / "build", f"M={folder}", *kernel.arch,
                   *kernel.make_args, "sample.o")

    for line, call in enumerate(CALLS, 2):
        yield f"refuses {call.format(5)}", refuses(lambda: compile_sum("5"), f"sample.h:{line}:")
    yield "accepts identical types", compile_sum("5U") or None


def same_types() -> Iterator[Result]:
    standin, native = strict(UML.with_standin()), strict(UML)
    for module in (DRIVER, KUNIT, EMULATOR):
        standin.build(module)
    native.link_sources()
    silent(*MAKE, "-C", native.dir / "build", f"M={native.tree}", *native.arch, *native.make_args,
           NATIVE)
    # Kbuild's records name each file that the compiler has read.
    read = "".join(record.read_text() for kernel in (standin, native)
                   for record in kernel.tree.rglob(".*.o.cmd"))
    yield "compiles all but ram.c, which only newer kernels take", same(
        [path.name for top in ("drivers", "kunit") for path in (ROOT / top).rglob("*.c")
         if f"/{path.name}" not in read and not path.name.endswith(".mod.c")], ["ram.c"])
    yield from samples(standin)
