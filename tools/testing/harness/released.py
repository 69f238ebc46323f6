# SPDX-License-Identifier: GPL-2.0
"""The overlays, example programs and tool of each release, from git."""

import functools
import shutil
import threading
from pathlib import Path

from .examples import EXAMPLES
from .host import BUILD, MAKE, ROOT, need, run, silent
from .kernel import STOCK
from .tool import cross_options

# Their device trees and programs must work with every later module.
RELEASES = {"first": "e1cf4e9", "second": "15d871c", "third": "9f5e140"}
LOCK = threading.Lock()


@functools.cache
def _checkout(release: str) -> Path:
    need("git", "make", "cpp", "device-tree-compiler")
    top = BUILD / "released" / release
    shutil.rmtree(top, ignore_errors=True)
    top.mkdir(parents=True)
    run("git", "-c", f"safe.directory={ROOT}", "archive", "-o", top / "files.tar",
        RELEASES[release])
    run("tar", "-xf", "files.tar", cwd=top)
    silent("make", "-s", "-C", top / "dts", f"KDIR={STOCK.dir}/build")
    return top


def released_overlays(boxes: bool = False) -> dict[str, Path]:
    """Those for a Raspberry Pi, or for a TV box's own pins."""
    with LOCK:
        return {f"released-{release}-{path.stem}": path for release in RELEASES
                for path in _checkout(release).glob("build/dts/*.dtbo")
                if path.stem.endswith("-box") == boxes}


def released_tool(release: str) -> Path:
    """For arm64. Before the third release, the tool was a script."""
    with LOCK:
        top = _checkout(release)
    run(*MAKE, "-C", top / "tools/aip1929ctl", *cross_options("arm64", "aarch64-linux-gnu"))
    return top / "build/aip1929ctl"


def released_examples(release: str) -> Path:
    with LOCK:
        return _checkout(release) / EXAMPLES.relative_to(ROOT)
