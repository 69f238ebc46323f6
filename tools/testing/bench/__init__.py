# SPDX-License-Identifier: GPL-2.0
"""The benchmark's measurements. They run in a guest, in virtual time."""
