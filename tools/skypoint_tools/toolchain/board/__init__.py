"""Links a script with only the library code that it reaches, as a few files for a board.

The user's modules stay as they are, line for line, but for their imports of the library
(`own_modules`, `patching`). The library is flattened and shaken as for a calculator (`reaching`),
then dealt into one file that loads at the start and others that load on demand (`occasions`,
`layout`), and given names that cost little heap (`naming`, `shortening`).
"""

from skypoint_tools.toolchain.board.boards import BOARDS
from skypoint_tools.toolchain.board.programs import Linked, link

__all__ = ["BOARDS", "Linked", "link"]
