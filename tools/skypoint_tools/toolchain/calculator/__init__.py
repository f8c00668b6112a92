"""Turns a script that imports skypoint into a few flat files for a graphing calculator.

The main steps: `modules` reads the sources, `linking` puts all their globals in one namespace,
`shaking` keeps what the script reaches, `minifying` shortens it, `splitting` deals it into files,
and `bundles` checks the result against the model's limits. `skypoint_tools.linking` uses the first
three for boards.
"""

from skypoint_tools.toolchain.calculator.bundles import Bundle, bundle
from skypoint_tools.toolchain.calculator.models import MODELS, Model

__all__ = ["MODELS", "Bundle", "Model", "bundle"]
