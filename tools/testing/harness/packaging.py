# SPDX-License-Identifier: GPL-2.0
"""make, make install and make deb, outside the checkout and as a user would run them."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .debroot import Debian, throw_away
from .host import ROOT, Failure, need, run
from .kernel import ARM64, COMPILERS, STOCK, overlays
from .results import Result

VERSION = (ROOT / "packaging/VERSION").read_text().strip()
# Kernel releases, and what apt must be asked for
HEADERS = {
    "6.1.0-28-arm64": "linux-headers-6.1.0-28-arm64",
    "6.8.0-1010-raspi": "linux-headers-6.8.0-1010-raspi",
    "6.6.51+rpt-rpi-2712": "linux-headers-6.6.51+rpt-rpi-2712 linux-headers-rpi-2712",
    "6.1.21-v7l+": "raspberrypi-kernel-headers",
    "6.6.63-current-meson64": "linux-headers-current-meson64",
}
# An earlier release has our packaging, but a module that builds in seconds and drives nothing.
MAKE_EARLIER = r"""
echo 0.0.1 >packaging/VERSION
cp dts/aip1968.dts dts/retired.dts
printf 'obj-m := aip1929.o\naip1929-y := drivers/earlier.o\n' >Kbuild
printf '#include <linux/module.h>\nMODULE_LICENSE("GPL");\n' >drivers/earlier.c
"""
# Two users, someone else's overlay, and a second kernel that cannot have the driver
PREPARE = """
useradd member
useradd stranger
mkdir -p {boot} /lib/modules/6.12.0-bare
echo theirs >{boot}/tm1638.dtbo
cp -a /usr/src/linux-headers-$(uname -r) /usr/src/linux-headers-6.12.0-bare
sed -i /CONFIG_INPUT_MATRIXKMAP/d /usr/src/linux-headers-6.12.0-bare/.config
ln -s /usr/src/linux-headers-6.12.0-bare /lib/modules/6.12.0-bare/build
"""
# What groupadd and dpkg keep for themselves
BOOKKEEPING = {"/etc/group-", "/etc/gshadow-", "/var/lib/dpkg/status-old", "/var/log/dpkg.log"}
IN_THE_GUEST = {
    "loaded before udev": "no",
    "loaded by modalias": "aip1929",
    "text by the char device": "06005b00".ljust(32, "0"),
    "text by sysfs": "4f006600".ljust(32, "0"),
    "indicator": "4f016600".ljust(32, "0"),
    "brightness": str(0x8a),
    "status of the tool": "0",
    "key": f"1 {0x2c0} 1",
    "owner of the keys": "input 660",
    "a stranger reads keys": "no",
    "a stranger writes": "",
    "a member writes":
        "brightness display display_ram map_seg7 message refresh_ms scroll_step_ms trigger",
    "a trigger's file": "70",
    "loaded after uninstalling": "no",
}


def same(found: object, expected: object) -> str | None:
    return None if found == expected else f"found {found!r}, expected {expected!r}"


def says(output: str, words: str) -> str | None:
    return None if words in output else f"{words!r} is not in:\n{output}"


def refuses(action: Callable[[], object], words: str) -> str | None:
    try:
        return f"it succeeded:\n{action()}"
    except Failure as failure:
        return says(str(failure).partition(": status ")[2], words)


def within(title: str, results: Iterator[Result]) -> list[Result]:
    """A step that fails ends its own part alone."""
    done: list[Result] = []
    try:
        for name, why in results:
            done.append((f"{title}: {name}", why))
    except Failure as failure:
        done.append((title, str(failure)))
    return done


def clone(work: Path) -> tuple[Path, Path]:
    """Commit the checkout's files elsewhere and clone that: an earlier release, and this one."""
    git = ("git", f"--git-dir={work}/origin", f"--work-tree={ROOT}")
    run("git", "init", "--bare", work / "origin")
    run(*git, "add", "--all")
    run(*git, "-c", "user.name=-", "-c", "user.email=-", "commit", "--no-gpg-sign", "-m", "-")
    for name in ("earlier", "current"):
        run("git", "clone", f"file://{work}/origin", work / name)
    run("sh", "-ec", MAKE_EARLIER, cwd=work / "earlier")
    return work / "earlier", work / "current"


def plain_make(source: Path) -> Iterator[Result]:
    # BTF needs pahole, which only installed headers bring along.
    run("make", f"-j{os.cpu_count()}", f"KDIR={STOCK.dir}/build", *ARM64,
        "CONFIG_DEBUG_INFO_BTF_MODULES=", cwd=source)
    yield "builds the module alone", same(
        [path.name for pattern in ("**/*.ko", "build") for path in source.glob(pattern)],
        ["aip1929.ko"])

    for release, packages in HEADERS.items():
        kdir = f"KDIR={source}/lib/modules/{release}/build"
        yield f"names the headers of {release}", refuses(
            lambda: run("make", kdir, cwd=source), f" {packages}\n")
    for goal in ("modules", "dtbs"):
        yield f"{goal} refuses a KDIR that is no kernel", refuses(
            lambda: run("make", goal, "KDIR=dts", cwd=source), "KDIR must be")


def destdir(source: Path, top: Path) -> Iterator[Result]:
    (top / "usr/bin").mkdir(parents=True)
    make = ("make", f"KDIR={STOCK.dir}/build", f"DESTDIR={top}")
    for prefix in ("/opt/panel", "/usr"):
        run(*make, "install", f"PREFIX={prefix}", cwd=source)
    yield "a new prefix replaces the old", same(list(top.glob("**/bin/*")),
                                                [top / "usr/bin/aip1929ctl"])
    yield "takes no built files", same(list(top.glob("**/*.o")) + list(top.glob("**/*.mod.c")), [])
    run(*make, "uninstall", cwd=source)
    yield "uninstall leaves what was there", same(sorted(top.rglob("*")),
                                                  [top / "usr", top / "usr/bin"])


def lintian(source: Path) -> Iterator[Result]:
    run("make", "deb", cwd=source)
    yield "is clean", run("lintian", "--pedantic", "--display-info", "--show-overrides",
                          "--allow-root", source / f"build/aip1929-dkms_{VERSION}_all.deb") or None


def broken_system(debian: Debian) -> Iterator[Result]:
    """With a part taken away, make install must name its package and change nothing."""
    version = debian.release.removesuffix("-arm64")
    for path, package in {
        f"/lib/modules/{debian.release}/build": f"linux-headers-{debian.release}",
        f"/usr/src/linux-headers-{debian.release}/Module.symvers":
            f"--reinstall linux-headers-{debian.release}",
        f"/usr/src/linux-headers-{version}-common": f"--reinstall linux-headers-{version}-common",
        f"/usr/lib/linux-kbuild-{version}": f"--reinstall linux-kbuild-{version}",
        "/usr/sbin/dkms": "apt install dkms",
    }.items():
        (debian / path).rename(debian / "aside")
        yield f"without {path}", refuses(lambda: debian.run("make -C /current install"),
                                         f" {package}\n")
        (debian / "aside").rename(debian / path)
    yield "as a user", refuses(
        lambda: debian.run("setpriv --reuid member make -C /current install"), "sudo make install")
    yield "changes nothing", same([name for name in debian.files() if "aip1929" in name
                                   and not name.startswith(("/current/", "/earlier/"))], [])


def life(debian: Debian, boot: str, install: str, uninstall: str,
         other_way: tuple[str, str]) -> Iterator[Result]:
    """Install twice, upgrade, boot, use and uninstall. `install` has {} for the source."""
    before = debian.files()
    said = debian.run(install.format("/earlier"))
    yield "passes over a kernel that lacks an option", says(said, "6.12.0-bare is too old or lacks")
    debian.run("usermod -aG auxdisplay member")
    once = debian.files()
    debian.run(install.format("/earlier"))
    yield "twice is as once", changes(once, debian.files())

    said = debian.run(install.format("/current"))
    yield "DKMS has the new version alone", same(
        debian.run("dkms status 2>/dev/null"),
        f"aip1929/{VERSION}, {debian.release}, aarch64: installed\n")
    yield "nothing is left of the old", same(
        [name for name in debian.files().keys() - before.keys()
         if "0.0.1" in name or "retired" in name], [])
    expected = {path.name: path.read_bytes() for path in overlays().values()}
    expected["tm1638.dtbo"] = b"theirs\n"
    found = {path.name: path.read_bytes() for path in (debian / boot).iterdir()}
    yield "copies the overlays", same({name for name, _ in found.items() ^ expected.items()}, set())
    yield "tells of the overlay that it keeps", says(said, f"keeping {boot}/tm1638.dtbo")
    command, advice = other_way
    yield "refuses the other way", refuses(lambda: debian.run(command), advice)

    # Once the user has replaced one of ours, it must stay.
    (debian / boot / "x92.dtbo").write_text("changed")
    before[f"{boot}/x92.dtbo"] = debian.files()[f"{boot}/x92.dtbo"]

    facts, console = debian.use_panel(uninstall)
    module = f"/lib/modules/{debian.release}/updates/dkms/aip1929.ko.xz"
    for name, value in {**IN_THE_GUEST, "module file": module}.items():
        why = same(facts.get(name), value)
        yield name, why and f"{why}\n{console}"
    yield "uninstalling leaves nothing", changes(before, debian.files())


def changes(before: dict[str, str], after: dict[str, str]) -> str | None:
    return "\n".join(sorted({name for name, _ in before.items() ^ after.items()}
                            - BOOKKEEPING)) or None


def prepare(debian: Debian, boot: str, sources: tuple[Path, Path]) -> None:
    for source in sources:
        shutil.copytree(source, debian / source.name, symlinks=True)
    debian.run(PREPARE.format(boot=boot))


def from_clone(sources: tuple[Path, Path]) -> Iterator[Result]:
    boot = "/boot/overlays"
    with throw_away() as debian:
        prepare(debian, boot, sources)
        yield from broken_system(debian)
        yield from life(debian, boot, "make -C {} install", "make -C /current uninstall",
                        ("dpkg -i /current/build/*.deb", "sudo make uninstall"))


def from_package(sources: tuple[Path, Path]) -> Iterator[Result]:
    boot = "/boot/firmware/overlays"
    with throw_away() as debian:
        prepare(debian, boot, sources)
        yield from life(debian, boot, "dpkg -i {}/build/*.deb", "dpkg -r aip1929-dkms",
                        ("make -C /current install", "apt remove aip1929-dkms"))

        # As while an image is built: no kernel has headers, and the group is someone else's.
        debian.run("rm /lib/modules/*/build; groupadd auxdisplay")
        yield "installs without headers, and names them", says(
            debian.run("dpkg -i /current/build/*.deb", "6.6.51+rpt-rpi-v8"), "linux-headers-rpi-v8")
        debian.run("dpkg -r aip1929-dkms")
        yield "keeps a group that it did not make", says((debian / "etc/group").read_text(),
                                                         "auxdisplay:")


def packaging() -> Iterator[Result]:
    need("git", "make", "libelf1", "lintian", "cpp", "device-tree-compiler", COMPILERS[ARM64])
    with tempfile.TemporaryDirectory() as work:
        earlier, current = sources = clone(Path(work))
        yield from within("make", plain_make(current))
        yield from within("DESTDIR", destdir(current, Path(work, "a root")))
        yield from within("lintian", lintian(current))
        run("make", "deb", cwd=earlier)
        # DKMS spends most of its time on one core.
        with ThreadPoolExecutor() as pool:
            for results in pool.map(within, ("clone", "package"),
                                    (from_clone(sources), from_package(sources))):
                yield from results
