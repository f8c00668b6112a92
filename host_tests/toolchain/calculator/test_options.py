"""A library function's option is in a bundle only if some call gives it."""

import pytest

SEARCH = """
    from skypoint import Instant, Observer, events, find
    t = Instant(2026, 6, 1)
    print([kind for kind, _ in events(Observer(51, 0), find("sun"), t, t + 86400%s)])
"""


def test_an_option_that_no_call_gives_is_left_out(bundled):
    assert "golden hour" not in "".join(bundled(SEARCH % "").files.values())


@pytest.mark.parametrize("option", [", kinds='civil dusk'", ", **{'kinds': 'civil dusk'}"])
def test_an_option_that_is_given_works(on_calculator, option):
    assert "['civil dusk']" in on_calculator(SEARCH % option, "prime")
