# SPDX-License-Identifier: GPL-2.0-only

"""Sphinx settings for the module's chapter on its own. ns-3's model library has its own."""

project = "indoor-channel"
root_doc = "indoor-channel"
highlight_language = "cpp"
rst_prolog = ".. |ns3| replace:: *ns-3*"
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
