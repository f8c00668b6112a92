"""Names for annotations. Import them under `if TYPE_CHECKING:`, as boards have no `typing`."""

from collections.abc import Callable as Callable
from collections.abc import Iterable as Iterable
from collections.abc import Iterator as Iterator
from collections.abc import Sequence as Sequence
from typing import Any as Any
from typing import overload as overload

from typing_extensions import TypeIs as TypeIs

# An `Instant` takes a zone, whose module imports it in turn.
from skypoint.clock.zone import Zone as Zone
