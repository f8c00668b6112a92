"""The LX200 server on every runtime, in front of a telescope that notes what it is asked."""

import random
import re
from types import SimpleNamespace

import erfa
import numpy as np
import pytest

from skypoint.clock.instant import Instant
from skypoint.geometry.parsing import parse_angle
from skypoint.geometry.vectors import separation
from skypoint.mount.lx200 import Lx200Server
from skypoint.mount.telescope import Telescope

NOW = "2026-12-18T21:30:00Z"
WHERE = 51.5, -0.5
on_one_runtime = pytest.mark.parametrize("compute", ["f32.mpy"], indirect=True)


class Recorder(Telescope):
    def __init__(self, now=NOW, where=WHERE, at=(187.6875, -0.5), refusal="", slewing=False):
        self.now, self.where, self.at = now and Instant.from_iso(now), where, at
        self.moves, self.times, self.refusal, self.slewing = [], [], refusal, slewing
        self.said = []

    def time(self):
        return self.now

    def set_time(self, t):
        self.now = t
        self.times.append(t.iso())

    def place(self):
        return self.where

    def set_place(self, lat, lon):
        self.where = lat, lon

    def position(self):
        if self.now is None:
            raise ValueError("the clock is not set")
        return self.at

    def goto(self, body):
        self._move("goto", body.ra, body.dec)

    def sync(self, body):
        self._move("sync", body.ra, body.dec)

    def jog(self, axis, rate):
        self._move(axis, round(rate * 1000))

    def abort(self):
        self._move("abort")

    def is_slewing(self):
        return self.slewing

    def _move(self, *move):
        if self.refusal:
            raise ValueError(self.refusal)
        self.moves.append(move)


class FullRecorder(Recorder):
    """It has the optional methods too."""

    following = True

    def park(self):
        self._move("park")

    def set_following(self, following):
        self.following = following
        self.moves.append(("follow", following))

    def is_following(self):
        return self.following

    def guide(self, axis, rate, duration_ms):
        if not self.following:
            raise ValueError("not following")
        self._move("guide", axis, round(rate * 100), duration_ms)

    def say(self, notice):
        self.said.append(notice)


class Duck:
    """No `Telescope` by descent, and with uses of its own for the optional methods' names."""

    park, guide = (0, 0), None

    def __init__(self, **state):
        recorder = Recorder(**state)
        for name in ("time", "set_time", "place", "set_place", "position", "jog", "abort"):
            setattr(self, name, getattr(recorder, name))
        self.is_slewing, self.where = recorder.is_slewing, recorder.where
        self.moves, self.times, self.said = recorder.moves, recorder.times, recorder.said


def converse(sent, kind, state, j2000, chunk_size):
    telescope = {"plain": Recorder, "full": FullRecorder, "duck": Duck}[kind](**state)
    server = Lx200Server(telescope, j2000)
    replies = [server.feed(sent[at : at + chunk_size]) for at in range(0, len(sent), chunk_size)]
    asked = {name: getattr(telescope, name) for name in ("moves", "times", "where", "said")}
    return b"".join(replies), asked


@pytest.fixture
def talk(compute):
    """Sends each message to a new server, and gives its reply and what the telescope was asked."""

    def talk(*messages, kind="plain", j2000=False, chunk_size=1000, **state):
        answers = compute(converse, [(sent, kind, state, j2000, chunk_size) for sent in messages])
        return [SimpleNamespace(reply=reply, **asked) for reply, asked in answers]

    return talk


def apparent(ra, dec):
    """ERFA's apparent place at NOW for a catalogue place."""
    days, fraction = Instant.from_iso(NOW).tt()
    ra, dec, origins = erfa.atci13(*np.radians([ra, dec]), 0, 0, 0, 0, 2451545 + days, fraction)
    return np.degrees(ra - origins) % 360, np.degrees(dec)


@pytest.mark.parametrize("chunk_size", [1, 1000])
def test_replies_are_the_same_in_any_chunks(talk, chunk_size):
    replies = {
        b":GR#": b"12:30:45#",
        b"#:GR##:GD#": b"12:30:45#-00*30:00#",
        b"\x06": b"A",
        b":D#": b"#",
        b":Gc#:GM#:GT#": b"24#skypoint#60.1#",
        b":Gt#:Gg#:GG#:GL#:GC#": b"+51*30#000*30#+00#21:30:00#12/18/26#",
        b":SG-10.0#:GG#:GL#:GC#": b"1-10#07:30:00#12/19/26#",
        b":SG+08#:GG#": b"1+08#",
        b":SG-05.8#:GG#:GL#": b"1-05.75#03:15:00#",
        b":Q#:U#:RS#:RM#:RC#:RG#:hP#:#:GRX#:GV#:Mgn0500#:AL#": b"",
        b":GVP#:GVN#:GVD#:GVT#:GW#": b"skypoint#01.0#Dec 19 2026#00:00:00#AT1#",
        b":Sw4#:Sw#": b"10",
        b":Sr01:02:03#:Sd-04*05:06#:Gr#:Gd#": b"1101:02:03#-04*05:06#",
        b":SC12/18/26#": b"1Updating        planetary data. #                                #",
        b":Sr12:3:GR#": b"12:30:45#",
        b":" + b"x" * 100 + b":GR#": b"12:30:45#",
        b":MS#": b"1no target is set#",
    }
    assert [heard.reply for heard in talk(*replies, chunk_size=chunk_size)] == [*replies.values()]


def test_no_part_of_a_position_is_sixty(talk):
    assert talk(b":GR#:GD#", at=(359.9999, -54.4))[0].reply == b"00:00:00#-54*24:00#"
    assert talk(b":GR#:GD#", at=(15, 89.99999))[0].reply == b"01:00:00#+90*00:00#"


def test_the_distance_bar_shows_during_a_slew(talk):
    assert talk(b":D#", slewing=True)[0].reply == b"\x7f#"


def test_goto_and_sync_take_each_clients_spelling(talk, compute):
    targets = [
        b":Sr12:30:30#:Sd-00*30:00#",
        b"#:Sr 12:30:30#:Sd -00\xdf30:00#",
        b":Sd-00*30#:Sr12:30.5#",
        b":Sr12:30:30.00#:Sd-00:30:00.0#",
        b":Sr12:30:30#:Sd-00*30'00#",
    ]
    for heard in talk(*[target + b":MS#:CM#" for target in targets]):
        assert heard.reply == b"1100#"
        assert [move[0] for move in heard.moves] == ["goto", "sync"]
        for _, ra, dec in heard.moves:
            assert separation(*apparent(ra, dec), 187.625, -0.5) * 3600 < max(0.2, compute.arcsec)


@pytest.mark.parametrize(
    ("place", "ra", "dec"),
    [((37.95, 89.25), b"02:31:48#", b"+89*15:00#"), ((101.25, -16.7), b"06:45:00#", b"-16*42:00#")],
    ids=["Polaris", "Sirius"],
)
def test_with_j2000_places_are_the_catalogues_both_ways(talk, compute, place, ra, dec):
    read, sent = talk(b":GR#:GD#", b":Sr%s:Sd%s:MS#" % (ra, dec), at=apparent(*place), j2000=True)
    assert read.reply == ra + dec
    assert separation(*sent.moves[0][1:], *place) * 3600 < compute.arcsec


def test_an_invalid_value_is_refused_and_changes_nothing(talk):
    targets = b"Sr25:00:00 Sr12:61:00 Sr Sr12 Sr-1:00:00 Srnan Sd+95*00:00 Sd Sd10*00N"
    sites = b"St+91*00 Sg361*00 SG+15 SG SL24:00:00 SL12:00 SC02/30/26 SC13/01/26 SC12/18/2026"
    for heard in talk(*[b":%s#" % command for command in targets.split() + sites.split()]):
        assert (heard.reply, heard.times, heard.where) == (b"0", [], WHERE)


def test_a_bad_coordinate_is_not_replaced_by_the_last_targets(talk):
    [heard] = talk(b":Sr01:00:00#:Sd+10*00:00#:Sr02:00:00#:Sd+99*00:00#:MS#")
    assert (heard.reply, heard.moves) == (b"11101no target is set#", [])


def test_a_refusal_reaches_the_client(talk):
    [heard] = talk(b":Sr01:00:00#:Sd+10*00:00#:MS#:CM#:Mn#:Q#", refusal="below the horizon")
    assert heard.reply == b"11" + b"1below the horizon#" * 2


def test_longitude_is_west_positive(talk):
    lons = {b"351*40": 25 / 3, b"-008*20": 25 / 3, b"000*30": -0.5, b" 105:49:30": -105.825}
    half, *whole = talk(b":Sg351*40#", *[b":Sg%s#:St-00*30#:Gt#" % x for x in lons], where=None)
    assert (half.reply, half.where) == (b"1", None)
    for heard, lon in zip(whole, lons.values(), strict=True):
        assert (heard.reply, heard.where) == (b"11-00*30#", pytest.approx((-0.5, lon), abs=2e-4))


def test_a_place_cut_to_minutes_does_not_replace_the_exact_one(talk):
    exact = 48.1372, 11.5756
    same, finer, moved = talk(b":St+48*08#:Sg348*25#", b":St+48*08:30#", b":St+48*10#", where=exact)
    for heard, lat in ((same, 48.1372), (finer, 48.14167), (moved, 48.16667)):
        assert heard.where == pytest.approx((lat, 11.5756), abs=1e-4)


@pytest.mark.parametrize("now", [None, NOW])
def test_the_time_may_come_in_any_order(talk, now):
    pieces = {"G": b":SG+08.0#", "L": b":SL19:05:09#", "C": b":SC03/31/27#"}
    orders = ["GLC", "GCL", "LCG", "LGC", "CLG", "CGL"]
    for heard in talk(*[b"".join(map(pieces.get, order)) for order in orders], now=now):
        assert heard.reply.count(b"1") == 3 and heard.reply.count(b"#") == 2
        assert heard.times[-1] == "2027-04-01T03:05:09Z"
        assert now or len(heard.times) == 1


def test_a_right_clock_is_not_disturbed_on_the_way_to_being_set_in_another_zone(talk):
    [heard] = talk(b":SG-10.0#:SL07:30:01#:SC12/19/26#")
    assert heard.times == ["2026-12-18T21:30:01Z"] * 2


def test_an_old_piece_of_the_time_is_not_used_again(talk):
    setting = b":SG+00#:SL21:30:00#:SC12/18/26#:GR#"
    once, with_a_new_zone = talk(setting, setting + b":SG-01#")
    assert once.times == with_a_new_zone.times == [NOW] * 2


def test_a_client_can_connect_before_the_clock_is_set(talk):
    read, sent = talk(b":GR#:GD#:GC#:Gt#", b":Sr01:00:00#:Sd+10*00#:MS#", now=None, where=None)
    assert read.reply == b"00:00:00#+00*00:00#01/01/00#+00*00#"
    assert sent.reply == b"111the clock is not set#"


def test_direction_keys_jog_at_the_chosen_rate(talk):
    [heard] = talk(b":RS#:Mn#:Qn#:RM#:Me#:Q#")
    assert (heard.reply, heard.moves) == (b"", [(0, 1000), (0, 0), (1, -150), ("abort",)])


def test_altitude_azimuth_and_sidereal_time_agree_with_erfa(talk):
    t = Instant.from_iso(NOW)
    (days, fraction), (tt_days, tt_fraction) = t.ut1(), t.tt()
    sidereal = erfa.gst06a(2451545 + days, fraction, 2451545 + tt_days, tt_fraction)
    sidereal += np.radians(WHERE[1])
    for ra, dec in ((187.6875, -0.5), (100, 85)):
        az, alt = erfa.hd2ae(sidereal - np.radians(ra), *np.radians([dec, WHERE[0]]))
        reply = talk(b":GA#:GZ#:GS#", at=(ra, dec), j2000=True)[0].reply.decode()
        assert re.fullmatch(r"[-+]\d\d\*\d\d:\d\d#\d{3}\*\d\d:\d\d#\d\d:\d\d:\d\d#", reply)
        alt_text, az_text, hours = reply.split("#")[:3]
        angles = [parse_angle(alt_text), parse_angle(az_text)]
        assert angles == pytest.approx(np.degrees([alt, az]), abs=2 / 3600)
        assert parse_angle(hours) == pytest.approx(np.degrees(sidereal) / 15, abs=0.6 / 3600)


@on_one_runtime
def test_a_local_time_of_no_known_zone_leaves_a_good_clock_alone_and_says_so(talk):
    local = b"#:SC 12/18/26#:SL 13:30:00#"
    tomorrow_there = b"#:SC 12/19/26#:SL 07:30:00#"
    for heard in talk(local, tomorrow_there, b":GG#:GR#" + local, kind="full"):
        assert set(heard.times) <= {NOW}
        assert heard.said == ["kept the clock: a program sent a time with no zone"]
    [unset] = talk(local, kind="full", now=None)
    assert not unset.times
    assert unset.said == ["the clock is still not set: a program sent a time with no zone"]


@on_one_runtime
def test_a_time_of_no_known_zone_may_trim_a_clock_or_replace_a_boards_first_guess(talk):
    for now in ("2026-12-18T21:27:00Z", "2021-01-01T00:00:09Z"):
        assert talk(b":SL21:30:00#:SC12/18/26#", now=now)[0].times[-1] == NOW


@on_one_runtime
def test_a_client_that_has_read_the_offset_need_not_set_it(talk):
    for now in (None, "2026-12-11T03:00:00Z"):
        assert talk(b"#:GG#:SL21:30:00#:SC12/18/26#", now=now)[0].times[-1] == NOW


@on_one_runtime
def test_the_user_is_told_when_a_client_moves_the_clock(talk):
    moved, trimmed = talk(b":SG-01#:SL23:30:00#", b":SG-01#:SL22:30:02#", kind="full")
    assert moved.said == [f"a program moved the clock from {NOW} to 2026-12-18T22:30:00Z"]
    assert trimmed.times and not trimmed.said


@on_one_runtime
def test_pulses_and_moves_at_the_guide_rate_guide(talk):
    guided = {
        b":Mgn0500#:Mgs20#": [(0, 50, 500), (0, -50, 20)],
        b":Mge1500#:Mgw0001#": [(1, 50, 1500), (1, -50, 1)],
        b":RG#:Mw#:Qw#": [(1, -50, None), (1, 0, None)],
        b":Rg03.8#:Mgn0100#:Rg99#:Mgn0100#": [(0, 25, 100), (0, 100, 100)],
        b":Rgnan#:Rg-1#:Rg#:Mgn0100#:Mgx0100#:Mgn#:Mgn-5#:Mgn999999#": [(0, 50, 100)],
    }
    for heard, calls in zip(talk(*guided, kind="full"), guided.values(), strict=True):
        assert (heard.reply, heard.moves) == (b"", [("guide", *call) for call in calls])


@on_one_runtime
def test_a_change_of_rate_in_mid_move_leaves_nothing_running(talk):
    slowed, hurried = talk(b":RS#:Mn#:RG#:Mn#:Qn#", b":RG#:Mn#:RS#:Mn#:Qn#", kind="full")
    jog, guide = [(0, 1000), (0, 0)], [("guide", 0, 50, None), ("guide", 0, 0, None)]
    assert (slowed.moves, hurried.moves) == (jog + guide, guide + jog)


@on_one_runtime
def test_land_mode_stops_following_and_shows_in_the_status(talk):
    [heard] = talk(b":AL#\x06:GW#:RG#:Mn#:Qn#:AP#\x06:GW#", kind="full")
    assert heard.reply == b"LAN1#AAT1#"
    assert heard.moves == [("follow", False), (0, 3), (0, 0), ("follow", True)]


@on_one_runtime
def test_park_parks_or_else_stops_and_says_why(talk):
    assert talk(b":hP#", kind="full")[0].moves == [("park",)]
    [refused] = talk(b":hP#", kind="full", refusal="too near the Sun")
    assert (refused.moves, refused.said) == ([("follow", False)], ["not parked: too near the Sun"])


@pytest.mark.parametrize("kind", ["plain", "duck"])
@on_one_runtime
def test_a_telescope_without_the_optional_methods_does_as_it_did(talk, kind):
    [heard] = talk(b":hP#:AL#\x06:Mgn0500#:RG#:Mn#:Qn#:GW#:SG+00#:SL23:00:00#", kind=kind)
    assert (heard.reply, heard.moves) == (b"AAT1#11", [(0, 3), (0, 0)])
    assert heard.times == ["2026-12-18T23:00:00Z"]


def test_connections_share_the_target_but_not_a_half_sent_command():
    server = Lx200Server(Recorder())
    stalled = server.new_feed()
    assert stalled(b":Sr01:") == b""
    assert [server.new_feed()(sent) for sent in (b":Sd+10*00#", b":GR#")] == [b"1", b"12:30:45#"]
    assert stalled(b"00:00#") + server.new_feed()(b":MS#") == b"10"


def test_jumbled_commands_never_raise(talk):
    rng = random.Random(1)
    names = b"Sr Sd St Sg SG SL SC MS CM GR GL Gg GG GZ Sw Rg Mgn Mg AL hP".split()
    pieces = b"12 59 0 99 02 + - * . / / : : : # \xdf '".split()
    commands = [
        b":%s%s#" % (rng.choice(names), b"".join(rng.choices(pieces, k=rng.randrange(7))))
        for _ in range(5000)
    ]
    [heard] = talk(b"".join(commands), kind="full")
    assert len(heard.reply) > 3000 and heard.reply.isascii()
