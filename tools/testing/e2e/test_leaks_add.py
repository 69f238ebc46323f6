# SPDX-License-Identifier: GPL-2.0
"""Each allocation of configfs fails in turn.

Not where kobjects are released late: a software node whose registering has failed then
touches a parent that the driver core holds no reference to.
"""

import errno
import os

from guest.emulator import write
from guest.panel import CONFIGFS, take_down_added

from .rig import Log, eq, table, test
from .test_configfs import BOARD, FILES, TOP, describe
from .test_leaks import each_allocation_failing, leaks, leaves_nothing


@table({"live": (BOARD, "live", "1"), **{name: (BOARD, name, FILES[name]) for name in FILES}},
       bind=False)
def configfs(panel, name, text):
    describe()
    assert leaves_nothing(panel, f"{TOP}/{name}", text, lambda: write(f"{TOP}/live", 0))


@test(BOARD, bind=False)
def configfs_folders(panel):
    describe()
    for path in (f"{CONFIGFS}/other", f"{TOP}/other"):
        errors = []
        for error in each_allocation_failing(lambda: os.mkdir(path)):
            errors.append(error)
            if not error:
                os.rmdir(path)
        assert errno.ENOMEM in errors, errors
    take_down_added()
    Log.take()
    eq(leaks(), "")
