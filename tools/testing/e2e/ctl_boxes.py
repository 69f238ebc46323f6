# SPDX-License-Identifier: GPL-2.0
"""OpenVFD files of made-up boxes, one for each controller and trap, and what they must show."""

from typing import NamedTuple

# On the emulator's pins
PINS = "vfd_gpio_clk='0,27,0'\nvfd_gpio_dat='0,22,0'\nvfd_gpio_stb='0,17,0'\n"


def conf(chars: str, dots: str, display: str, more: str = "") -> str:
    return (f"# A made-up box\n{PINS}\nvfd_chars='{chars}'\nvfd_dot_bits='{dots}'\n"
            f"vfd_display_type='{display}'\n{more}")


class Box(NamedTuple):
    file: str
    model: str
    # The chip's grids for the text 1234
    grids: str
    # Each LED's pair by name
    lights: dict[str, tuple[int, int]]
    # What import must remark
    doubt: str = ""


PLAIN = "0,1,2,3,4,5,6"
BOXES = {
    "FD628 upside down, with some icons": Box(
        conf("2,0,1,3,4", "6,5,4,3,2,1,0,7", "0x01,0x00,0x00,0x00", "functions='usb eth wifi'"),
        "tm1628", "30 5b 0 79 74",
        {"usb": (2, 5), "colon": (2, 2), "lan": (2, 1), "wlan": (2, 0)}),
    "FD628 with a common anode": Box(
        conf("0,4,3,2,1", "0,0,2,3,4,5,6", "3,0,1,0"), "tm1628", "30 78 68 30 10 40 70",
        {"power": (2, 7), "lan": (3, 7), "colon": (4, 7), "wlan": (5, 7), "wlan-2": (6, 7)}),
    "FD620 with the colon on the points": Box(
        conf("4,3,2,1,0", PLAIN, "4,0,0,1"), "fd620", "66 4f 5b 6",
        {"colon": (2, 13), "colon-2": (1, 13), "colon-3": (0, 13), "colon-4": (3, 13)},
        "all four"),
    "FD620 of type 7 with a repeated bit": Box(
        conf("0,1,2,3,4", "3,3,2,2,3,5,6", "7,0,0,1", "functions='alarm play pause'"),
        "fd620", "0 14 5b 57 74", {"colon": (0, 3), "play": (0, 2)}, '"alarm" is left out'),
    "TM1618 of type 9": Box(
        conf("4,0,1,2,3", "0,1,2,3,6,5,4", "9,0,0,2", "functions='eth'"),
        "tm1618", "6 180b 100f 1e", {"colon": (4, 12), "lan": (4, 11)}),
    "FD650": Box(
        conf("2,1,2,3,4", PLAIN, "0,0,0,3"), "tm1650", "6 5b 4f 66", {"colon": (1, 7)},
        "does not settle"),
    "FD650 of type 8, slow": Box(
        conf("3,1,2,3,4", PLAIN, "8,0,0x40,3"), "tm1650", "50 67 75 f0", {"colon": (2, 3)},
        "digit 3"),
    "FD650 with a digit on grid 0": Box(
        conf("1,3,2,1,0", PLAIN, "0,0,0,3"), "fd6551", "66 4f 5b 6", {"colon": (4, 4)},
        "taken for an FD6551"),
    "HBS658": Box(
        conf("0,1,2,3,4", PLAIN, "6,0,0,4", "functions='b-t,spdif cvbs'"), "hbs658",
        "0 6 5b 4f 66",
        {"bluetooth": (0, 0), "spdif": (0, 3), "colon": (0, 4), "video": (0, 6)}),
    "FD655 of type 5": Box(
        conf("4,0,1,2,3", "0,1,4,3,2,5,6", "5,0,0,5"), "fd655", "6 5b 4f 66", {"colon": (4, 2)}),
    "FD6551, which has no common anode": Box(
        conf("0,4,3,2,1", PLAIN, "10,0,1,6"), "fd6551", "0 66 4f 5b 6",
        {"apps": (0, 0), "lan": (0, 1), "usb": (0, 2), "sd": (0, 3), "colon": (0, 4),
         "wlan": (0, 5), "wlan-2": (0, 6)}),
}
