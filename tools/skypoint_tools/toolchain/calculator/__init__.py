"""Turns a script that imports skypoint into a few flat files for a graphing calculator.

`minifying` shortens the code, `splitting` divides it into files, and `bundles` checks the result
against the model's limits.
"""

from skypoint_tools.toolchain.calculator.bundles import Bundle, bundle
from skypoint_tools.toolchain.calculator.models import MODELS, Model

__all__ = ["MODELS", "Bundle", "Model", "bundle"]
