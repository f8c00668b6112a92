"""--date and --time on every command, and what the command says to a slip."""

import pytest

from support.orbits import ISS

AT = "--at 40.7,-74 --tz America/New_York"


@pytest.fixture(autouse=True)
def stopped_clock(set_clock):
    set_clock("2026-12-16T15:00Z")  # A Wednesday.


@pytest.mark.parametrize("command", ["sky sun", "events --days 1", "convert vega --to altaz"])
@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--date 2026-07-04", "2026-07-04T00:00:00-04:00"),
        ("--date 2026-07-04 --time 21:30", "2026-07-04T21:30:00-04:00"),
        ("--time 9pm --date saturday", "2026-12-19T21:00:00-05:00"),
        ("--date +7d --time 12:00Z", "2026-12-23T07:00:00-05:00"),
        ("--date 2026-07-04 --time midnight", "2026-07-05T00:00:00-04:00"),
        ("--date 2026-07-04 --time tonight", "2026-07-04T21:4"),  # Nautical dusk.
        ("--date tonight --time 11pm", "2026-12-16T23:00:00-05:00"),
        ("--date tonight --time 2am", "2026-12-17T02:00:00-05:00"),
        ("--date 2026-07-04T21:30", "2026-07-04T21:30:00-04:00"),
    ],
)
def test_date_gives_the_day_of_a_time(typed, command, flags, expected):
    done = typed(f"{command} {AT} {flags}")
    assert done.status == 0 and f" at {expected}" in done.out + done.err


def test_passes_start_on_a_date(typed, tmp_path):
    (tmp_path / "iss").write_text(ISS)
    said = typed(f"passes {AT} --date 2025-12-27", tmp_path / "iss").out
    assert "at 2025-12-27T00:00:00-05:00" in said and "until 2025-12-30T00:00:00-05:00" in said


def test_a_month_or_a_year_is_listed_whole(typed):
    seasons = typed(f"events {AT} --date 2027 --only seasons --json").json()
    assert [each["time"][:7] for each in seasons] == ["2027-03", "2027-06", "2027-09", "2027-12"]
    assert "for 29 days" in typed(f"events {AT} --date 2028-02 --only seasons").out
    assert "for 2 days" in typed(f"events {AT} --date 2028-02 --days 2 --only seasons").out
    days = typed(f"almanac {AT} --date 2027 --json").json()["days"]
    assert (days[0]["date"], days[-1]["date"], len(days)) == ("2027-01-01", "2027-12-31", 365)


@pytest.mark.parametrize(
    ("flags", "day"),
    [
        ("--time 2026-07-04", "2026-07-04"),
        ("--time 2026-07-04T02:00Z", "2026-07-03"),
        ("--time 9pm", "2026-12-16"),
        ("--time +20h", "2026-12-17"),
        ("--date 2026-07-04 --time 9pm", "2026-07-04"),
        ("--date tonight", "2026-12-16"),
    ],
)
def test_the_almanac_lists_the_day_of_a_time(typed, flags, day):
    assert [d["date"] for d in typed(f"almanac {AT} {flags} --json").json()["days"]] == [day]


@pytest.mark.parametrize(
    "flags",
    [
        "--time 2026-07-03T22:00-04:00",
        "--date 2026-07-03 --time 10pm --tz -4",
        "--date 2026-07-03 --time 22:00-04:00",
        "--date 2026-07-03T22:00 --tz -4",
        f"--date 2026-07-03 --time night {AT}",
    ],
)
def test_nautical_prints_the_page_of_a_time(typed, flags):
    assert typed(f"nautical {flags}").out.startswith("Saturday 2026-07-04")


@pytest.mark.parametrize(
    ("flags", "evening", "earliest"),
    [
        ("--time 2026-12-18", "2026-12-18", "2026-12-18T1"),
        ("--time 11pm", "2026-12-16", "2026-12-16T23:00"),
        ("--time 2026-12-19T02:00", "2026-12-18", "2026-12-19T02:00"),
        ("--date friday --time 2am", "2026-12-18", "2026-12-19T02:00"),
        ("--date friday --time 10pm", "2026-12-18", "2026-12-18T22:00"),
        ("--date friday --time 9am", "2026-12-18", "2026-12-18T1"),
    ],
)
def test_tonight_starts_at_a_time(typed, flags, evening, earliest):
    night = typed(f"tonight {AT} {flags} --json").json()
    assert night["date"] == evening
    starts = [each["best"]["start"] for each in night["planets"] + night["objects"]]
    assert min(starts).startswith(earliest)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        (f"sky {AT} --date 2026-07-04 --time 2026-07-05T21:30", "leave out --date"),
        (f"sky {AT} --date 2026-07-04 --time tomorrow", "leave out --date"),
        (f"sky {AT} --date 2026-07-04 --time +2h", "leave out --date"),
        (f"sky {AT} --date 2027", "--date must be one day, like 2027-01-01"),
        (f"sky {AT} --date 1700-01-01", "--date must be in the years"),
        (f"tonight {AT} --date 2027", "--date must be one day"),
        (f"tonight {AT} --date 2026-07-04 --time 2026-07-04T02:00", "starts on 2026-07-04"),
        (f"almanac {AT} --time 2030", "is not a time"),
        (f"almanac {AT} --date 2026-07-04 --time 25:00", "--time '25:00'"),
        ("configure --date 2026-07-04", "add --time"),
        ("moon --at London", "`skypoint sky moon --at London`"),
        ("orion nebula", "`skypoint almanac orion nebula`"),
        ("sunset", "`skypoint almanac`"),
        ("tonite", "`skypoint tonight`"),
        ("xyzzy", "choose from sky, almanac"),
        ("convert vega --to azel", "type horizon"),
        ("convert vega --to J2000", "--to-equinox"),
        (f"almanac {AT} --da 2026-07-04", "did you mean --date or --days?"),
        ("tonight --lat 51", "did you mean --at?"),
        ("sky --tmie 9pm", "did you mean --time?"),
    ],
)
def test_a_refusal_says_what_to_type(typed, line, advice):
    assert advice in typed(line).refusal()


def test_an_unlike_option_is_not_suggested(typed):
    assert "did you mean" not in typed("site add home --date 2026-07-04").refusal()
