# SPDX-License-Identifier: GPL-2.0
"""Comparisons that return why they failed, or None."""

from collections.abc import Callable

from .host import Failure


def same(found: object, expected: object) -> str | None:
    return None if found == expected else f"found {found!r}, expected {expected!r}"


def says(output: str, words: str) -> str | None:
    return None if words in output else f"{words!r} is not in:\n{output}"


def refuses(action: Callable[[], object], words: str) -> str | None:
    try:
        return f"it succeeded:\n{action()}"
    except Failure as failure:
        return says(str(failure).partition(": status ")[2], words)
