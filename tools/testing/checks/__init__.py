# SPDX-License-Identifier: GPL-2.0
"""The tests that run on the host. Some of them boot guests of their own."""
