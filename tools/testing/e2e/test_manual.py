# SPDX-License-Identifier: GPL-2.0
"""The overlays and programs that the README and the manual print."""

import contextlib
import subprocess
import time

from guest.panel import settle

from .datasheet import figures
from .rig import Shipped, eq, grids, shows, test
from .test_overlays import LED_AND_KEY

README = Shipped("README", "aip1968")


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


@test(README)
def readme(panel):
    subprocess.run(["sh", "-e", "/examples/README.sh"], check=True)
    settle()
    shows(panel, "5b 86 6d 63 39")
    eq(panel["brightness"], b"3\n")


@test(Shipped("common-cathode", "aip1968"))
def common_cathode(panel):
    panel["message"] = "4.2"
    shows(panel, "e6 5b 1")
    with panel.keys() as keys:
        for pins, code in (((1, 1), 103), ((2, 3), 108)):
            panel.emu("key", 0, *pins, 1)
            eq([key.code for key in keys.report()], [code])


@test(Shipped("common-anode", "aip1929a"))
def common_anode(panel):
    panel["message"] = "4.2"
    shows(panel, "2 3 1 2 2 1 3 1")


@test(LED_AND_KEY)
def clock(panel):
    time.clock_settime(time.CLOCK_REALTIME, 86400 + 12 * 3600 + 34 * 60 + 57)
    with running("/examples/clock.sh"):
        for minute in ("34", "35"):
            wait_for(lambda: panel.emu.ram() == grids(f"6 5b 48 {figures(minute)}", 16))


@test(LED_AND_KEY)
def thermometer(panel):
    with open("/tmp/temp", "w") as file:
        file.write("-3460\n")
    subprocess.run(["/examples/thermometer", "/tmp/temp", panel.chardev], check=True)
    settle()
    shows(panel, "40 cf 6d 63 39")


@test(LED_AND_KEY)
def key_reader(panel):
    with running("python3", "/examples/keys.py") as process:
        wait_for(lambda: panel.emu.state()["frames"] > 2)
        panel.emu("key", 0, 3, 3, 1)
        eq(process.stdout.readline(), b"key 705\n")
