"""Every table fits a terminal of 80 columns, and no time or angle is split."""

import re

import pytest

from skypoint_tools.output import print_table
from skypoint_tools.output.wrapping import wrapped

PLACE = "--at -31.55,159.08 --height 875 --tz Australia/Lord_Howe"
# The Space Station's elements, under a name as long as those of the real catalogue.
SATELLITE = """ISS DEB (SPX-26 IPA FSE)
1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998
2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848
"""
COMET = (
    "0073P         2022 08 25.7893  0.972966  0.685498  199.4894   69.6096   11.2280  20220825"
    "  11.5  6.0  73P-BT/Schwassmann-Wachmann                              MPEC 2022-P00\n"
)


@pytest.fixture
def on_terminal(typed, tmp_path, monkeypatch):
    (tmp_path / "tle").write_text(SATELLITE)
    (tmp_path / "mpc").write_text(COMET)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    return typed


@pytest.mark.parametrize(
    "line",
    [
        f"passes tle {PLACE} --time 2025-12-26 --days 20 --altitude 0",
        "passes tle --at 51.5,0 --tz -3 --time 2025-12-27T00:05",
        "passes tle --at 51.5,0 --tz -03:05 --time 2025-12-26T23:58 --days 0.003",
        f"sky {PLACE} --time 2026-06-01 --faintest 5",
        f"sky {PLACE} --time 2026-06-01 atria alpha Cen M76 polaris 12:30,-60:10",
        f"sky {PLACE} --time 2025-12-26 --elements tle --elements mpc 25544 73P-BT",
        f"almanac {PLACE} --date 2026-12",
        "almanac --at 78.2,15.6 --tz Arctic/Longyearbyen --date 2026-02-10 --days 40",
        f"almanac {PLACE} --date 2026-12-01 --elements mpc 73P-BT",
        f"tonight {PLACE} --date 2026-06-14",
        "events --at 41.65,-0.88 --time 2026-08-01 --days 30",
        f"nautical --date 2026-12-18 {PLACE.replace('--height', '--eye')}",
        "names --all",
        "configure --flash . --gadget sky_pointer",
    ],
)
def test_every_line_fits(on_terminal, line):
    done = on_terminal(line)
    assert done.status == 0, done.err
    assert [each for each in done.out.splitlines() if len(each) > 80] == []
    assert not re.search(r"(?m) \d\d:$|^ *:\d", done.out)


def test_the_list_of_sites_fits(on_terminal):
    on_terminal("site add 'Chatham Islands dark-sky field' --at -44,-176.5 --tz Pacific/Chatham")
    on_terminal("site add b --at -28,-65 --height 4500.5 --tz America/Argentina/Catamarca")
    tables = on_terminal("site").out.partition("* is the default")[0]
    assert "<+1245>-12:45<+1345>,M9.5.0/2:45,M4.1.0/3:45" in tables
    assert max(map(len, tables.splitlines())) <= 80


@pytest.mark.parametrize("width", range(1, 60, 3))
def test_wrapping_keeps_times_and_angles_whole(width):
    whole = ["2026-08-12 18:03 UT", "24° SE", "29° 40.6′ N", "5 h", "-08:13:30"]
    text = " and then ".join(whole)
    lines = wrapped(text, width)
    assert " ".join(lines) == text
    assert all(any(piece in line for line in lines) for piece in whole)


def test_a_table_wraps_only_its_long_text(capsys, monkeypatch):
    rows = [["2026-08-12", "18:03 UT", "word " * 15 + "end", "1 000"]]
    monkeypatch.delenv("COLUMNS", raising=False)
    print_table(["Date", "Time", "Event", ">Count"], rows)
    _, first, second = capsys.readouterr().out.splitlines()
    assert first.startswith("2026-08-12  18:03 UT  word") and first.endswith("1 000")
    assert len(first) == 80 and second.endswith("word end")
    monkeypatch.setenv("COLUMNS", "140")
    print_table(["Date", "Time", "Event", ">Count"], rows)
    assert len(capsys.readouterr().out.splitlines()) == 2
