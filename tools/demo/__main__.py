# SPDX-License-Identifier: GPL-2.0
"""The tour, and then a shell under the live panel: python3 -m demo [ROWS COLUMNS]."""

import contextlib
import os
import subprocess
import sys
import threading
import time

from guest.evdev import Keys, event_path
from guest.panel import settle

from .board import SHAPE, Board

HOME = "/sys/class/leds/display"


def device() -> str:
    return os.path.basename(os.readlink(f"{HOME}/device"))


def step(board: Board, comment: str, *commands: str, pictures: int = 1, home: str = HOME) -> None:
    print(f"\n# {comment}")
    for command in commands:
        print(f"$ {command}")
        subprocess.run(command, shell=True, check=True, cwd=home)
    for _ in range(pictures):
        settle()
        print("\n".join(board.picture()))
        time.sleep(0.45)


def tour(board: Board) -> None:
    with open("/panel") as file:
        step(board, "One command lights a panel, now and after every boot",
             f"aip1929ctl add {file.read()} {board.pins}", home="/")
    print(f"$ cd {HOME}")
    text = "12:34" if "::colon" in board.leds else "21°C"

    step(board, "Long text scrolls", "echo 'HELLO 1.2.3. 4567890 ' > /dev/auxdisplay/display",
         pictures=3)
    step(board, "Short text stands still", f"echo {text} > message")
    if len(board.leds) > 2:
        step(board, "Indicators are LEDs, with triggers",
             f"echo 1 > ../display{list(board.leds)[2]}/brightness")
    step(board, "Brightness goes from 0 to 8", "echo 3 > brightness")
    if board.keys:
        step(board, "A key arrives on evdev: scan code, key, end of report",
             f"press 3 & od -An -td2 -w24 -N72 {event_path(device())} |\n"
             """  awk '{ print "    type", $9, "code", $10, "value", $11 }'; wait""", pictures=0)

    breaches = board.emu.state()["breaches"]
    if breaches:
        sys.exit(f"The emulated chip objects: {breaches}")


def follow_keys(latest: list[str]) -> None:
    """The user may unbind the driver, and bind it again."""
    while True:
        with contextlib.suppress(OSError, ValueError), Keys(device()) as keys:
            while True:
                for key in keys.report():
                    state = "down" if key.value else "up"
                    latest[:] = [f"    evdev: scan {key.scan}, code {key.code} {state}"]
        time.sleep(0.2)


def keep_drawn(board: Board, ended: threading.Event) -> None:
    latest: list[str] = []
    threading.Thread(target=follow_keys, args=(latest,), daemon=True).start()
    shown, due = "", 0.0
    while not ended.wait(0.04):
        screen = "".join(f"\033[{row}H{line}\033[K"
                         for row, line in enumerate(board.picture() + latest, 1))
        # Also now and then, as the user may have cleared the screen
        if screen != shown or time.monotonic() > due:
            os.write(1, f"\0337\033[?6l{screen}\0338".encode())
            shown, due = screen, time.monotonic() + 1


def shell(board: Board, rows: int, columns: int) -> None:
    os.system(f"stty rows {rows} cols {columns}; echo 8 > {HOME}/brightness")
    # The panel's rows are followed by one each for its LEDs, its keys and a gap.
    first_row = (len(board.columns[0]) if board.columns else len(SHAPE)) + 4
    # The tour scrolls out of the way, and the shell keeps to the rows below the panel.
    print("\n" * rows + f"\033[{first_row};{rows}r\033[?6h"
          "Your turn, in the guest's shell; the tour is above. Try:\n"
          "  echo 3.14 > message    ls . ..    " + "press 1    " * bool(board.keys) +
          "aip1929ctl test    exit")
    ended = threading.Event()
    drawer = threading.Thread(target=keep_drawn, args=(board, ended))
    drawer.start()
    subprocess.run(["setsid", "cttyhack", "sh"], cwd=HOME, check=False,
                   env={**os.environ, "PS1": "$ ", "PWD": HOME, "LANG": "C.UTF-8"})
    ended.set()
    drawer.join()
    print(f"\033[?6l\033[r\033[{rows}H")


def main(size: list[int]) -> None:
    board = Board(color=bool(size))
    with open("/tmp/keys", "w") as file:
        file.writelines("%d %d %d\n" % key for key in board.keys)
    tour(board)
    if size:
        shell(board, *size)


main([int(number) for number in sys.argv[1:]])
