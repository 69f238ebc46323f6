# SPDX-License-Identifier: GPL-2.0
"""The overlays and programs that the README and the manual print."""

import subprocess

from guest.panel import settle

from .programs import PROGRAMS
from .rig import Shipped, eq, shows, table, test
from .test_overlays import LED_AND_KEY

README = Shipped("README", "aip1968")


@test(README)
def readme(panel):
    subprocess.run(["sh", "-e", "/examples/README.sh"], check=True)
    settle()
    shows(panel, "5b 6 63 39")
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


@table({program.__name__: (LED_AND_KEY, program) for program in PROGRAMS})
def example(panel, program):
    program(panel, "/examples")
