# SPDX-License-Identifier: GPL-2.0
"""Make the README's picture from a run of the demo: tools/testing/run harness.picture."""

import html

from .host import ROOT, run

WIDTH, LINE = 660, 16

tour = run("make", "-s", "demo").split("# One command", 1)[1]
lines = f"# One command{tour}".splitlines()
svg = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{LINE * len(lines) + 24}"'
       ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">',
       '<rect width="100%" height="100%" rx="6" fill="#151515"/>']
for row, line in enumerate(lines):
    is_panel = line.startswith("    ") and "type" not in line
    style = ('fill="#ff4a3a" font-weight="bold"' if is_panel else
             'fill="#8c9a8c"' if line.startswith("#") else 'fill="#eeeeee"')
    svg.append(f'<text x="14" y="{LINE * row + 24}" xml:space="preserve" {style}>'
               f'{html.escape(line)}</text>')
(ROOT / "tools/demo/tour.svg").write_text("\n".join([*svg, "</svg>\n"]))
