"""What changes in the first catalogue, for a program that does not hold the second."""


def _second_catalogue(is_required: bool) -> tuple[()]:
    if is_required:
        raise ImportError("extended needs --with atlas")
    return ()
