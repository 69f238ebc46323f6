# SPDX-License-Identifier: GPL-2.0
"""End-to-end tests. They run in a guest; the host imports them for their nodes."""
