"""The driver inside the newest kernel's tree: the series of patches, and the export."""

import dataclasses
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from harness.compare import refuses, same
from harness.host import BUILD, GIT, MAKE, Failure, fetch, need, run, silent
from harness.kernel import UM, UML_NEWEST, Kernel
from harness.results import Result, under
from harness.suites import e2e

from .manual import sphinx

DRIVER = "drivers/auxdisplay/aip1929"
OPTIONS = ("AIP1929", "AIP1929_SPI", "AIP1929_I2C", "AIP1929_CONFIGFS")
# linedisp's other users by their options, and what they and the driver depend on
OTHERS = {"HT16K33": "ht16k33", "IMG_ASCII_LCD": "img-ascii-lcd", "MAX6959": "max6959",
          "SEG_LED_GPIO": "seg-led-gpio"}
NEEDED = ("64BIT GPIOLIB INPUT NEW_LEDS LEDS_CLASS AUXDISPLAY SPI I2C FB BACKLIGHT_CLASS_DEVICE "
          "CONFIGFS_FS VIRTIO_UML UML_PCI_OVER_VIRTIO KUNIT AIP1929_KUNIT_TEST "
          "AIP1929_MATRIX").split()
# What only the sender can add
THE_SENDERS = "MISSING_SIGN_OFF,FILE_PATH_CHANGES"


@dataclasses.dataclass(frozen=True)
class Patched(Kernel):
    """The newest kernel, with linedisp and the driver built from a patched tree.

    linedisp is a module there, and the patches change no other code that it has.
    """

    source: Path = Path()

    def link(self) -> Path:
        folder = self.source.with_name("auxdisplay")
        shutil.copytree(self.source / "drivers/auxdisplay", folder, dirs_exist_ok=True)
        matrix = ("CONFIG_AIP1929_MATRIX=y", "KCFLAGS=-DCONFIG_AIP1929_MATRIX") * (
            folder / "aip1929/matrix.c").exists()
        silent(*MAKE, "-C", self.dir / "build", f"M={folder}", *self.arch, "W=1", *matrix,
               *(f"CONFIG_{option}=m" for option in OPTIONS), "modules")
        return folder

    def modules(self) -> list[Path]:
        folder = self.link()
        symbols = run("readelf", "-sW", folder / "aip1929/aip1929.ko")
        if not re.search(" UND linedisp_set_message$", symbols, re.M):
            raise Failure("the exported driver does not use the patched linedisp")
        return [*self.other_modules(), *folder.rglob("*.ko")]


def to_be_patched(kernel: Kernel) -> Patched:
    """With a fresh copy of the newest source."""
    need("make", "binutils", "patch")
    source = fetch("source-newest")
    tree = source.parents[1] / "upstream" / kernel.base / "tree"
    shutil.rmtree(tree.parent, ignore_errors=True)
    tree.parent.mkdir(parents=True)
    # Links are safe, as git and the export replace the files that they edit.
    run("cp", "-al", source, tree)
    return Patched(kernel.base, kernel.arch, variant="patched", source=tree)


def patched(kernel: Kernel) -> Patched:
    copy = to_be_patched(kernel)
    run("make", "upstream", f"KSRC={copy.source}")
    return copy


def build_in(tree: Path, configure: bool) -> Path:
    """The folder of auxdisplay, built in. To link it would take a whole kernel more."""
    build = tree.with_name("build")
    make = (*MAKE, *UM, f"O={build}")
    if configure:
        wanted = tree.with_name("config")
        wanted.write_text("".join(f"CONFIG_{name}=y\n" for name in (*OPTIONS, *OTHERS, *NEEDED)))
        silent(*make, f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig", "prepare", cwd=tree)
    silent(*make, "W=1", "drivers/auxdisplay/", cwd=tree)
    return build / "drivers/auxdisplay"


def upstream(part: str = "") -> Iterator[Result]:
    need("gcc", "libc6-dev", "flex", "bison", "bc", "perl", "git", "python3-ply", "python3-git")
    kernel = to_be_patched(UML_NEWEST)
    tree = kernel.source
    run("git", "init", cwd=tree)
    # All that is outside these stays untracked, which saves a minute.
    paths = ("drivers/auxdisplay", "Documentation/admin-guide/auxdisplay", "LICENSES",
             "Documentation/ABI/testing", "Documentation/devicetree/bindings/auxdisplay",
             "Documentation/devicetree/bindings/vendor-prefixes.yaml")
    run("git", "add", "-f", *paths, cwd=tree)
    run(*GIT, "commit", "-m", "base", cwd=tree)
    base = run("git", "rev-parse", "HEAD", cwd=tree).strip()

    # checkpatch would ask it of each file whether that is obsolete, for half a second.
    (tree / "scripts/get_maintainer.pl").unlink()
    run("make", "patches", f"KSRC={tree}")
    letter, *patches = sorted(BUILD.glob("patches/*"))
    yield "the cover letter is filled in", same(
        re.findall(r"\*\*\* |PATCH 00/\d+|base-commit: .*", letter.read_text()),
        [f"PATCH 00/{len(patches)}", f"base-commit: {base}"])

    for patch in patches:
        run(*GIT, "am", patch, cwd=tree)
        changed = run("git", "show", "--format=", "--name-only", cwd=tree)
        if "drivers/" in changed:
            built = build_in(tree, "Kconfig" in changed or patch == patches[0])
        if DRIVER in changed:
            kernel.link()
        yield f"{patch.name} applies, builds and passes checkpatch", run(
            "sh", "-c", 'scripts/checkpatch.pl "$@" || echo status $?', "-", "--strict", "--quiet",
            f"--ignore={THE_SENDERS}", patch, cwd=tree) or None

    objects = (*(f"aip1929/{name}" for name in
                 "gpio spi i2c configfs matrix tests/text-test tests/matrix-test".split()),
               *OTHERS.values())
    yield "every option was built", same(
        [name for name in objects if not (built / f"{name}.o").exists()], [])
    run(sys.executable, "tools/testing/kunit/kunit.py", "config", f"--kunitconfig={DRIVER}",
        f"--build_dir={tree.with_name('kunit')}", cwd=tree)
    sphinx(tree / "Documentation/admin-guide/auxdisplay/aip1929")
    yield "a second series is refused", refuses(lambda: run("make", "patches", f"KSRC={tree}"),
                                                "has the driver already")

    for suite in ("main", "stress@gpio", "leaks@gpio"):
        yield from under(f"{suite} suite", e2e(kernel, suite, part))

    commits = run("git", "rev-list", "--reverse", "HEAD", cwd=tree).split()
    run("git", "reset", "--hard", commits[13], cwd=tree)
    run("git", "apply", "--index", cwd=tree,
        stdin=run("git", "show", "9f5e140:tools/upstream/linedisp/14-lifetime.patch"))
    run(*GIT, "commit", "-m", "1.3", cwd=tree)
    released = run("git", "rev-parse", "HEAD", cwd=tree).strip()
    for title, commit in (("a fresh tree", base), ("the linedisp of 1.2", commits[13]),
                          ("the linedisp of 1.3", released), ("itself", commits[-1])):
        run("git", "reset", "--hard", commit, cwd=tree)
        run("make", "upstream", f"KSRC={tree}")
        run("git", "add", "-f", *paths, cwd=tree)
        yield f"the export onto {title} gives the same", run(
            "git", "diff", "--cached", "--stat", commits[-1], cwd=tree) or None
