# SPDX-License-Identifier: GPL-2.0
"""Throw-away Debian roots, and running commands in them."""

import contextlib
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .host import GIT, ROOT, TESTING, need, run

TOOLS = TESTING / "debroot"


class Debian:
    def __init__(self, path: Path):
        self.path = path

    def __truediv__(self, name: str) -> Path:
        return self.path / name.lstrip("/")

    def run(self, script: str) -> str:
        return run(TOOLS / "enter", self.path, script)

    def files(self) -> dict[str, str]:
        """Each path with its mode and owner, and in /etc and /boot its content."""
        found = {}
        for top, dirs, names in os.walk(self.path):
            for path in (Path(top, name) for name in dirs + names):
                name, stat = str(path).removeprefix(str(self.path)), path.lstat()
                found[name] = f"{stat.st_mode:o} {stat.st_uid}:{stat.st_gid}"
                if name.startswith(("/etc/", "/boot/")) and not path.is_symlink() \
                        and path.is_file():
                    found[name] += f" {hashlib.sha256(path.read_bytes()).hexdigest()}"
        return found


def cached_root(*name: str) -> Path:
    """The cache's directory for one of the roots that tools/testing/debroot/get knows."""
    return Path(run(TOOLS / "get", *name).splitlines()[-1])


@contextlib.contextmanager
def throw_away(name: str) -> Iterator[Debian]:
    """A copy of a cached root."""
    cached = cached_root(name)
    with tempfile.TemporaryDirectory(prefix="copy-", dir=cached.parent) as work:
        run("cp", "-a", "--reflink=auto", cached / "root", work)
        debian = Debian(Path(work, "root"))
        for file in ("/etc/hosts", "/etc/resolv.conf"):
            if os.path.exists(file):
                (debian / file).unlink(missing_ok=True)
                shutil.copy(file, debian / file)
        yield debian


def copy_checkout(to: Path) -> None:
    """What a user would get by cloning, if all changes were committed."""
    need("git")
    with tempfile.TemporaryDirectory() as origin:
        git = (*GIT, f"--git-dir={origin}", f"--work-tree={ROOT}")
        run("git", "init", "--bare", origin)
        run(*git, "add", "--all")
        run(*git, "commit", "-m", "-")
        run("git", "clone", f"file://{origin}", to)
