# SPDX-License-Identifier: GPL-2.0
"""The host's side of the tests, the benchmark and the demo."""
