# SPDX-License-Identifier: GPL-2.0
"""Building, booting and counting, for the tests, the benchmark and the demo."""
