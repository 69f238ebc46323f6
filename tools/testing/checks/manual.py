# SPDX-License-Identifier: GPL-2.0
"""The manual reads right in Sphinx and in plain docutils, which is how a forge shows it."""

import re
import tempfile
import textwrap
from collections.abc import Iterator
from pathlib import Path

from harness.examples import EXAMPLES
from harness.host import ROOT, Failure, need, silent

from .lint import PYTHON

MANUAL = EXAMPLES.parent
LINK = re.compile(r"`[^`<]+\s<([^`>]+)>`_")
MARKDOWN_LINK = re.compile(r"\]\(([^)]+)\)")
# A code block, and the paragraph before it, which links the example that it shows
INLINE_EXAMPLE = re.compile(
    r"<examples/([\w.-]+)>`__(?:.|\n(?!\n))*\n\n\.\. code-block:: \w+\n\n((?:(?:[\t ].*)?\n)+)")


def manual() -> None:
    pages = sorted(MANUAL.glob("*.rst"))
    sphinx(MANUAL)
    for page in pages:
        silent("rst2html", "--no-file-insertion", "--no-raw", "--report=warning", page, "/dev/null")
    faults = [fault for page in (*pages, ROOT / "README.md") for fault in broken_links(page)]
    faults += [fault for page in pages for fault in stale_examples(page)]
    if faults:
        raise Failure("\n".join(faults))


def sphinx(folder: Path) -> None:
    """Build the pages as HTML. The kernel's tree has them without conf.py."""
    need("python3-sphinx")
    settings = () if (folder / "conf.py").exists() else ("-C",)
    with tempfile.TemporaryDirectory() as out:
        silent(*PYTHON, "sphinx", "-q", "-n", *settings, "-b", "html", folder, out)
        left = [f"{page.name}: the link to {link} was not converted"
                for page in Path(out).glob("*.html")
                for link in re.findall(r'href="([^":]+\.rst(?:#[^"]*)?)"', page.read_text())]
    if left:
        raise Failure("\n".join(left))


def broken_links(page: Path) -> Iterator[str]:
    for link in (MARKDOWN_LINK if page.suffix == ".md" else LINK).findall(page.read_text()):
        if ":" not in link and not (page.parent / link.partition("#")[0]).exists():
            yield f"{page.name}: the link to {link} leads to no file"


def stale_examples(page: Path) -> Iterator[str]:
    for name, shown in INLINE_EXAMPLE.findall(page.read_text()):
        if textwrap.dedent(shown).strip() != (EXAMPLES / name).read_text().strip():
            yield f"{page.name}: the example differs from examples/{name}"
