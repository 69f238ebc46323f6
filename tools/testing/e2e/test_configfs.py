# SPDX-License-Identifier: GPL-2.0
"""The kernel's own interface for adding a panel."""

import errno
import os
import random
import subprocess

from guest.emulator import read, write
from guest.panel import CONFIGFS, load_configfs

from .rig import Added, Log, eq, fails, shows, table, test

BOARD = Added("tm1637")
TOP = f"{CONFIGFS}/display"
FILES = {
    "properties": "compatible titanmec,tm1637\nlabel display\nlinux,keymap 0x1c\nautorepeat\n",
    "gpios": "clk 27 - emulator\ndio 22 open-drain,pull-up emulator\n",
    "digits/digit@0/properties": "reg 0\nsegments 1 0 1 1 1 2 1 3 1 4 1 5 1 6\n",
    "leds/led@0,0/properties": "reg 0 0\nfunction usb\ndefault-state on\n",
}


def describe(**changes):
    load_configfs()
    for name, text in (FILES | changes).items():
        os.makedirs(os.path.dirname(f"{TOP}/{name}"), exist_ok=True)
        write(f"{TOP}/{name}", text)


@test(BOARD, bind=False)
def by_hand(panel):
    describe()
    for _ in range(2):
        write(f"{TOP}/live", 1)
    panel.find_added()["message"] = "7"
    shows(panel, "1 7")
    eq({name: read(f"{TOP}/{name}").decode() for name in FILES}, FILES)
    with fails(errno.EBUSY):
        write(f"{TOP}/gpios", "\n")
    with fails(errno.EBUSY):
        os.mkdir(f"{TOP}/more")
    for command in (f"mkdir {CONFIGFS}/x", f"echo 0 >{TOP}/live"):
        assert subprocess.run(command, shell=True, user=65534, capture_output=True).returncode

    # The panel has its own copy of the nodes.
    os.rmdir(f"{TOP}/digits/digit@0")
    panel.unbind()
    panel.bind()["message"] = "1"
    shows(panel, "1 6")
    write(f"{TOP}/live", 0)
    eq((os.path.exists(panel.path), read(f"{TOP}/live")), (False, b"0\n"))
    eq(os.listdir("/sys/kernel/software_nodes"), [], "nodes whose memory has been freed")


@test(BOARD, bind=False)
def bar_by_hand(panel):
    describe(**{"leds/led@2,1/properties": "reg 2 1 2 0 3 7\nfunction level\n"})
    write(f"{TOP}/live", 1)
    panel.find_added().set_led("level", 1)
    shows(panel, "1 0 2")
    eq(read(f"{panel.dir}::level/max_brightness"), b"3\n")


@test(Added("aip1929", chips=8), bind=False)
def the_largest_matrix(panel):
    """Its 204 columns of 5 dots fill the RAM in order, so "|" is 5 bits in the middle."""
    load_configfs()
    for x in range(204):
        os.makedirs(f"{TOP}/columns/column@{x:x}")
        write(f"{TOP}/columns/column@{x:x}/properties", f"reg {x}\ndots " + " ".join(
            "%d %d" % divmod(5 * x + y, 16) for y in range(5)))
    write(f"{TOP}/properties", "compatible wxicore,aip1929\nlabel display\n")
    write(f"{TOP}/gpios", "clk 27 - emulator\ndio 22 - emulator\n" + "".join(
        f"stb {pin} active-low emulator\n" for pin in panel.node.stb))
    write(f"{TOP}/live", 1)
    panel.find_added()["message"] = "|"
    eq((panel["num_chars"], panel.emu.ram()), (b"51\n", (31 << 5 * 101).to_bytes(128, "little")))


@table({"an LED": (BOARD, "leds/led@0,0", "disabled", "0 7"),
        "all LEDs": (BOARD, "leds", "fail", "0 7"),
        "okay": (BOARD, "leds/led@0,0", "okay", "1 7"),
        "a digit": (BOARD, "digits/digit@1", "disabled", "1 7")}, bind=False)
def status_is_as_in_a_tree(panel, folder, status, ram):
    name = f"{folder}/properties"
    describe(**{name: f"{FILES.get(name, '')}status {status}\n"})
    write(f"{TOP}/live", 1)
    panel.find_added()["message"] = "7"
    shows(panel, ram)
    eq(os.path.exists(f"{panel.dir}::usb"), ram == "1 7")


@table({
    "disabled": (BOARD, {"properties": FILES["properties"] + "status disabled"}, errno.ENODEV, 0),
    "no chip": (BOARD, {"properties": "label x"}, errno.ENODEV),
    "a range": (BOARD, {"properties": FILES["properties"] + "max-brightness 9"}, errno.EINVAL),
    "no pin": (BOARD, {"gpios": "clk 27 - emulator"}, errno.ENOENT),
    "a busy pin": (BOARD, {"gpios": "clk 4 - emulator\ndio 2 - emulator"}, errno.EBUSY),
    "STB": (BOARD, {"gpios": FILES["gpios"] + "stb 1 - emulator"}, errno.EINVAL),
}, bind=False)
def returns_the_probes_error(panel, changes, error, messages=1):
    describe(**changes)
    with fails(error):
        write(f"{TOP}/live", 1)
    eq((len(Log.refusal()), read(f"{TOP}/live")), (messages, b"0\n"))


@test(BOARD, bind=False)
def limits(panel):
    describe()
    for name, text, error in (
            ("properties", "a 1\n" * 21, errno.E2BIG), ("properties", "label " * 680, errno.E2BIG),
            ("properties", "reg x", errno.EINVAL), ("properties", "reg 1\0x", errno.EINVAL),
            ("gpios", "clk 65535 - x", errno.EINVAL), ("gpios", "clk 1 up x", errno.EINVAL),
            ("gpios", "clk 1 -", errno.EINVAL), ("gpios", "a 1 - x\n" * 21, errno.E2BIG)):
        with fails(error):
            write(f"{TOP}/{name}", text)
        eq(read(f"{TOP}/{name}").decode(), FILES[name])

    for folder, room in ((f"{TOP}/leds/led@0,0", 0), (TOP, 1200 - 5), (CONFIGFS, 32 - 1)):
        for number in range(room):
            os.mkdir(f"{folder}/{number}")
        with fails(errno.ENOSPC):
            os.mkdir(f"{folder}/last")


@test(BOARD, bind=False)
def random_properties(panel):
    """A number where the kernel wants a string must not become a pointer."""
    rng = random.Random(1)
    names = ("label function default-state linux,default-trigger color reg segments clk-gpios "
             "stb-gpios vdd-supply linux,keymap tm16xx,digits compatible status").split()
    results = set()
    for _ in range(150):
        name = rng.choice([name for name in FILES if name != "gpios"])
        numbers = "".join(f" {rng.choice((0, 1, 7, 2**32 - 1))}" for _ in range(rng.randrange(5)))
        describe(**{name: f"{rng.choice(names)}{numbers}\n{FILES[name]}"})
        try:
            write(f"{TOP}/live", 1)
            write(f"{TOP}/live", 0)
            results.add(0)
        except OSError as error:
            results.add(error.errno)
        Log.take()
    assert {0, errno.EINVAL} <= results, results
