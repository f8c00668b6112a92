"""Angles from text and back."""

import pytest

from skypoint.geometry.parsing import (
    parse_angle,
    parse_latitude,
    parse_longitude,
    parse_place,
    parse_ra,
)
from skypoint.geometry.sexagesimal import format_dms, format_hms, split_sexagesimal
from support.samples import uniform, worst_angle

SPELLINGS = {
    parse_angle: {
        "12:30:45": 12.5125,
        " 12  30 45 ": 12.5125,
        "12h30m45s": 187.6875,
        "12h 30.75m": 187.6875,
        "\N{MINUS SIGN}8° 13′ 30″": -8.225,
        "8d13m30s": 8.225,
        "8°13'30\"S": -8.225,
        "W 105 49": -105 - 49 / 60,
        "51,4779": 51.4779,
        "-00 30 00": -0.5,
    },
    parse_ra: {"12:30": 187.5, "12.5h": 187.5, "187.5": 187.5, "187d30m": 187.5},
    parse_latitude: {"33.9s": -33.9, "N 51 29": 51 + 29 / 60, "-90": -90},
    parse_longitude: {"151°12'36\"E": 151.21, "0.5 W": -0.5},
}


@pytest.mark.parametrize("parse", SPELLINGS)
def test_angles_as_people_type_them(compute, parse):
    found = compute(parse, [(text,) for text in SPELLINGS[parse]])
    assert found == pytest.approx(list(SPELLINGS[parse].values()), abs=compute.arcsec / 3600)


def test_a_place_may_have_its_longitude_first_if_it_says_so():
    assert parse_place("151.2E 33.9S") == parse_place("-33,9; 151,2") == (-33.9, 151.2)


def test_what_is_ambiguous_or_impossible_is_refused_by_name(compute):
    refusals = [
        (parse_angle, "-8 13 30 N", "sign or a compass letter"),
        (parse_angle, "12:61:00", "minutes"),
        (parse_angle, "12.5 30", "decimals"),
        (parse_angle, "1 2 3 4", "at most"),
        (parse_angle, "nan", "nan"),
        (parse_angle, "", "expected a number"),
        (parse_latitude, "95", "latitude must be from -90 to 90"),
        (parse_latitude, "12 E", "E does not belong"),
        (parse_ra, "25h", "right ascension"),
        (parse_place, "51,4,0,1", "LAT,LON"),
    ]
    for parse, text, cause in refusals:
        with pytest.raises(ValueError, match=cause):
            compute(parse, [(text,)])


def test_text_keeps_its_sign_and_never_shows_sixty(compute):
    angles = [(-0.5,), (-54.4,), (10.999999,), (-0.00001,), (359.9999,)]
    texts = ["-00:30:00", "-54:24:00", "11:00:00", "00:00:00", "00:00:00"]
    assert compute(format_dms, angles) == texts
    assert compute(format_hms, [(359.99999,), (-15,)]) == ["00:00:00", "23:00:00"]
    assert compute(split_sexagesimal, [(-0.5,)]) == [(-1, 0, 30, 0)]


def test_text_reads_back(compute):
    def there_and_back(angle):
        return parse_angle(format_dms(angle, 4)), parse_ra(format_hms(angle, 5))

    angles = uniform(1, -360, 360)
    found = compute(there_and_back, [(angle,) for angle in angles])
    assert worst_angle(found, [(angle, angle) for angle in angles]) < compute.arcsec
