# SPDX-License-Identifier: GPL-2.0
"""A title that scrolls on a router's 27 x 5 dots: by the driver, and by whole-frames.c."""

import glob
import os
import re
import subprocess
import time
from typing import NamedTuple

from guest.emulator import CLK, DIO, STB, Emulator, read, write
from guest.panel import DRIVER, settle

from .cost import instructions, median, own_bytes
from .traffic import least_bytes

TITLE = "Now playing: Blue in Green - Miles Davis"
PANEL = "/sys/class/leds/display"
COLUMNS, ROWS, RAM = 27, 5, 14
# Four refreshes, and the title goes round at least once.
SECONDS = 20
# The frames of one step follow each other at once.
PAUSE_NS = 1_000_000
ROW = "{:26}" + "{:>10}" * 6


class Run(NamedTuple):
    pictures: list[bytes]
    step_ms: float
    clocks: float
    calls: float
    busy_ns: float


def busy_ns() -> int:
    """The time that the only CPU has not been idle, so with interrupts and kernel threads."""
    text = read("/proc/timer_list").decode()
    [now], [idle] = (re.findall(rf"{name} +(\d+) nsecs", text)
                     for name in ("now at", "idle_sleeptime *:"))
    return int(now) - int(idle)


def busy_while_we_sleep() -> int:
    start = busy_ns()
    time.sleep(SECONDS)
    return busy_ns() - start


def columns(ram: bytes) -> list[int]:
    return [int.from_bytes(ram[column // 2 * 2:][:2], "little") >> column % 2 * ROWS & 31
            for column in range(COLUMNS)]


def watch(emu: Emulator, at_rest: int) -> Run:
    """Measure whatever scrolls, and check that the chips show it moving a column at a time."""
    # Begin between two steps.
    frames = emu.state()["frames"]
    while emu.state()["frames"] == frames:
        time.sleep(0.005)
    time.sleep(0.02)
    chips = [bytes.fromhex(chip["ram"])[:RAM] for chip in emu.state()["chips"]]
    emu("clear")
    busy = busy_while_we_sleep() - at_rest
    state, log = emu.state(), emu.frames()
    assert not state["breaches"], state["breaches"]
    assert all(chip["on"] and chip["mode"] == 3 for chip in state["chips"]), state

    pictures, times = [b"".join(chips)], []
    for frame, following in zip(log, log[1:]):
        chips[frame.chip] = frame.ram[:RAM]
        if following.start - frame.end > PAUSE_NS and b"".join(chips) != pictures[-1]:
            pictures.append(b"".join(chips))
            times.append(frame.end)
    for before, after in zip(pictures, pictures[1:]):
        assert columns(before)[1:] == columns(after)[:-1], (before, after)

    step_ms = (times[-1] - times[0]) / (len(times) - 1) / 1e6
    steps = SECONDS * 1000 / step_ms
    return Run(pictures, step_ms, state["clocks"] / steps, state["calls"] / steps, busy / steps)


def one_round(pictures: list[bytes]) -> list[bytes]:
    return pictures[:pictures.index(pictures[0], COLUMNS)]


def floor(before: bytes, after: bytes) -> int:
    return 8 * (least_bytes(before[:RAM], after[:RAM]) + least_bytes(before[RAM:], after[RAM:]))


def clocks_of_a_round(emu: Emulator, steps: int) -> tuple[float, float]:
    """Step by hand with the refresh off. Return the clocks of a step, and their floor."""
    write(f"{PANEL}/refresh_ms", 0)
    rams = []
    for step in range(steps + 1):
        # Setting the period makes a step.
        write(f"{PANEL}/scroll_step_ms", 10000)
        settle()
        rams.append(b"".join(bytes.fromhex(chip["ram"])[:RAM] for chip in emu.state()["chips"]))
        if not step:
            emu("clear")
    assert rams[0] == rams[-1] != rams[1]
    return emu.state()["clocks"] / steps, sum(map(floor, rams, rams[1:])) / steps


def long_texts() -> None:
    """No character is wider than a W."""
    print("Bytes of text on the matrix   KiB kept   instructions for a scroll step")
    for size in (400, 4095):
        kept = own_bytes(f"{PANEL}/message", ["W" * size])
        # Setting the period makes a step, in the writer's own time.
        step = median(instructions(f"{PANEL}/scroll_step_ms", [b"10000"] * 21))
        print(f"{size:27}{kept / 1024:11.1f}{step:33}")


def by_the_program(emu: Emulator, pictures: list[bytes], step_ms: float, at_rest: int) -> Run:
    [chip] = glob.glob("/sys/bus/platform/devices/emulator/gpiochip*")
    emu.board("tm1628", STB[:2])
    command = [f"/dev/{os.path.basename(chip)}", CLK, DIO, *STB[:2], round(step_ms)]
    with subprocess.Popen(["whole-frames", *map(str, command)], stdin=subprocess.PIPE) as process:
        try:
            assert process.stdin
            process.stdin.write(b"".join(pictures))
            process.stdin.close()
            time.sleep(1)
            return watch(emu, at_rest)
        finally:
            process.terminate()


def title() -> None:
    emu = Emulator()
    emu.board("tm1628", STB[:2])
    # The kernel is still tidying up after its boot during the first of these.
    at_rest = min(busy_while_we_sleep() for _ in range(2))
    write(f"{DRIVER}/bind", "display")
    write(f"{PANEL}/message", TITLE)
    time.sleep(2)
    ours = watch(emu, at_rest)
    pictures = one_round(ours.pictures)
    clocks, least = clocks_of_a_round(emu, len(pictures))
    assert clocks == least, (clocks, least)
    long_texts()
    write(f"{DRIVER}/unbind", "display")

    theirs = by_the_program(emu, pictures, ours.step_ms, at_rest)
    assert set(theirs.pictures) == set(pictures)

    print(f"A title of {len(pictures)} columns on 27 x 5 dots, with the refresh off: "
          f"{clocks:.1f} clocks a step, and the floor is {least:.1f}")
    print(ROW.format("For each step", "ms", "clocks", "calls", "CPU us", "% of core", "ratio"))
    for name, run in (("the driver", ours), ("whole frames from C", theirs)):
        print(ROW.format(name, f"{run.step_ms:.1f}", f"{run.clocks:.1f}", f"{run.calls:.0f}",
                         f"{run.busy_ns / 1000:.0f}", f"{run.busy_ns / run.step_ms / 1e4:.2f}",
                         f"{run.busy_ns / theirs.busy_ns:.2f}"))
    print(f"The system at rest, which is taken off: {at_rest / SECONDS / 1e7:.3f}% of a core")
