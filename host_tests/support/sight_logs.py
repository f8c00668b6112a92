"""Sight logs whose answers are known from Skyfield."""

from support.voyages import miles_apart

STARS = (
    ("Regulus", "28:15", "70 48.7"),
    ("Arcturus", "30:30", "27 09.0"),
    ("Dubhe", "32:15", "55 18.4"),
)
STARS_FIX = 29 + 40.6 / 60, -36 - 57.2 / 60
STARS_DR = "--at", "29.83,-37"
# From 50° N, 8° E.
ARTIFICIAL = "body;date;time;hs\nSun C;2026-12-10;09:30:00;26.237\nSun C;2026-12-10;13:30:00;23.428"
# The logged positions are the true ones.
POSITIONS = """body;date;time;hs;position
Sun C;2026-06-10;10:00:00;44.919;40 00 N 20 00 W
Sun C;;13:20:00;73.039;40 00 N 20 30 W"""
# From 40° N, 20° W.
NOON = "body;date;time;hs\nSun C;2026-06-10;13:18:00;73.039\nSun C;2026-06-10;13:21:00;73.038"


def stars(above="", hour=8, time="time", after="", column="", cell="", slow_s=0, date="2018-11-15"):
    """The round of `STARS`, by a clock that shows `hour` at 8 UT, with one more column."""
    rows = [above, f"body,date,{time},hs,eye,{column}"]
    for name, clock, hs in STARS:
        minute, second = divmod(int(clock[:2]) * 60 + int(clock[3:]) - slow_s, 60)
        rows.append(f"{name},{date},{hour:02}:{minute}:{second:02}{after},{hs},2,{cell}")
    return "\n".join(rows)


def miles_out(done, place=STARS_FIX):
    found = done.json()["fix"]
    return miles_apart((found["lat"], found["lon"]), place)
