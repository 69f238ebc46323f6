# SPDX-License-Identifier: GPL-2.0
"""What the tests, the benchmark and the demo share inside a guest."""
