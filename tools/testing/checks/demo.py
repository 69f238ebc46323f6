# SPDX-License-Identifier: GPL-2.0
"""The demo, as a user sees it."""

import os
import pty
import re
import select
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.compare import same
from harness.debroot import copy_checkout, throw_away
from harness.demo import demo_guest
from harness.examples import readme_block
from harness.host import ENV, ROOT, Failure, run
from harness.kernel import UML_NEWEST, overlays
from harness.results import Result

# What a terminal shows in turn, and what the user then types
DIALOGUE = [("Your turn", ""), ("$ ", "echo 1 > brightness\n"),
            ("pulse 1/16", "aip1929ctl check\n"), ("no fault found", "press 8\n"),
            ("code 711 down", ""), ("code 711 up", "cd; aip1929ctl remove display\n"),
            ("  off", "aip1929ctl add led-and-key; sleep 1; press 1\n"), ("code 704 up", "exit\n")]


def on_a_terminal() -> None:
    ours, theirs = pty.openpty()
    with subprocess.Popen(["make", "-s", "demo"], cwd=ROOT, env=ENV, stdin=theirs, stdout=theirs,
                          stderr=theirs, start_new_session=True) as process:
        try:
            seen = b""
            for prompt, keys in DIALOGUE:
                while prompt.encode() not in seen:
                    if not select.select([ours], [], [], 300)[0]:
                        raise Failure(f"no {prompt!r} after {seen[-500:]!r}")
                    seen += os.read(ours, 4096)
                seen = seen.split(prompt.encode(), 1)[1]
                os.write(ours, keys.encode())
            if process.wait(120):
                raise Failure(f"status {process.returncode}")
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            os.close(ours)
            os.close(theirs)


def check_tour(tour: str) -> Result:
    panel = readme_block("text", "21°C").split("\n", 1)[1]
    shown = panel in re.sub(" +pulse.*", "", tour) and "type 1 code 706 value 1" in tour \
        and "display: TM1638 on stb=" in tour
    return "shows the README's panel and a key", None if shown else tour


def on_another_host() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as tools:
        Path(tools, "uname").write_text("#!/bin/sh\necho riscv64\n")
        Path(tools, "uname").chmod(0o755)
        said = run("sh", "-c", 'PATH=$0:$PATH; ! tools/testing/run harness.demo', tools)
    good = re.fullmatch("error: this needs Debian 12 or 13 on x86-64.* on riscv64\n", said)
    yield "another host gets one line", None if good else said


def default_demo() -> Iterator[Result]:
    yield check_tour(run("make", "-s", "demo"))
    yield from on_another_host()
    on_a_terminal()
    yield "takes commands and keys on a terminal", None


def on_debian_13() -> Iterator[Result]:
    """From nothing: no tools, no cache and no security source."""
    with throw_away("fresh-13") as debian:
        copy_checkout(debian / "checkout")
        tour = debian.run("make -sC /checkout demo")
    yield check_tour(tour)
    yield "says nothing but its steps before the tour", same(
        [line for line in tour.split("\n# ")[0].splitlines() if not line.startswith("==> ")], [])


def every_panel() -> Iterator[Result]:
    """Each tour has a text that starts with 21 or 12."""
    starts = ("     _|   |", "      |  _|·", "    · · ● · ● ● · · ● · ● · ● · · ●")
    for panel in overlays():
        tour = demo_guest(UML_NEWEST, panel).output("python3 -m demo")
        good = any(line.startswith(starts) and line.endswith(("pulse 4/16", "level 3"))
                   for line in tour.splitlines())
        yield panel, None if good else tour
