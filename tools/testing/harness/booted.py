# SPDX-License-Identifier: GPL-2.0
"""Booting a root that has the driver installed, with systemd, and using a panel in it."""

import re
import shlex
from collections.abc import Iterator
from pathlib import Path

from .compare import same
from .debroot import TOOLS, Debian
from .guest import Guest
from .host import run, silent
from .kernel import STOCK, overlays
from .results import Result
from .tool import build_tool, install

# No quoting in a udev rule survives it.
LABEL = "it's on air"
OPTIONS = (" systemd.unit=use-panel.service systemd.getty_auto=no systemd.show_status=no"
           " systemd.mask=serial-getty@ttyAMA0.service systemd.mask=getty-static.service")
# The root less its tools for x86-64 and for building; then arm64's programs, which replace its own.
# DKMS's record stays behind, as DKMS takes minutes in an emulated CPU.
PACK = r"""
pack() { find . -regextype egrep -regex "\./($1)" -prune -o -print | cpio --quiet -o -H newc; }
cd "$0"
pack 'usr/(lib/(x86_64|gcc|linux-kbuild).*|libexec/gcc|(bin/)?(aarch64|x86_64)-linux-gnu.*|'\
'include|local/sbin|src/linux.*|share/(doc|man|perl))|current|released|small|'\
'var/lib/(dkms/aip1929|apt)|var/cache/apt|[a-z]+/\.git' >"$2"
cd "$1"
pack 'usr/share|[^u].*' >>"$2"
"""
EMULATOR = "aip1929_emulator"
EXPECTED = {
    "loaded before udev": EMULATOR,
    "loaded by modalias": f"aip1929 {EMULATOR}",
    "text by the char device": "06005b00".ljust(32, "0"),
    "text by sysfs": "4f006600".ljust(32, "0"),
    "indicator": "4f016600".ljust(32, "0"),
    "brightness": str(0x8a),
    "status of the tool": "0",
    "key": f"1 {0x2c0} 1",
    "owner of the keys": "input 660",
    "no joystick": "input event js",
    "a stranger reads keys": "",
    "a stranger writes": "",
    "a member writes":
        f"brightness display_ram {LABEL} map_seg7 message refresh_ms scroll_step_ms trigger",
    "a member writes in linedisp": "map_seg7 message scroll_step_ms",
    "a trigger's file": "70",
    "clock at boot": "0 inactive",
    "time by the clock": "06 5b 48 4f 66 00 00 00",
    "time after an unbind and a bind": "5b 4f 48 6d 7f 00 00 00",
    "clock after that": "0 active /etc/systemd/system/multi-user.target.wants",
    "loaded before uninstalling": f"aip1929 {EMULATOR} aip1929_i2c aip1929_spi",
    "loaded after uninstalling": EMULATOR,
    "clock after uninstalling": "0 inactive",
    **{f"{way}: {name}": value for way, prefix in (("package", "/usr"), ("make", "/usr/local"))
       for name, value in {
           "time before the upgrade": "00 6f 48 3f 07 00 00 00",
           "time after the upgrade": "06 3f 48 66 06 00 00 00",
           "clock after the upgrade":
               f"0 active /etc/systemd/system/multi-user.target.wants {prefix}/bin/aip1929ctl",
    }.items()},
    "errors of the clocks": "",
}


def use_panel(debian: Debian, arm64: Path, release: str, uninstall: str) -> Iterator[Result]:
    """The guest has a copy of the root in RAM, so the root stays as it is."""
    guest = Guest(STOCK)
    guest.options += OPTIONS
    guest.base = guest.dir / "root.cpio"
    run("sh", "-ec", PACK, debian.path, arm64, guest.base)
    guest.apply(overlays()["led-and-key"])
    silent("fdtput", "-ts", guest.dtb, "/display", "label", LABEL)
    # All but the emulator must come from the root.
    for module in guest.root.glob("modules/*"):
        if module.stem != "aip1929-emulator":
            module.unlink()
    for script in ("init", "facts.sh", "use-panel", "upgrade"):
        guest.add(TOOLS / script, script)
    for name in ("cc", "cpp", "dtc", "dkms"):
        guest.add(TOOLS / "compiler", f"usr/local/sbin/{name}")
    guest.add(build_tool("arm64"), "cross-built-tool")
    install(guest)
    guest.add(TOOLS / "use-panel.service", "etc/systemd/system/use-panel.service")

    console = guest.output(f"/use-panel {shlex.quote(LABEL)} {uninstall}; /upgrade")
    facts = dict(re.findall(r"^fact (.*?): (.*)$", console, re.M))
    file = f"/lib/modules/{release}/updates/dkms/aip1929.ko.xz"
    for name, value in {**EXPECTED, "module file": file}.items():
        why = same(facts.get(name), value)
        yield name, why and f"{why}\n{console}"
        # Once is enough.
        console = "" if why else console
