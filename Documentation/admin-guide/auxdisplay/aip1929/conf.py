# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings. The pages use ordinary links, so that plain docutils renders them too."""

import re

project = "aip1929"


def convert_links(app, page, source):
    text = source[0]
    if page == "index":
        listed = re.findall(r"^\* `[^`]+ <([\w-]+)\.rst>`__", text, re.M)
        text += "\n.. toctree::\n   :hidden:\n\n" + "".join(f"   {name}\n" for name in listed)
    text = re.sub(r"`([^`<]+<[\w-]+)\.rst>`__", r":doc:`\1>`", text)
    source[0] = re.sub(r"`([^`<]+<examples/[\w.-]+>)`__", r":download:`\1`", text)


def setup(app):
    app.connect("source-read", convert_links)
