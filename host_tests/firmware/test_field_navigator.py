"""The field calculator's navigator and eclipses, unbundled."""

import pytest

from support.field_dialogues import complaints, screen
from support.navigator_dialogues import (
    ADD,
    ALMANAC,
    BOWDITCH,
    CHALLENGE_FIX,
    CHALLENGE_LOG,
    CHALLENGE_SIGHTS,
    CORRECT,
    DELETE,
    FINDLAY,
    FIX,
    REVIEW,
    WORKED_EXAMPLES,
    added,
    assert_the_eclipses,
    assert_the_worked_examples,
    contacts,
    eclipses,
    figures,
    settings,
)

SIGHTS, ECLIPSE = "10", "11"
on_cpython = pytest.mark.parametrize("session", ["cpython"], indirect=True)


def last_fix(output):
    return figures(output, "Lat")[-1], figures(output, "Lon")[-1]


def test_the_worked_examples(session):
    output = session([SIGHTS, *WORKED_EXAMPLES])
    assert complaints(output) == []
    assert_the_worked_examples(output)


@on_cpython
def test_a_slip_at_any_question_asks_again(session):
    keys = [SIGHTS, *BOWDITCH, DELETE, "1", "", *ALMANAC]
    slips = ["9" * 20, "1,,2", "nan", "-", "²"]
    clumsy = [line for key in keys for line in ([*slips, key] if key else [key])]
    output = session(clumsy)
    assert len(complaints(output)) == len(clumsy) - len(keys)
    assert last_fix(output) == last_fix(session(keys))


@on_cpython
def test_a_blunder_is_marked_and_can_be_corrected(session):
    misread = ("37", "8,30,30", "27,29")
    log = [SIGHTS, *CHALLENGE_LOG, *added("", *CHALLENGE_SIGHTS[::2], misread)]
    fix, correct = [*CHALLENGE_FIX, ""], [CORRECT, "", "6", "", "", "", "27,9", ""]
    output = session([*log, *fix, *correct, *fix])
    assert "Hs d,m [27,29]" in output
    assert [line[:10] for line in screen(output) if "OUT" in line] == ["6 Arcturus"]
    assert figures(output, "6 Arcturus") == pytest.approx([20, 0], abs=0.5)
    assert last_fix(output) == last_fix(session([SIGHTS, *CHALLENGE_LOG, *CHALLENGE_FIX]))


@on_cpython
def test_a_sight_stays_as_it_was_if_its_correction_is_given_up(session):
    output = session([SIGHTS, *ALMANAC, CORRECT, "2", "1", "2001,1,1", ".", FIX, "", "", "21"])
    assert figures(output, "Lat") == [31 * 60 + 37.2] * 2


@on_cpython
def test_new_settings_rework_the_sights_already_taken(session):
    keys = [SIGHTS, *BOWDITCH, *settings(-1.8, 68 * 0.3048), REVIEW, "1", "", "", ""]
    before, after = figures(session(keys), "Toward nm")
    assert before - after == pytest.approx(2)


@on_cpython
def test_a_watchs_zone_and_error_and_an_artificial_horizon(session):
    # Bowditch's apparent altitude of 50° 26.6′, doubled, by a watch that is still on the 8th.
    sight = added("2016,3,8", ("deneb", "23,28,57", "100,53.2"))
    keys = [SIGHTS, *settings(0, 9, zone=-9.5, fast=30, horizon=2), *sight, *BOWDITCH[-6:]]
    assert figures(session(keys), "Toward nm") == pytest.approx([4.4], abs=0.11)


@on_cpython
def test_the_time_of_a_fix_may_be_across_midnight(session):
    late = [("26", "23,39,23", "24.9810"), ("42", "23,45,47", "26.8969")]
    log = [*added("2020,7,6", *late), *added("2020,7,7", ("40", "0,10,34", "47.4869"))]
    keys = [SIGHTS, *settings(pressure=0, zone=3), *log, FIX, "20", "325", "23,59,59"]
    assert last_fix(session(keys)) == pytest.approx((31 * 60 + 37.2, -15 * 60 - 1.7), abs=0.11)


@on_cpython
def test_two_sights_give_both_crossings(session):
    output = session([SIGHTS, *CHALLENGE_LOG, DELETE, "3", "", *CHALLENGE_FIX])
    near, far = sorted(
        abs(lat - (29 * 60 + 40.5)) for lat in figures(output, "Lat") + figures(output, "Or lat")
    )
    assert near < 2 and far > 600


@on_cpython
@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ([REVIEW], "Add a sight first"),
        ([*BOWDITCH, FIX], "A fix needs 2 sights"),
        ([*BOWDITCH, CORRECT, "2"], "Type 1 to 1"),
        ([*BOWDITCH, ADD, "64"], "No such body here"),
        ([*BOWDITCH, ADD, "", "", "", "92"], "Must be -1 to 91"),
        ([*BOWDITCH, ADD, "", "", "", "", "", FIX, "0"], "the lines of position cut at under 10"),
        ([*BOWDITCH, *[ADD, "", "", "", "", ""] * 19, ADD], "The log is full"),
    ],
)
def test_a_mistake_is_named(session, keys, complaint):
    assert "? " + complaint in " ".join(screen(session([SIGHTS, *keys])))


@on_cpython
def test_the_log_outlasts_a_visit_to_the_main_menu(session):
    output = session([SIGHTS, *CHALLENGE_LOG, "0", "5", ".", SIGHTS, *CHALLENGE_FIX])
    assert "Triangle" in output and len(figures(output, "Lat")) == 1


def test_eclipses(session):
    assert_the_eclipses(session(eclipses(ECLIPSE)))


@on_cpython
def test_a_partial_eclipse_has_three_times(session):
    output = session([ECLIPSE, "1", "29.0181", "-80.9481", "0", "2024,4,8", ""])
    espenak = [17 * 3600 + 48 * 60 + 8, 19 * 3600 + 4 * 60 + 48, 20 * 3600 + 18 * 60 + 34]
    assert [row[0] for row in contacts(output)] == ["Partial", "Peak", "End"]
    assert [row[1] for row in contacts(output)] == pytest.approx(espenak, abs=7)


@on_cpython
@pytest.mark.parametrize(
    ("zone", "date", "shown"),
    [("14", "1900,1,1", "Penumbral  1900-06-13"), ("-14", "2100,12,31", "No more by 2100")],
)
def test_eclipses_at_the_ends_of_the_years(session, zone, date, shown):
    assert shown in screen(session([ECLIPSE, "2", *FINDLAY[:2], zone, date]))
