"""What each planetarium program sends, replayed to a whole pointer on 32-bit MicroPython.

A dialogue is a list of (bytes sent, pattern of the whole reply), and of seconds to wait. The bytes
follow the programs' source or, for SkySafari and Stellarium Mobile, other projects' reports.
"""

import re

import pytest

from skypoint.mount.lx200 import Lx200Server
from skypoint.pointer.console import Console
from skypoint.pointer.pointer import Pointer

pytestmark = pytest.mark.parametrize("compute", ["f32.mpy"], indirect=True)

NEW_YORK = {"lat": 40.7, "lon": -74}
READY = NEW_YORK | {"start_time": "2026-12-19T02:30:00Z"}
RA, DEC, AZ = r"\d\d:\d\d:\d\d#", r"[-+]\d\d\*\d\d:\d\d#", r"\d{3}\*\d\d:\d\d#"
DATE_TAKEN = r"1Updating {8}planetary data\. # {32}#"
SLEW = [(b":D#", "\x7f#"), 12, (b":D#", "#")]


def replay(settings, steps, by_tcp):
    """The replies, with None for each wait, and then what `status` says."""
    pointer = Pointer(dict(settings, version=1), id, id)
    console = Console(pointer)
    server = Lx200Server(pointer, pointer.settings["lx200_frame"] == "j2000")
    replies = []
    for step in steps:
        if isinstance(step, bytes):
            feed = server.new_feed() if by_tcp else console.feed
            replies.append(console.feed(b"") + feed(step))
            continue
        for _ in range(step * 10):
            for _ in range(pointer.tick_hz // 10):
                pointer.tick()
            pointer.update(100)
    return replies, console.feed(b"#status\r")


@pytest.fixture
def status_after(compute):
    def status_after(settings, dialogue, by_tcp=False):
        steps = [step if isinstance(step, int) else step[0] for step in dialogue]
        [(replies, status)] = compute(replay, [(settings, steps, by_tcp)])
        exchanges = [step for step in dialogue if not isinstance(step, int)]
        for (sent, pattern), reply in zip(exchanges, replies, strict=True):
            assert re.fullmatch(pattern, reply.decode()), (sent, reply)
        return status.decode()

    return status_after


def test_skysafari_sets_it_up_with_a_connection_for_each_command(status_after):
    dialogue = [
        (b":St+40*42#", "1"),
        (b":Sg074*00#", "1"),
        (b":SG+05.0#", "1"),
        (b":SL21:30:00#", "1"),
        (b":SC12/18/26#", DATE_TAKEN),
        (b":GR#", RA),
        (b":RS#", ""),
        (b":Sw4#", "1"),
        (b":GD#", DEC),
        (b":Sr05:18:42#", "1"),
        (b":Sd+46*01:30#", "1"),
        (b":MS#", "0"),
        *SLEW,
        (b":GR#:GD#", r"05:18:42#\+46\*01:30#"),
        (b":RC#", ""),
        (b":Mn#", ""),
        1,
        (b":Qn#", ""),
        1,
        (b":Sr05:18:42#:Sd+46*01:30#", "11"),
        (b":CM#", "0#"),
    ]
    status = status_after({}, dialogue, by_tcp=True)
    assert "time 2026-12-19T02:30:14Z" in status and "place 40.7000, -74.0000" in status
    assert "following" in status and "stars: 1" in status


@pytest.mark.parametrize("by_tcp", [True, False])
def test_stellarium_mobile_finds_an_lx200_and_works_in_j2000(status_after, by_tcp):
    dialogue = [
        (b"Ka", ""),
        (b"#\x06", "A"),
        (b":GVP#", "skypoint#"),
        (b":GVN#", r"\d\d\.\d#"),
        (b":GVD#", r"[A-Z][a-z]{2} \d\d \d{4}#"),
        (b":GVT#", RA),
        (b":GW#", "AN1#"),
        (b":Sr05:16:41#:Sd+45*59:53#:MS#", "110"),
        *SLEW,
        (b":GR#:GD#:GW#", r"05:16:41#\+45\*59:53#AT1#"),
    ]
    assert "ra 05:18:4" in status_after(READY | {"lx200_frame": "j2000"}, dialogue, by_tcp)


def test_stellarium_desktop_gets_no_byte_that_it_did_not_ask_for(status_after):
    # The Sun is down, so there is a notice waiting as well as the greeting.
    dialogue = [
        1,
        (b"#:GR#", RA),
        (b"#:GD#", DEC),
        (b"#:Q#", ""),
        (b":Sr 05:18:42#", "1"),
        (b":Sd +46\xdf01:30#", "1"),
        (b":MS#", "0"),
        12,
        (b"#:GR#", "05:18:42#"),
        (b":Sr 06:24:00#:Sd -60\xdf00:00#:MS#", "111[^#]*below the horizon#"),
    ]
    assert "waiting: " in status_after(READY | {"target": "sun"}, dialogue)


def test_ascom_meade_connects_sets_the_clock_guides_stops_and_parks(status_after):
    dialogue = [
        (b"#:GVP#", "[^#]+#"),
        (b"#:GVN#", "[^#]+#"),
        (b"#:Gg#:Gt#", r"074\*00#\+40\*42#"),
        (b"#:GZ#", AZ),
        (b"#:ED#", "[^#]+#"),
        (b"#:GG#", r"\+00#"),
        (b"#:SL02:30:00#", "1"),
        (b"#:SC12/19/26#", DATE_TAKEN),
        (b"\x06", "A"),
        (b"#:GA#:GS#", DEC + RA),
        (b"#:Sr05:18:42#:Sd+46*01:30#:MS#", "110"),
        *SLEW,
        (b"#:RG#:Ms#", ""),
        2,
        (b"#:Qs#:Mge4000#:D#", "#"),
        5,
        (b"#:GR#:GD#", r"05:18:44#\+46\*01:15#"),
        (b"#:AL#\x06", "L"),
        10,
        (b"#:GR#", "05:18:5[3-5]#"),
        (b"#:AP#\x06", "A"),
        (b"#:hP#", ""),
        *SLEW,
        (b"#:GW#", "AN1#"),
    ]
    status = status_after(NEW_YORK, dialogue)
    assert "tilt 0.00, turn 0.00" in status and "time 2026-12-19T02:30:41Z" in status


def test_cartes_du_ciel_cannot_put_a_good_clock_on_local_time(status_after):
    dialogue = [(b"#:SC 12/18/26#", DATE_TAKEN), (b"#:SL 21:30:00#", "1"), (b"#:GR#", RA)]
    status = status_after(READY, dialogue)
    assert "time 2026-12-19T02:30:00Z" in status and "kept the clock" in status
