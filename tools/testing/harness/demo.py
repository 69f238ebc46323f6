# SPDX-License-Identifier: GPL-2.0
"""`make demo`: python3 -m harness.demo [PANEL]."""

import shutil
import sys

from guest.node import pi_controller

from . import dtparams
from .guest import MAIN_EMULATOR, Guest
from .host import ROOT, Failure, as_command, need, silent
from .kernel import COMPILERS, STOCK, Kernel, for_a_pi, overlays
from .tool import install

PI = 'compatible = "raspberrypi,4-model-b"; }; / {'
DEFAULT = "led-and-key"
BUSES = {"led-and-key-spi": pi_controller("spi", "spi"), "tm1650": pi_controller("i2c", "i2c")}


def demo_guest(kernel: Kernel, panel: str) -> Guest:
    guest = Guest(kernel, PI + MAIN_EMULATOR + BUSES.get(panel, ""), real_time=True)
    guest.options += " loglevel=0"
    # The node is only there for the drawing, which must know the board's wiring.
    guest.apply(overlays()[panel])
    [path] = [path for path, node in dtparams.load(guest.dtb).walk()
              if node.name.startswith("display")]
    silent("fdtput", "-ts", guest.dtb, path, "status", "disabled")
    (guest.root / "panel").write_text(panel)
    guest.add_python("guest", "../demo")
    guest.add(ROOT / "tools/demo/press", "usr/bin/press")
    install(guest)
    return guest


def demo(panel: str) -> None:
    panels = sorted(path.stem for path in ROOT.glob("dts/*.dts") if for_a_pi(path.stem))
    if panel not in panels:
        raise Failure(f"there is no panel {panel!r}; PANEL= takes {', '.join(panels)}")

    need("xz-utils", "make", "perl", "cpp", "cpio", "libelf1", COMPILERS[STOCK.arch],
         "device-tree-compiler", "qemu-system-arm", "libc6-dev-arm64-cross")
    print("==> Building the driver, its tool and the chip emulator", flush=True)
    guest = demo_guest(STOCK, panel)
    print(f"==> Booting Debian's arm64 kernel in QEMU, with an emulated {panel}", flush=True)
    if sys.stdin.isatty() and sys.stdout.isatty():
        size = shutil.get_terminal_size()
        guest.interact(f"python3 -m demo {size.lines} {size.columns}")
    else:
        for line in guest.lines("python3 -m demo"):
            print(line, flush=True)


if __name__ == "__main__":
    as_command(lambda: demo("".join(sys.argv[1:]) or DEFAULT))
