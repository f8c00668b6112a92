"""Reads the World Magnetic Model from the `WMM.COF` file that its makers publish."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable

DEGREE = 12


def read_coefficients(lines: "Iterable[str]") -> tuple[int, list[tuple[int, ...]]]:
    """The model's first year, and (g, h, their changes in a year) in 0.1 nT, by n and then m."""
    wanted = ((n, m) for n in range(1, DEGREE + 1) for m in range(n + 1))
    filled = ((number, line.split()) for number, line in enumerate(lines, 1) if line.strip())
    rows = []  # type: list[tuple[int, ...]]
    number, expected = 1, "the model's year"
    try:
        number, fields = next(filled)
        # A byte-order mark may stand before the year.
        epoch = int(" ".join(fields).split(".")[0][-4:])
        for n, m in wanted:
            expected = "%d, %d and four numbers" % (n, m)
            number, fields = next(filled)
            if len(fields) != 6 or (int(fields[0]), int(fields[1])) != (n, m):
                raise ValueError
            rows.append(tuple(round(10 * float(field)) for field in fields[2:]))
    except StopIteration:
        raise ValueError("the coefficients end before the line with %s" % expected)
    except (ValueError, OverflowError):
        raise ValueError("line %d of the coefficients must hold %s" % (number, expected))
    return epoch, rows
