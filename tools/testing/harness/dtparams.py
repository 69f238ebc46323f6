# SPDX-License-Identifier: GPL-2.0
"""Applying an overlay with parameters, as a Raspberry Pi's dtoverlay= does.

A parameter is a property of /__overrides__ that lists targets, each a phandle
and a string. "PROPERTY:OFFSET" sets the 32-bit cell at that byte, "PROPERTY"
sets a string, and either creates what is missing. The string "name" renames
the node. With the phandle 0, "+N" wakes the dormant fragment N, and "=N" does if
the value is true. The Pi knows further forms, which are refused here.
"""

import dataclasses
import re
import struct
from collections.abc import Iterator
from pathlib import Path

from .host import Failure, silent

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


@dataclasses.dataclass
class Node:
    name: str
    properties: dict[str, bytes] = dataclasses.field(default_factory=dict)
    children: list["Node"] = dataclasses.field(default_factory=list)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def __getitem__(self, path: str) -> "Node":
        return dict(self.walk())[path]

    def source(self) -> str:
        parts = [f"{name} = [{value.hex()}];" for name, value in self.properties.items()]
        parts += [child.source() for child in self.children]
        return f"{self.name or '/'} {{ {' '.join(parts)} }};"


def load(path: Path) -> Node:
    """Read a flattened tree."""
    blob = path.read_bytes()
    at, strings = struct.unpack_from(">II", blob, 8)

    def text(start: int) -> bytes:
        return blob[start:blob.index(0, start)]

    stack = [Node("")]
    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            stack.append(Node(text(at).decode()))
            stack[-2].children.append(stack[-1])
            at += len(text(at)) + 1
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            stack[-1].properties[text(strings + name).decode()] = blob[at + 8:at + 8 + size]
            at += 8 + size
        elif token == END_NODE:
            stack.pop()
        at += -at % 4
    return stack[0].children[0]


def rename(overlay: Node, path: str, name: str) -> None:
    """Rename a node, also where the overlay's tables of references have its path."""
    new = f"{path.rpartition('/')[0]}/{name}"
    nodes = dict(overlay.walk())
    for twin in (path, f"/__local_fixups__{path}"):
        if twin in nodes:
            nodes[twin].name = name
    fixups = nodes["/__fixups__"].properties
    for symbol, places in fixups.items():
        fixups[symbol] = re.sub(re.escape(path.encode()) + rb"(?=[:/])", new.encode(), places)


def set_parameter(overlay: Node, parameter: str, value: str) -> None:
    targets = overlay["/__overrides__"].properties.get(parameter)
    if targets is None:
        raise Failure(f"unknown parameter {parameter}")
    for phandle, target in re.findall(rb"(.{4})([^\0]*)\0", targets, re.S):
        if phandle == bytes(4) and re.fullmatch(rb"[+=]\d+", target):
            if target[:1] == b"+" or value == "on":
                rename(overlay, f"/fragment@{int(target[1:])}/__dormant__", "__overlay__")
            continue
        [(path, node)] = [(path, node) for path, node in overlay.walk()
                          if node.properties.get("phandle") == phandle]
        form = re.fullmatch(r"([\w,-]+)(?::(\d+))?", target.decode())
        if not form or form[1] in ("reg", "status", "bootargs"):
            raise Failure(f"{parameter}: the form of {target!r} is not implemented")
        if form[2]:
            offset = int(form[2])
            old = node.properties.get(form[1], b"").ljust(offset + 4, b"\0")
            node.properties[form[1]] = (old[:offset] + struct.pack(">I", int(value, 0))
                                        + old[offset + 4:])
        elif form[1] == "name":
            rename(overlay, path, value)
        else:
            node.properties[form[1]] = value.encode() + b"\0"


def with_parameters(overlay: Path, changed: Path, *assignments: str) -> Path:
    """Each is PARAMETER=VALUE, or a PARAMETER that is switched on."""
    root = load(overlay)
    for assignment in assignments:
        parameter, _, value = assignment.partition("=")
        set_parameter(root, parameter, value or "on")
    silent("dtc", "-q", "-O", "dtb", "-o", changed, stdin=f"/dts-v1/;\n{root.source()}")
    return changed


def apply(tree: Path, overlay: Path, *assignments: str) -> None:
    """Change the file `tree` by an overlay and its parameters."""
    changed = with_parameters(overlay, tree.with_suffix(".dtbo"), *assignments)
    silent("fdtoverlay", "-i", tree, "-o", tree, changed)
