"""What goes into a bundle, and what stays out."""

from textwrap import indent

import pytest

from skypoint.bodies.data import _mars, _moon, _venus

LOOK_AT = """
    from skypoint import Instant, Observer, find
    print(Observer(51, 0).look(find(%s), Instant(2026, 1, 1)).alt)
"""


def text_of(result):
    return "".join(result.files.values())


def holds(result, data):
    """Whether a bundle has a body's table, known by its mean longitude and that one's rate."""
    return f"{data.TABLE[0]},{data.TABLE[1]}," in text_of(result)


def test_a_literal_name_brings_that_body_alone(bundled):
    result = bundled(LOOK_AT % '"Mars"')
    assert holds(result, _mars)
    assert not holds(result, _venus) and not holds(result, _moon)
    assert "Sirius" not in text_of(result)


@pytest.mark.parametrize(
    "source",
    [
        "for name in 'moon', 'mars': print(find(name))",
        "NAMES = 'moon', 'mars'\ndef f(): return [find(name) for name in NAMES]",
        "NAME = 'mars'\nprint(find(NAME), find(name='moon'))",
    ],
)
def test_loops_and_constants_count_as_literal(bundled, source):
    result = bundled(LOOK_AT % "'sun'" + indent(source, "    "))
    assert holds(result, _mars) and holds(result, _moon) and not holds(result, _venus)


def test_a_literal_star_brings_no_catalogue(bundled):
    text = text_of(bundled(LOOK_AT % '"vega"'))
    assert "Vega" in text and "Sirius" not in text


@pytest.mark.thorough
def test_a_tolerance_shrinks_the_tables(bundled):
    sizes = [bundled(LOOK_AT % '"moon"', tolerance_arcsec=t).storage for t in (0, 10, 400)]
    assert sizes[0] > sizes[1] > sizes[2]


def test_unused_functions_methods_and_words_are_left_out(bundled):
    source = '''
        """A docstring."""
        from skypoint import Instant, find
        def days(t: "Annotation") -> int:
            return t.utc()[0]  # A comment.
        print(days(Instant(2026, 1, 1)))
    '''
    text = text_of(bundled(source))
    assert "def utc(" in text and "def days(t)" in text
    for absent in "from_rtc", "docstring", "Annotation", "comment", "skypoint", "moment", "Sun":
        assert absent not in text


def test_special_methods_stay_unless_omitted(bundled):
    source = "from skypoint import Instant\nprint(Instant(2026, 1, 1).utc())"
    assert "def iso(" in text_of(bundled(source))
    assert "def iso(" not in text_of(bundled(source, omit_methods=["__repr__"]))


def test_find_knows_the_listed_bodies_and_says_so(on_calculator):
    source = """
        from skypoint.sky.lookup import find, known_names
        print(*known_names())
        for _ in range(4):
            try:
                body = find(input())
                print(body.name, getattr(body, "kind", ""))
            except ValueError as error:
                print(error)
    """
    printed = on_calculator(
        source, typed=" SUN\nAlpha Lyr\nandromeda galaxy\nmars\n", bodies=["sun", "vega", "m31"]
    )
    assert printed.splitlines() == [
        "Sun Vega M31",
        "Sun ",
        "Vega star",
        "M31 galaxy",
        "name must be one of Sun, Vega, M31, not 'mars'",
    ]


def test_the_calculators_own_modules_are_left_to_it(bundled):
    source = "from kandinsky import *\nimport matplotlib.pyplot, ion\nfill_rect(ion.KEY_OK)"
    result = bundled(source)
    assert "from kandinsky import*" in text_of(result)
    assert "must have: ion, kandinsky, matplotlib.pyplot" in result.report()


@pytest.mark.parametrize(
    ("model", "name", "entry"),
    [
        ("numworks", "moon_watch", "moon_watch.py"),
        ("numworks", "Moon-Watch", "moonwatch.py"),
        ("casio", "Moon", "Moon.py"),
        ("casio", "moon_watch", "moonwatc.py"),
        ("ti84", "2moons", "S2MOONS.py"),
        ("ti84", "sunset1", "SUNSET1.py"),
        ("prime", "Moon_Watch", "Moon_Watch.py"),
    ],
)
def test_the_entry_keeps_the_scripts_name_where_it_can(bundled, model, name, entry):
    source = "from skypoint.bodies.small_sun_horizon import *\nprint(small_sun_alt_az)"
    result = bundled(source, model, name=name)
    assert result.entry == entry
    assert f"from {entry[:-3]} import" not in text_of(result)
