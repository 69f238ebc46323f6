# SPDX-License-Identifier: GPL-2.0
"""aip1929ctl add under real SoCs' pin controller drivers, whose registers are unused RAM."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from harness.guest import EMULATOR_NODE, Guest
from harness.host import fetch
from harness.kernel import Kernel
from harness.results import Result
from harness.tool import install

# The kernel gets the lower half of the machine's memory, and this bus starts in the upper half.
SOC = """
    osc: oscillator { compatible = "fixed-clock"; #clock-cells = <0>; clock-frequency = <32768>; };
    soc {
        compatible = "simple-bus";
        #address-cells = <1>;
        #size-cells = <1>;
        ranges = <0 0 0x60000000 0x100000>;
        %s
    };
"""
GPIOS = "gpio-controller; #gpio-cells = <2>;"
PARENT = "#address-cells = <1>; #size-cells = <1>; ranges;"


def interrupts(first: int, count: int = 1) -> str:
    return f"interrupts = <{' '.join(f'0 {first + n} 4' for n in range(count))}>;"


def user(state: str) -> str:
    """A device that muxes pins, and needs nothing else."""
    return f"""{state} {{ compatible = "regulator-fixed"; regulator-name = "{state}";
                          pinctrl-names = "default"; pinctrl-0 = <&{state}>; }};"""


ALLWINNER = f"""
    pinctrl@0 {{
        compatible = "allwinner,sun50i-h616-pinctrl";
        reg = <0 0x400>;
        {interrupts(100, 8)}
        clocks = <&osc>, <&osc>, <&osc>;
        clock-names = "apb", "hosc", "losc";
        gpio-controller;
        #gpio-cells = <3>;
        sunxi_uart: uart1-pins {{ pins = "PG6", "PG7"; function = "uart1"; }};
    }};
    {user("sunxi_uart")}
"""
AMLOGIC = f"""
    periphs: pinctrl@10000 {{
        compatible = "amlogic,meson-g12a-periphs-pinctrl";
        {PARENT}
        bank@10000 {{
            reg = <0x10000 0x4c>, <0x10100 0x18>, <0x10200 0x18>, <0x10300 0x40>, <0x10400 0x1c>;
            reg-names = "gpio", "pull", "pull-enable", "mux", "ds";
            {GPIOS}
            gpio-ranges = <&periphs 0 0 86>;
        }};
        meson_uart: uart {{ mux {{ groups = "uart_a_tx"; function = "uart_a"; }}; }};
    }};
    {user("meson_uart")}
"""
# The first bank has no range of pins, so the driver puts off setting its lines.
ARMADA = f"""
    system-controller@20000 {{
        compatible = "syscon", "simple-mfd";
        reg = <0x20000 0x1000>;
        mpp: pinctrl {{ compatible = "marvell,armada-7k-pinctrl"; }};
        cp0: gpio@100 {{ compatible = "marvell,armada-8k-gpio"; offset = <0x100>; ngpios = <32>;
                         {GPIOS} }};
        cp1: gpio@140 {{ compatible = "marvell,armada-8k-gpio"; offset = <0x140>; ngpios = <31>;
                         {GPIOS} gpio-ranges = <&mpp 0 32 31>; }};
    }};
"""
ROCKCHIP = f"""
    grf: syscon@30000 {{ compatible = "syscon"; reg = <0x30000 0x1000>; }};
    pmugrf: syscon@31000 {{ compatible = "syscon"; reg = <0x31000 0x1000>; }};
    pinctrl {{
        compatible = "rockchip,rk3568-pinctrl";
        rockchip,grf = <&grf>;
        rockchip,pmu = <&pmugrf>;
        {PARENT}
        rk0: gpio@32000 {{ compatible = "rockchip,gpio-bank"; reg = <0x32000 0x100>;
                           {interrupts(110)} clocks = <&osc>; {GPIOS} }};
        rk1: gpio@33000 {{ compatible = "rockchip,gpio-bank"; reg = <0x33000 0x100>;
                           {interrupts(111)} clocks = <&osc>; {GPIOS} }};
        no_pull: no-pull {{ bias-disable; }};
        uart {{ rk_uart: uart-pins {{ rockchip,pins = <1 10 2 &no_pull>; }}; }};
    }};
    {user("rk_uart")}
"""
# The hog makes GPIOs of GPIO1_IO05 and GPIO1_IO06, and the UART has UART2_RXD.
IMX = f"""
    iomuxc: pinctrl@40000 {{
        compatible = "fsl,imx8mm-iomuxc";
        reg = <0x40000 0x1000>;
        pinctrl-names = "default";
        pinctrl-0 = <&header>;
        header: headergrp {{ fsl,pins = <0x3c 0x2a4 0 0 0 0x16>, <0x40 0x2a8 0 0 0 0x16>; }};
        imx_uart: uartgrp {{ fsl,pins = <0x23c 0x4a4 0x4fc 0 0 0x140>; }};
    }};
    gpio@41000 {{ compatible = "fsl,imx8mm-gpio", "fsl,imx35-gpio"; reg = <0x41000 0x1000>;
                  {interrupts(120, 2)} {GPIOS} gpio-ranges = <&iomuxc 0 10 30>; }};
    imx5: gpio@45000 {{ compatible = "fsl,imx8mm-gpio", "fsl,imx35-gpio"; reg = <0x45000 0x1000>;
                        {interrupts(122, 2)} {GPIOS} gpio-ranges = <&iomuxc 0 119 30>; }};
    {user("imx_uart")}
"""
# An alias gives a bank its GPIO numbers, so Armada's come after Allwinner's 288.
FIRST_ROOT = 'compatible = "allwinner,sun50i-h616"; aliases { gpio10 = &cp0; gpio11 = &cp1; };'
SECOND_ROOT = "aliases { gpio0 = &rk0; gpio1 = &rk1; gpio4 = &imx5; };"
# A BeagleBone's line names, and a long label that is not its device's name
EMULATED = "".join((
    EMULATOR_NODE % ("bone", "bone", 'gpio-line-names = "", "P9_2", "P9_22 [spi0_sclk]", "P8_07";'),
    EMULATOR_NODE % ("long", "long", 'label = "a-label-of-more-than-thirty-one-bytes";')))

PIO, PERIPHS = "60000000.pinctrl", "periphs-banks"
CP0, CP1 = "60020000.system-controller:gpio@100", "60020000.system-controller:gpio@140"
IMX1, IMX5 = "60041000.gpio", "60045000.gpio"
ADD = "aip1929ctl add tm1640"
REMOVE = "aip1929ctl remove display"
CHECK = "aip1929ctl check display"
ADDED = "display: [^\n]* on [^\n]*\n"
NO_FAULT = "display: no fault found.*"
MUXED = "is one that pinctrl has given to soc:"
UNMUXED = "[^\n]* may not be muxed as a GPIO[^\n]*\n"
# The four bits that mux GPIOX_12, which are 1 for the UART
MESON_MUX = "echo $(($(devmem 0x60010310) >> 16 & 15))"


class Step(NamedTuple):
    """A command, all that it says, its status, and the lines that are then requested."""

    name: str
    command: str
    says: str
    status: int = 0
    clk: str = ""
    dio: str = ""


def takes(clk: str, dio: str, clk_line: str, dio_line: str) -> Step:
    return Step(f"{clk} and {dio}", f"{ADD} clk={clk} dio={dio}", ADDED, 0, clk_line, dio_line)


def refuses(name: str, words: str, why: str) -> Step:
    return Step(name, f"{ADD} {words}", f"(?!.*--force)[^\n]*{why}[^\n]*\n", 1)


# Allwinner's ports have 32 lines each, and Rockchip's 8. The G12A's binding has GPIOX_0 at 65.
# Allwinner's and Rockchip's drivers both want the GPIO numbers from 0, so they boot apart.
BOARDS = {
    FIRST_ROOT + SOC % (ALLWINNER + AMLOGIC + ARMADA) + EMULATED: (
        refuses("Allwinner: a muxed pin", "clk=PG6 dio=PC9",
                f"clk={PIO}:198 {MUXED}sunxi_uart, for uart1, .* disable that device"),
        refuses("Allwinner: a muxed pin, forced", "clk=PG6 dio=PC9 --force", f"{MUXED}sunxi_uart"),
        refuses("Allwinner: a missing pin", "clk=PA25 dio=PC9", ":25 .*SoC has no such pin"),
        refuses("Allwinner: a missing line", f"clk={PIO}:25 dio=PC9", ":25 .*SoC has no such pin"),
        refuses("a label that cannot be completed", "clk=P9_22 dio=$long:1",
                "add cannot address it.*overlay"),
        refuses("Armada: a line without a pin", f"clk={CP0}:3 dio=PC9", "line may have no pin"),
        Step("Amlogic: a muxed pin", f"{ADD} clk=GPIOX_12 dio=GPIOX_4",
             f".*clk={PERIPHS}:77 {MUXED}meson_uart, .*--force.*dead until a reboot.\n", 1),
        Step("Amlogic: a forced pin is not muxed back",
             f"{MESON_MUX}; {ADD} clk=GPIOX_12 dio=GPIOX_4 --force && {REMOVE} && {MESON_MUX}",
             f"1\n{ADDED}.*0\n"),
        takes("PC08", "ph10", f"{PIO}:72", f"{PIO}:234"),
        takes("GPIOX.4", "gpiox_10", f"{PERIPHS}:69", f"{PERIPHS}:75"),
        takes("p9_22", "P8_7", "bone:2", "bone:3"),
        takes(f"{CP1}:3", f"{CP1}:30", f"{CP1}:3", f"{CP1}:30"),
        Step("Armada: restore", "echo 0 >/sys/kernel/config/aip1929/display/live && "
             f"aip1929ctl restore && echo 1 >/dev/auxdisplay/display && {CHECK}",
             f".*{NO_FAULT}", 0, f"{CP1}:3", f"{CP1}:30")),
    SECOND_ROOT + SOC % (ROCKCHIP + IMX): (
        Step("Rockchip: a muxed pin", f"{ADD} clk=GPIO1_B2 dio=GPIO1_B3",
             f".*clk=gpio1:10 {MUXED}rk_uart, .*--force.*\n", 1),
        refuses("i.MX: a device's pad", "clk=GPIO5_IO24 dio=GPIO1_IO05",
                f"clk={IMX5}:24 {MUXED}imx_uart, .*mux the pad as a GPIO"),
        Step("Rockchip: a forced pin", f"{ADD} clk=GPIO1_B2 dio=GPIO1_B3 --force", ADDED, 0,
             "gpio1:10", "gpio1:11"),
        takes("GPIO0_PC3", "gpio1_d7", "gpio0:19", "gpio1:31"),
        takes("GPIO1_IO05", "gpio1_io6", f"{IMX1}:5", f"{IMX1}:6"),
        Step("i.MX: check on the hog's pads", CHECK, NO_FAULT, 0, f"{IMX1}:5", f"{IMX1}:6"),
        Step("i.MX: a pad that nothing has muxed", f"{ADD} clk=GPIO1_IO05 dio=gpio5_io03",
             f"aip1929ctl: dio={UNMUXED}{ADDED}", 0, f"{IMX1}:5", f"{IMX5}:3"),
        Step("i.MX: check on that pad", CHECK, f"display: dio={UNMUXED}{NO_FAULT}", 0,
             f"{IMX1}:5", f"{IMX5}:3"),
        Step("i.MX: a forced pad", f"{ADD} clk=UART2_RXD dio=GPIO1_IO05 --force",
             f"aip1929ctl: clk={UNMUXED}{ADDED}", 0, f"{IMX5}:24", f"{IMX1}:5")),
}
PREPARE = """
insmod /modules/gpio-rockchip.ko
long=$(sed -n 's/:.*thirty-one-bytes.*//p' /sys/kernel/debug/gpio)
"""


def requested(listing: str) -> list[str]:
    """The requested lines in debugfs's "gpio", sorted, each as "clk=LABEL:LINE"."""
    lines, label, base = [], "", 0
    for text in listing.splitlines():
        if match := re.match(r"gpiochip\d+: GPIOs (\d+)-\d+, parent: \S+, ([^,]+).*:$", text):
            base, label = int(match[1]), match[2]
        elif match := re.match(r" gpio-(\d+) +\((?:.*\|)?(clk|dio) *\)", text):
            lines.append(f"{match[2]}={label}:{int(match[1]) - base}")
    return sorted(lines)


def pin_controllers(kernel: Kernel) -> Iterator[Result]:
    for nodes, steps in BOARDS.items():
        guest = Guest(kernel, nodes)
        guest.options += " mem=512M iomem=relaxed"
        guest.add(fetch("rockchip-6.12") / "modules/gpio-rockchip.ko", "modules/gpio-rockchip.ko")
        install(guest)
        parts = guest.output(PREPARE + "\n".join(
            f"echo ====; ({step.command}) 2>&1 && echo status 0 || echo status $?; echo ====; "
            "cat /sys/kernel/debug/gpio" for step in steps)).split("====\n")
        for step, said, listing in zip(steps, parts[1::2], parts[2::2], strict=True):
            lines = [f"clk={step.clk}", f"dio={step.dio}"] if step.clk else []
            said = re.sub(".*the earlier file is kept.*\n", "", said)
            good = re.fullmatch(f"{step.says}status {step.status}\n", said, re.S)
            yield step.name, None if good and requested(listing) == lines else said + listing
