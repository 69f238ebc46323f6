# SPDX-License-Identifier: GPL-2.0
"""aip1929ctl: its suite, and then boots with the overlays that it printed."""

import json
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .guest import MAIN_EMULATOR, Guest
from .host import ROOT, Failure, need, run, silent
from .kernel import UM, Kernel
from .results import Result
from .schema import BINDING, copy_bindings
from .suites import BOARD, e2e_guest, read_tap

TOOL = ROOT / "tools/aip1929ctl"
# What the tool runs on Debian, where a BusyBox system has applets
DEBIAN_TOOLS = {"awk": "mawk", **{name: name for name in (
    "dash", "date", "dd", "find", "grep", "od", "sed", "sleep", "stat", "timeout", "wc")}}
ONE_PANEL = """display {
    compatible = "wxicore,aip1616";
    stb-gpios = <&gpio 17 1>;
    clk-gpios = <&gpio 27 0>;
    dio-gpios = <&gpio 22 0>;
};"""
# A command, and what `check` must say after it
FIRST_STEPS = {
    "module not loaded": ("true", "display: the module is not loaded.*\nstatus 1"),
    "the only panel": ("insmod /modules/aip1929.ko; echo 1 >/dev/auxdisplay/display",
                       "display: no fault found.*\n.*\n$"),
    "no node": ("mount -t tmpfs none /sys/firmware/devicetree/base/display",
                "no node: the device tree describes no panel.*\nstatus 1"),
}


def install(guest: Guest) -> None:
    guest.add(TOOL / "aip1929ctl", "usr/bin/aip1929ctl")
    guest.add(TOOL / "lib", "usr/share/aip1929ctl")


def add_debian_tools(guest: Guest) -> None:
    """Put the host's tools in /host/bin. They bring their own C library."""
    need("dash", "mawk")
    (guest.root / "host/bin").mkdir(parents=True)
    for name, program in DEBIAN_TOOLS.items():
        path = run("sh", "-c", f"command -v {program}").strip()
        files = [Path(file) for file in (path, *re.findall(r"/\S+", run("ldd", path)))]
        for file in files:
            guest.add(file, f"host/{file.name}")
        [loader] = [file.name for file in files if file.name.startswith("ld-")]
        wrapper = guest.root / "host/bin" / name
        wrapper.write_text(
            f'#!/bin/sh\nexec /host/{loader} --library-path /host /host/{program} "$@"\n')
        wrapper.chmod(0o755)


def printed(console: list[str]) -> dict[str, str]:
    """The overlays that a guest handed over, by node."""
    return dict(json.loads(line.split(" ", 1)[1])
                for line in console if line.startswith("overlay "))


def validate(work: Path) -> str | None:
    """What the binding's schema has against the trees in a directory."""
    need("dt-schema")
    copy_bindings(work / "bindings")

    # Silence proves nothing unless a spoilt tree gets its complaint.
    spoilt = shutil.copy(work / "second boot.dtb", work / "spoilt.dtb")
    silent("fdtput", spoilt, "/chain", "max-brightness", 9)
    said = run("dt-validate", "-s", work / "bindings", "-l", BINDING.name, *work.glob("*.dtb"))
    return None if set(re.findall(r"([^/]*)\.dtb:", said)) == {"spoilt"} else f"it said: {said}"


def boot(kernel: Kernel, overlays: dict[str, str], tree: Path,
         console: list[str]) -> Iterator[Result]:
    """Apply the overlays to a board with no panel, keep the tree, and test the panels."""
    guest = Guest(kernel, BOARD + 'bus { compatible = "simple-bus"; };')
    for source in overlays.values():
        silent("dtc", "-o", guest.dir / "printed.dtbo", stdin=source)
        silent("fdtoverlay", "-i", guest.dtb, "-o", guest.dtb, guest.dir / "printed.dtbo")
    shutil.copy(guest.dtb, tree)

    install(guest)
    guest.add_python("guest", "e2e")
    unwired = [name for name, source in overlays.items() if "No wiring yet" in source]
    wired = [name for name in overlays if name not in unwired]
    yield from read_tap(guest.lines(
        f"python3 -m e2e.ctl_booted '{' '.join(wired)}' '{' '.join(unwired)}'"), console)


def first_steps(kernel: Kernel) -> Iterator[Result]:
    """`check` on a board with one panel, run from the checkout's layout."""
    guest = Guest(kernel, MAIN_EMULATOR + ONE_PANEL)
    guest.add(TOOL, "checkout")
    said = guest.output("\n".join(f"{command}; /checkout/aip1929ctl check 2>&1 || echo status $?; "
                                  "echo ====" for command, _ in FIRST_STEPS.values()))
    for (name, (_, expected)), text in zip(FIRST_STEPS.items(), said.split("====")):
        yield name, None if re.search(expected, text) else said


def ctl(kernel: Kernel) -> Iterator[Result]:
    need("man-db")
    silent("sh", "-c", 'LC_ALL=C.UTF-8 MANWIDTH=80 man --warnings -l "$0" >/dev/null',
           TOOL / "aip1929ctl.1")
    yield "man page", None

    yield from first_steps(kernel)

    guest = e2e_guest(kernel, "ctl")
    install(guest)
    if kernel.arch == UM:
        add_debian_tools(guest)
    console: list[str] = []
    yield from read_tap(guest.lines("python3 -m e2e ctl"), console)
    if kernel.arch == UM and not any("under_debians_tools" in line for line in console):
        raise Failure("nothing ran under dash and mawk")

    with tempfile.TemporaryDirectory() as work:
        for title in ("second boot", "third boot"):
            overlays, console = printed(console), []
            if not overlays:
                raise Failure(f"no overlay for the {title}")
            for name, why in boot(kernel, overlays, Path(work, f"{title}.dtb"), console):
                yield f"{title}: {name}", why
        yield "schema", validate(Path(work))
