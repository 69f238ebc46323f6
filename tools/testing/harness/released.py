# SPDX-License-Identifier: GPL-2.0
"""The overlays and example programs of the first release, from git."""

import functools
import shutil
import threading
from pathlib import Path

from .examples import EXAMPLES
from .host import BUILD, ROOT, need, run, silent
from .kernel import STOCK

# Its device trees and programs must work with every later module.
RELEASE = "e1cf4e9"
LOCK = threading.Lock()


@functools.cache
def _checkout() -> Path:
    need("git", "make", "cpp", "device-tree-compiler")
    top = BUILD / "released"
    shutil.rmtree(top, ignore_errors=True)
    top.mkdir(parents=True)
    run("git", "-c", f"safe.directory={ROOT}", "archive", "-o", top / "files.tar", RELEASE, "dts",
        EXAMPLES.relative_to(ROOT))
    run("tar", "-xf", "files.tar", cwd=top)
    silent("make", "-s", "-C", top / "dts", f"KDIR={STOCK.dir}/build")
    return top


def released_overlays() -> dict[str, Path]:
    with LOCK:
        return {f"released-{path.stem}": path for path in _checkout().glob("build/dts/*.dtbo")}


def released_examples() -> Path:
    with LOCK:
        return _checkout() / EXAMPLES.relative_to(ROOT)
