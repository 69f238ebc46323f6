# SPDX-License-Identifier: GPL-2.0
"""A throw-away Debian root for arm64: running commands in it, and booting it."""

import contextlib
import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .guest import Guest
from .host import ROOT, run
from .kernel import STOCK, overlays

TOOLS = ROOT / "tools/testing/debroot"
PATH = "PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin"
ENTER = 'mount -t proc proc "$0/proc" && exec chroot "$0" "$@"'
BOOT = f"""
for module in /boot-modules/*; do insmod $module; done
ln -s /proc/self/fd /dev/fd
mkdir /debian
mount -t 9p -o trans=virtio,cache=loose,msize=512000 debian /debian
for dir in dev proc sys; do mount -o rbind /$dir /debian/$dir; done
mount -t tmpfs run /debian/run
cp /use-panel /debian/run
chroot /debian /usr/bin/env -i {PATH} /run/use-panel %s
"""


class GuestOnRoot(Guest):
    """A guest that can mount a directory of the host."""

    def __init__(self, shared: Path):
        self.shared = shared
        super().__init__(STOCK)

    def _qemu(self) -> list[str]:
        return [*super()._qemu(), "-device", "virtio-9p-device,fsdev=debian,mount_tag=debian",
                "-fsdev", f"local,id=debian,path={self.shared},security_model=none"]


class Debian:
    def __init__(self, path: Path, release: str):
        self.path, self.release = path, release

    def __truediv__(self, name: str) -> Path:
        return self.path / name.lstrip("/")

    def run(self, script: str, release: str = "") -> str:
        """Run a script under qemu-user, as if that kernel, or the root's own, were running."""
        return run(TOOLS / "with-arm64", "env", "-i", PATH, f"QEMU_UNAME={release or self.release}",
                   "sh", "-c", ENTER, self.path, "sh", "-ec", script)

    def files(self) -> dict[str, str]:
        """Each path with its mode and owner, and in /etc and /boot its content."""
        found = {}
        for top, dirs, names in os.walk(self.path):
            for path in (Path(top, name) for name in dirs + names):
                name, stat = f"/{path.relative_to(self.path)}", path.lstat()
                found[name] = f"{stat.st_mode:o} {stat.st_uid}:{stat.st_gid}"
                if name.startswith(("/etc/", "/boot/")) and not path.is_symlink() \
                        and path.is_file():
                    found[name] += f" {hashlib.sha256(path.read_bytes()).hexdigest()}"
        return found

    def use_panel(self, uninstall: str) -> tuple[dict[str, str], str]:
        """Boot it with a LED&KEY module. Return the facts of use-panel, and the console."""
        guest = GuestOnRoot(self.path)
        guest.apply(overlays()["led-and-key"])
        guest.add(TOOLS / "use-panel", "use-panel")
        # All but the emulator must come from the root.
        for module in guest.root.glob("modules/*"):
            if module.stem != "aip1929-emulator":
                module.unlink()
        needed = self.run("modprobe -a --show-depends virtio_mmio 9pnet_virtio 9p")
        for index, name in enumerate(dict.fromkeys(re.findall(r"^insmod (\S+)", needed, re.M))):
            guest.add(self / name, f"boot-modules/{index:02}-{Path(name).name}")
        console = guest.output(BOOT % uninstall)
        return dict(re.findall(r"^fact (.*?): (.*)$", console, re.M)), console


@contextlib.contextmanager
def throw_away() -> Iterator[Debian]:
    """A copy of the cached root, with the kernel that the emulator is built for."""
    release = (STOCK.dir / "build").resolve().name.removeprefix("linux-headers-")
    cached = Path(run(TOOLS / "get", release).splitlines()[-1])
    work = Path(tempfile.mkdtemp(prefix="debroot-", dir=cached.parent))
    try:
        run("cp", "-a", "--reflink=auto", cached / "root", work)
        yield Debian(work / "root", release)
    finally:
        shutil.rmtree(work)
