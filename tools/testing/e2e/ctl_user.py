# SPDX-License-Identifier: GPL-2.0
"""Running aip1929ctl, and a user who answers `map` by looking at the emulated panel."""

import contextlib
import copy
import json
import os
import re
import select
import struct
import subprocess
import time

from guest.emulator import CLK, DIO, read
from guest.panel import Panel, settle, unbind_all

from .datasheet import CHIPS, FIGURES, I2C, TWO_WIRE
from .rig import control, eq

ALL_CHIPS = CHIPS | TWO_WIRE | I2C
SEVEN = "a b c d e f g".split()
FOURTEEN = "a b c d e f g1 g2 h i j k l m".split()
# What the user calls a key, and the code that it must get; a plain button's is its number
KEY_NAMES = (("y", 0x2c0), ("KEY_ENTER", 28), ("y", 0x2c2), ("code 240", 240), ("7", 8))

GLIBC = ("aip1929ctl",)
MUSL = ("aip1929ctl-musl",)
PROMPT = re.compile(r"(\?|\]) $|on the panel\.\n$")

# Bit n is the nth segment. The user reads a shape as these characters and no others.
LETTERS = {"A": 0x77, "C": 0x39, "E": 0x79, "F": 0x71, "H": 0x76, "L": 0x38, "P": 0x73, "U": 0x3e}
FONT7 = {"_": 0, **dict(zip("0123456789", FIGURES)), **LETTERS}
FONT14 = {**{char: shape | (shape & 0x40) << 1 for char, shape in FONT7.items()},
          "K": 0x2470, "M": 0x0536, "N": 0x2136, "T": 0x1201, "X": 0x2d00, "Y": 0x1500,
          "Z": 0x0c09}


def ctl(*args, tool=GLIBC, stdin="", **more):
    return subprocess.run([*tool, *args], input=stdin, text=True, capture_output=True,
                          timeout=600, **more)


def start(*args, tool=GLIBC):
    """In a process group of its own, as a terminal would have it."""
    return subprocess.Popen([*tool, *args], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                            stderr=subprocess.PIPE, bufsize=0, process_group=0)


def pins_of(node):
    """add's words for a board's pins"""
    pins = {**{f"stb{n + 1}" if n else "stb": pin for n, pin in enumerate(node.stb)},
            "clk": CLK, "dio": DIO, **({"dout": node.dout} if node.dout != DIO else {})}
    return [f"{key}={node.emulator}:{pin}" for key, pin in pins.items()]


def add(panel, *words):
    says(ctl("add", *words), 0)
    return panel.find_added()


def off_its_bus(panel):
    """The same board, with fresh chips and nothing bound."""
    unbind_all()
    node = copy.copy(panel.node)
    node.kind = "gpio" if node.stb else "two-wire"
    return Panel(node)


def says(done, status, *words):
    text = done.stdout + done.stderr
    eq(done.returncode, status, text)
    assert all(word in text for word in words), text


@contextlib.contextmanager
def clock(panel, now, *args, tool=GLIBC, errors=""):
    """Run `clock` from this time of day. It must end at once and well on SIGTERM."""
    hours, minutes, seconds = map(float, now.split(":"))
    time.clock_settime(time.CLOCK_REALTIME, 3600 * hours + 60 * minutes + seconds)
    with start("clock", *args, panel.node.name, tool=tool) as process:
        try:
            time.sleep(1.5)
            yield process
        finally:
            process.terminate()
        # The pipes close only once its children have gone too.
        output, said = process.communicate(timeout=2)
        eq((process.returncode, output), (0, b""), said)
        assert said.decode().count(errors) == 1 if errors else not said, said
    time.sleep(0.05)


@contextlib.contextmanager
def mocked(directory, files):
    """Cover a directory with one that holds these files."""
    subprocess.run(["mount", "-t", "tmpfs", "none", directory], check=True)
    try:
        for name, text in files.items():
            os.makedirs(os.path.dirname(f"{directory}/{name}"), exist_ok=True)
            with open(f"{directory}/{name}", "w") as file:
                file.write(text)
        yield
    finally:
        subprocess.run(["umount", directory], check=True)


def wakes(process):
    return int(read(f"/proc/{process.pid}/status").split(b"\nvoluntary_ctxt_switches:")[1]
               .split()[0])


def set_zone(hours):
    """As timedatectl does, with a file in the format of tzfile(5)."""
    block = b"TZif2" + bytes(31) + struct.pack(">IIiBB", 1, 4, 3600 * hours, 0, 0) + b"ABC\0"
    with open("/etc/new", "wb") as file:
        file.write(2 * block + b"\nABC%d\n" % -hours)
    os.rename("/etc/new", "/etc/localtime")


def trigger(panel, function):
    return re.search(r"\[(.*)]", read(f"{panel.dir}::{function}/trigger").decode())[1]


def lit(panel):
    """The pairs that give light."""
    settle()
    found, model = set(), ALL_CHIPS[panel.node.model]
    for index, chip in enumerate(panel.emu.state()["chips"]):
        ram = bytes.fromhex(chip["ram"])
        bits = int.from_bytes(ram, "little") if chip["on"] else 0
        grids = model.grids(None if None in model.modes else chip["mode"])
        found |= {(index * len(ram) // 2 + bit // 16, bit % 16)
                  for bit in range(16 * grids) if bits >> bit & 1}
    return found


def walk(panel, tool=GLIBC):
    """Each step of `test`: its words, what is lit, and the display control command."""
    with start("test", "--delay", "0.3", panel.node.name, tool=tool) as process:
        steps = [(line.decode().strip(), lit(panel), control(panel)[0]) for line in process.stdout]
        eq((process.wait(), process.stderr.read()), (0, b""))
    return steps


def segment_steps(wiring, names, command):
    return [(f"digit {number}, {name}: <{pair[0]} {pair[1]}>", {pair}, command)
            for number, digit in enumerate(wiring, 1)
            for pair, name in zip(digit, [*names, "point"]) if pair]


def hand_over(node, overlay):
    """Give the host an overlay for the next boot."""
    print("overlay", json.dumps([node.device, [overlay, node.in_the_board()]]))


class User:
    """Answers from what is lit. `slips` maps a true answer to those to give first."""

    def __init__(self, panel, tool=GLIBC, slips=None):
        self.panel, self.node = panel, panel.node
        self.slips = dict(slips or {})
        self.queue = []
        self.keys = 0
        self.questions = 0
        self.transcript = ""
        self.process = start("map", self.node.name, tool=tool)

    def prompt(self):
        """What the tool says up to its next question; nothing once it has ended."""
        text = ""
        while not PROMPT.search(text):
            assert select.select([self.process.stderr], [], [], 600)[0], self.transcript + text
            more = os.read(self.process.stderr.fileno(), 4096).decode()
            self.transcript += more
            if not more:
                return ""
            text += more
        return text

    def say(self, answer):
        self.transcript += f"{answer}\n"
        self.process.stdin.write(f"{answer}\n".encode())

    def sees(self):
        return {self.node.parts[pair] for pair in lit(self.panel) if pair in self.node.parts}

    def compare(self, picture):
        font = FONT14 if self.node.segments == FOURTEEN else FONT7
        promised = set()
        for number, word in enumerate(picture.split(), 1):
            shape = font[word[0]] | word.endswith(".") << len(self.node.segments)
            promised |= {f"{number}{name}" for n, name in enumerate([*self.node.segments, "p"])
                         if shape >> n & 1}
        differences = promised ^ self.sees()
        wrong = {re.match(r"\d*", part)[0] for part in differences} - {""}
        return " ".join(sorted(wrong)) or ("n" if differences else "y")

    def truth(self, question):
        if "How many digits" in question:
            return len(self.node.wiring)
        if "14 or 16" in question:
            return len(self.node.segments)
        if "anything lit" in question:
            return "y" if self.sees() else "n"
        if "What is lit" in question:
            eq(len(lit(self.panel)), 1, "bits lit")
            return (self.sees() or {"n"}).pop()
        if picture := re.search(r'show just "(.*)"', question):
            return self.compare(picture[1])
        if "Store this wiring" in question:
            return "y"
        if "What now" in question:
            return "mode" if "mode" in question else "keep"
        assert question.startswith(f"Key {self.keys + 1}:"), self.transcript
        return KEY_NAMES[self.keys][0] if self.keys < len(self.node.switches) else "n"

    def press(self, switch):
        self.panel.emu("key", *switch, 1)
        # Long enough for the slowest scan, a TM1650's
        time.sleep(0.3)
        self.panel.emu("key", *switch, 0)

    def answer(self, question):
        if question.startswith("Press"):
            self.press(self.node.switches[self.keys])
            self.keys += 1
            return
        self.questions += not question.startswith("Key")
        if not self.queue:
            truth = str(self.truth(question))
            self.queue = list(self.slips.pop(truth, [truth]))
        self.say(self.queue.pop(0))

    def answer_until(self, words):
        while text := self.prompt():
            question = text.splitlines()[-1]
            if words and words in question:
                return
            assert self.questions < 150, self.transcript[:3000]
            self.answer(question)
        assert not words, self.transcript

    def finish(self, status=0):
        """Answer all questions, and return the overlay."""
        self.answer_until("")
        overlay = self.process.stdout.read().decode()
        eq(self.process.wait(), status, self.transcript[-2000:])
        eq(self.slips, {}, "slips that were never made")
        return overlay
