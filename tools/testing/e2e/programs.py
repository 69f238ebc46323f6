# SPDX-License-Identifier: GPL-2.0
"""Running the example programs of a folder on a LED&KEY module."""

import contextlib
import subprocess
import time

from guest.panel import settle

from .datasheet import figures
from .rig import eq, grids, shows


@contextlib.contextmanager
def running(*command):
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition):
    for _ in range(200):
        if condition():
            return
        settle()
    raise AssertionError("waited in vain")


def clock(panel, examples):
    time.clock_settime(time.CLOCK_REALTIME, 86400 + 12 * 3600 + 34 * 60 + 57)
    with running(f"{examples}/clock.sh"):
        for minute in ("34", "35"):
            wait_for(lambda: panel.emu.ram() == grids(f"6 db {figures(minute)}", 16))


def thermometer(panel, examples):
    with open("/tmp/temp", "w") as file:
        file.write("-3460\n")
    subprocess.run([f"{examples}/thermometer", "/tmp/temp", panel.chardev], check=True)
    settle()
    shows(panel, "40 cf 6d 63 39" if examples in ("/first", "/second") else "40 4f 63 39")


def key_reader(panel, examples):
    with running("python3", f"{examples}/keys.py") as process:
        wait_for(lambda: panel.emu.state()["frames"] > 2)
        panel.emu("key", 0, 3, 3, 1)
        eq(process.stdout.readline(), b"key 705\n")


PROGRAMS = (clock, thermometer, key_reader)
