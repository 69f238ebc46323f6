# SPDX-License-Identifier: GPL-2.0
"""`make coverage`: the lines of the driver that the end-to-end tests run, by gcov."""

import base64
import dataclasses
import json
import re
from pathlib import Path

from .host import Failure, as_command, run
from .kernel import UML
from .suites import e2e_guest

# With the stand-in, so that it is measured too
KERNEL = dataclasses.replace(UML.with_standin(), variant="gcov",
                             make_args=("CONFIG_LINEDISP=", "GCOV_PROFILE=y"))
SCRIPT = """python3 -m e2e %s
for file in $(find /sys/kernel/debug/gcov -name '*.gcda' | grep /drivers/auxdisplay/); do
    echo "gcda ${file#/sys/kernel/debug/gcov} $(base64 -w0 "$file")"
done
"""


def coverage() -> None:
    ran: dict[str, dict[int, bool]] = {}
    for suite in ("main", "dialects", "leaks"):
        output = e2e_guest(KERNEL, suite).output(SCRIPT % suite)
        if re.search("^not ok", output, re.M):
            raise Failure(output)
        for name, data in re.findall(r"^gcda (\S+) (\S+)$", output, re.M):
            Path(name).write_bytes(base64.b64decode(data))
            for file in json.loads(run("gcov", "--json-format", "--stdout", name))["files"]:
                if file["file"].endswith(".c"):
                    lines = ran.setdefault(Path(file["file"]).name, {})
                    for line in file["lines"]:
                        number = line["line_number"]
                        lines[number] = lines.get(number, False) or line["count"] > 0

    for name, lines in sorted(ran.items()):
        missed = " ".join(str(number) for number in sorted(lines) if not lines[number])
        print(f"{name:14}{sum(lines.values()):4} of {len(lines):3}  {missed}".rstrip())
    hits = [hit for lines in ran.values() for hit in lines.values()]
    print(f"{sum(hits)} of {len(hits)} lines, {100 * sum(hits) / len(hits):.1f}%")


if __name__ == "__main__":
    as_command(coverage)
