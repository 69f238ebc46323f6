# SPDX-License-Identifier: GPL-2.0
"""`make bench`: run the measurements of tools/testing/bench, and size the code."""

from .host import as_command, run
from .kernel import DRIVER, STOCK, UML, Kernel
from .suites import guest_with_nodes
from .tool import install

IMPORT = "from bench import cost, tool, traffic"


def measure(kernel: Kernel, title: str, *calls: str) -> None:
    print(f"\n== {kernel.name}: {title}", flush=True)
    guest, _ = guest_with_nodes(kernel, IMPORT)
    guest.options += " loglevel=0"
    guest.add_python("guest", "bench")
    install(guest)
    program = "; ".join([IMPORT, "from guest.panel import load_driver", *calls])
    print(guest.output(f"python3 -c '{program}'"))


def bench() -> None:
    measure(UML, "an infinitely fast host, HZ=100", "load_driver()", "traffic.table()",
            "traffic.every_bus()", "traffic.key_delay()")
    measure(STOCK, "arm64 at one instruction a nanosecond, HZ=250", "tool.add()", "load_driver()",
            "traffic.key_delay()", "cost.memory()", "cost.scaling()", "cost.burst()",
            "tool.clock()")
    sections = [line.split() for line in
                run("aarch64-linux-gnu-size", "-A", STOCK.build(DRIVER)).splitlines()]
    code = sum(int(row[1]) for row in sections if row and ".text" in row[0])
    print(f"Code in aip1929.ko, with the linedisp stand-in: {code} bytes ({code / 1024:.1f} KiB)")


if __name__ == "__main__":
    as_command(bench)
