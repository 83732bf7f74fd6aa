# SPDX-License-Identifier: GPL-2.0-only
"""Campaigns of indoor-diversity-wlan, behind the command utils/campaign."""
