# SPDX-License-Identifier: GPL-2.0-only

"""Sphinx settings for the module's chapter on its own. ns-3's model library has its own."""

import shutil
from pathlib import Path

from sphinx.application import Sphinx

project = "indoor-channel"
root_doc = "indoor-channel"
highlight_language = "cpp"
rst_prolog = ".. |ns3| replace:: *ns-3*"
html_show_copyright = False
html_theme_options = {
    "page_width": "min(1200px, 100%)",
    "body_max_width": "none",
    "code_font_size": "0.8em",
    "extra_nav_links": {"API reference": "api/index.html"},
}

MATHJAX = Path("/usr/share/javascript/mathjax")  # Debian's libjs-mathjax


def copy_mathjax(app: Sphinx, _error: Exception | None) -> None:
    """Puts what MathJax needs for SVG output beside the pages, so that they work offline."""
    unused = shutil.ignore_patterns(
        *("unpacked", "test", "localization", "HTML-CSS"),
        *("Asana-Math", "Gyre-*", "Latin-Modern", "Neo-Euler", "STIX-Web"),
    )
    shutil.copytree(MATHJAX, Path(app.outdir, "_static/mathjax"), ignore=unused, dirs_exist_ok=True)


if (MATHJAX / "MathJax.js").exists():
    mathjax_path = "mathjax/MathJax.js?config=TeX-AMS_SVG"

    def setup(app: Sphinx) -> None:
        app.connect("build-finished", copy_mathjax)
