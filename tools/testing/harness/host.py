# SPDX-License-Identifier: GPL-2.0
"""Running programs on the host, and the cache of kernels."""

import functools
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "build"
TESTING = ROOT / "tools/testing"
KERNEL_TOOLS = TESTING / "kernels"

# A make that called us must not pass its jobs and variables to kernel builds.
ENV = {name: value for name, value in os.environ.items()
       if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR", "ARCH", "CROSS_COMPILE")}
# The tools that we install are Debian's, and so must be the python3 that they find.
ENV["PATH"] = f"/usr/bin:/usr/sbin:{os.environ['PATH']}"
MAKE = ("make", "-s", f"-j{os.cpu_count()}")
# For commits that are thrown away, on a machine where git knows nobody
GIT = ("git", "-c", "user.name=-", "-c", "user.email=-", "-c", "commit.gpgsign=false")


class Failure(Exception):
    """A step failed; the text says why."""


def as_command(function: Callable[[], None]) -> None:
    """End with a Failure's text rather than its traceback."""
    try:
        function()
    except Failure as failure:
        sys.exit(f"error: {failure}")


def run(*args: object, cwd: Path = ROOT, stdin: str = "") -> str:
    """Return all that a program prints, or raise that if it fails."""
    words = [str(arg) for arg in args]
    done = subprocess.run(words, cwd=cwd, env=ENV, input=stdin, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode:
        raise Failure(f"{' '.join(words)[:300]}: status {done.returncode}\n{done.stdout}")
    return done.stdout


def silent(*args: object, cwd: Path = ROOT, stdin: str = "") -> None:
    """Run a program that prints nothing but complaints, whatever its status."""
    output = run(*args, cwd=cwd, stdin=stdin)
    if output.strip():
        raise Failure(f"{args[0]} complains:\n{output}")


@functools.cache
def need(*packages: str) -> None:
    """Install the Debian packages that the host lacks."""
    script = '. "$0" && need "$@"'
    if subprocess.call(["bash", "-c", script, KERNEL_TOOLS / "debian.sh", *packages], env=ENV):
        raise Failure(f"cannot install {' '.join(packages)}")


@functools.cache
def fetch(name: str) -> Path:
    """The cache's directory for one of the things that tools/testing/kernels/get knows."""
    done = subprocess.run([KERNEL_TOOLS / "get", name], env=ENV, text=True,
                          stdout=subprocess.PIPE, check=False)
    if done.returncode:
        raise Failure(f"{name} could not be fetched or built; the cause is printed above")
    return Path(done.stdout.strip())


def dt_tool(name: str) -> tuple[Path, ...]:
    """The command for one of dt-schema's programs."""
    root = fetch("dt-schema")
    return KERNEL_TOOLS / "python", root, root / "usr/bin" / name
