"""Links a script with only the library code that it reaches, as a few files for a board.

The user's modules stay as they are, line for line, but for their imports of the library
(`own_modules`, `patching`). `reaching` runs the front end on what they ask for (`requests`). The
result is divided into files that load at the start and others that load on demand (`split_points`,
`layout`, `merging`). `programs` puts the steps together.
"""

from skypoint_tools.toolchain.board.boards import BOARDS
from skypoint_tools.toolchain.board.programs import Linked, link

__all__ = ["BOARDS", "Linked", "link"]
