# SPDX-License-Identifier: GPL-2.0
"""/dev/auxdisplay/NAME."""

import errno
import os
import select
import time

from guest.emulator import read, write
from guest.node import Node
from guest.panel import settle

from .rig import eq, fails, shows, table, test

NODE = Node("aip1929")


@test(NODE)
def each_write_replaces(panel):
    with open(panel.chardev, "r+b", buffering=0) as file:
        for text in (b"1111", b"22"):
            file.write(text)
            eq([file.read(1), file.read(9), file.read(9)], [text[:1], text[1:] + b"\n", b""])
        panel["message"] = "3"
        file.seek(0)
        eq(file.read(9), b"3\n")
        eq(os.writev(file.fileno(), [b"1", b"7\n"]), 3)
        settle()
        shows(panel, "6 7")
        file.write(b"")
    eq(panel["message"], b"\n")


@table({"LF": (NODE, [b"12", b"\n"], "6 5b"), "CRLF": (NODE, [b"12", b"\r\n"], "6 5b"),
        "empty, then CR": (NODE, [b"12", b"", b"\r"], "6 5b"),
        "after a whole line": (NODE, [b"12\n", b"\n"], ""),
        "two line ends": (NODE, [b"12", b"\n\n"], ""),
        "late": (NODE, [b"12", 0.06, b"\n"], ""),
        "just in time": (NODE, [b"12", 0.03, b"\n"], "6 5b")})
def line_end_by_itself(panel, steps, ram):
    with open(panel.chardev, "wb", buffering=0) as file:
        for step in steps:
            if isinstance(step, bytes):
                eq(file.write(step), len(step))
            else:
                time.sleep(step)
    settle()
    shows(panel, ram)


@test(NODE)
def line_end_on_another_file(panel):
    with open(panel.chardev, "wb", buffering=0) as file:
        file.write(b"12")
        write(panel.chardev, "\n")
    settle()
    shows(panel, "")


@test(NODE)
def unbuffered_print(panel):
    eq(os.system(f"python3 -u -c 'print(12)' > {panel.chardev}"), 0)
    settle()
    shows(panel, "6 5b")


@test(NODE)
def open_across_unbind(panel):
    with open(panel.chardev, "r+b", buffering=0) as file:
        file.write(b"a text that scrolls")
        panel.unbind()
        panel.bind()
        with fails(errno.ENODEV):
            file.write(b"1")
        with fails(errno.ENODEV):
            file.read(1)
    eq(read(panel.chardev), b"\n")


@table({
    "Unix": (NODE, "21.5°C\n".encode()),
    "no newline": (NODE, "21.5°C".encode()),
    "Notepad": (NODE, "21.5°C\r\n".encode("utf-8-sig")),
    "Latin-1": (NODE, "21.5°C\r\n".encode("latin-1")),
    "UTF-16": (NODE, "21.5°C\r\n".encode("utf-16")),
    "old Mac": (NODE, "1\r21.5°C\r".encode()),
    "empty lines": (NODE, "\n21.5℃\n\n  \n".encode()),
    "log": (NODE, "Küche\r\n20.0°C\r\n21,5°C\r\n".encode("utf-8-sig")),
    "two files joined": (NODE, "1\r\n".encode("utf-8-sig") + "21.5°C\r\n".encode("utf-8-sig")),
})
def cat(panel, content):
    with open("/tmp/text", "wb") as file:
        file.write(content)
    eq(os.system(f"cat /tmp/text > {panel.chardev}"), 0)
    settle()
    shows(panel, "5b 86 6d 63 39")


@test(NODE)
def cat_of_too_much(panel):
    write(panel.chardev, "1")
    with open("/tmp/text", "wb") as file:
        file.write(b"2" * 5000)
    assert os.system(f"cat /tmp/text > {panel.chardev} 2>/dev/null")
    eq(panel["message"], b"1\n")


@test(Node("aip1616"))
def poll_tells_of_each_write(panel):
    with open(f"{panel.dir}/message", "rb", buffering=0) as file:
        for path in (f"{panel.dir}/message", f"{panel.linedisp}/message", panel.chardev):
            os.pread(file.fileno(), 99, 0)
            eq(select.select([], [], [file], 0.1)[2], [])
            write(path, "same")
            eq(select.select([], [], [file], 0)[2], [file], path)
