"""Choosing one record from a file by its name, in memory that does not grow with the file."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Iterable

# How well a record fits a name, from worst to best. A search ends at one that is the only answer.
NO_MATCH, PART_OF_NAME, OTHER_NAME, WHOLE_NAME, NUMBER, ONLY_ANSWER = range(6)

_MOST_LISTED = 5


def choose(
    records: "Iterable[Any]", fit: "Callable[[Any], int]", name: object, nouns: tuple[str, str]
) -> "Any":
    """The record that fits best, or a `ValueError` that says what there is to choose from.

    A record has a `label()` to list it by, and `newer_of(other)`, which is None unless both are of
    the same body. `nouns` are the words for one body and for several.
    """
    best, is_empty = PART_OF_NAME, True
    rivals = []  # type: list[Any]
    for record in records:
        is_empty, how_well = False, fit(record)
        if how_well == ONLY_ANSWER:
            return record
        if how_well > best:
            best, rivals = how_well, []
        if how_well == best:
            _enter(rivals, record)
    if len(rivals) == 1:
        return rivals[0]
    if is_empty:
        raise ValueError("there are no elements in the file")
    if not rivals:
        raise ValueError("there is no %s %r in the file" % (nouns[0], name))
    raise ValueError(
        "%s several %s: give the whole name or number of one, from %s%s"
        % (
            "%r fits" % name if name else "the file has",
            nouns[1],
            ", ".join([each.label() for each in rivals[:_MOST_LISTED]]),
            " and more" if rivals[_MOST_LISTED:] else "",
        )
    )


def _enter(rivals: "list[Any]", record: "Any") -> None:
    for i, rival in enumerate(rivals):
        newer = rival.newer_of(record)
        if newer:
            rivals[i] = newer
            return
    if len(rivals) <= _MOST_LISTED:
        rivals.append(record)
