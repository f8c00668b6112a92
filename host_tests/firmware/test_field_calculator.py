"""The field calculator as it is, on CPython, on MicroPython and on an emulated board."""

from pathlib import Path

import pytest

from skypoint_tools.commands.calc.programs import FOLDER
from skypoint_tools.device.board import Board
from skypoint_tools.device.compiling import compile_source
from skypoint_tools.device.emulator import emulated_pico, library_on_flash
from skypoint_tools.device.interpreter import word_bits
from skypoint_tools.device.qemu import emulated_cortex_m3
from support.field_dialogues import (
    DAY,
    PLACE,
    SET_UP,
    START,
    TIME,
    TOPICS,
    Answer,
    assert_answers,
    complaints,
    dialogues,
    numbers,
    screen,
    tallest_screen,
    typed,
)
from support.navigator_dialogues import (
    WORKED_EXAMPLES,
    assert_the_eclipses,
    assert_the_worked_examples,
    eclipses,
)


def from_the_menu(name):
    dialogue = dialogues()[name]
    return [str(TOPICS.index(dialogue.topic) + 1), *dialogue.keys]


def test_every_tool_agrees_with_an_outside_reference(session):
    assert {dialogue.topic for dialogue in dialogues().values()} == set(TOPICS)
    for name, dialogue in dialogues().items():
        output = session([*SET_UP, *from_the_menu(name), "0"])
        assert complaints(output) == [], name
        assert_answers(output, dialogue.answers)


def test_every_dialogue_needs_only_a_keypad():
    keys = SET_UP + [key for dialogue in dialogues().values() for key in dialogue.keys]
    assert set("".join(keys)) <= set("0123456789.,-")


def test_a_slip_at_any_question_asks_again_and_changes_no_answer(session):
    for name in dialogues():
        keys = [*SET_UP, *from_the_menu(name), "0"]
        slips = ["9" * 20, "1,,2", "nan", "-", "1.2.3.4", "(", "1,2,3,4"]
        clumsy = [line for key in keys for line in ([*slips, key] if key else [key])]
        output = session(clumsy)
        assert len(complaints(output)) == len(clumsy) - len(keys), name
        assert numbers(output) == numbers(session(keys)), name


@pytest.mark.parametrize("session", ["cpython"], indirect=True)
def test_no_screen_is_taller_than_seven_lines(session):
    output = session([*SET_UP, *(key for name in dialogues() for key in from_the_menu(name))])
    # The whole menu has eight, and is only for the large screens of computers and the HP Prime.
    assert tallest_screen(output.replace("11 Eclipse 0 Quit\n", "")) <= 7


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("51,28,40", "51d28'40\""),
        ("-0,0,5", "-00d00'05\""),
        ("-8,13.5", "-08d13'30\""),
        ("+.5", "00d30'00\""),
        ("-8 13 30", "-08d13'30\""),
        ("8:13:30.2", "08d13'30\""),
        (" 8, 13, 30 ", "08d13'30\""),
        ("40.7N", "40d42'00\""),
        ("s 33,52", "-33d52'00\""),
        ("0,0,5 S", "-00d00'05\""),
    ],
)
def test_ways_to_type_an_angle(session, text, shown):
    assert f"Lat{shown:>18}" in screen(session(["9", text, *SET_UP[2:]]))


@pytest.mark.parametrize(
    ("question", "text", "complaint"),
    [
        (0, "91", "Must be -90 to 90"),
        (0, "", "Type 1 to 3 numbers"),
        (0, "51,60", "minutes must be from 0 to under 60"),
        (0, "51.5,0.1", "Only the last part"),
        (0, "51,-28", "Type 1 to 3 numbers"),
        (0, "-40S", "Type a sign or a letter, not both"),
        (0, "N40S", "Type a sign or a letter, not both"),
        (0, "74W", "Type 1 to 3 numbers"),
        (1, "40.7N", "Type 1 to 3 numbers"),
        (1, "181E", "Must be -180 to 180"),
        (2, "15", "Must be -14 to 14"),
        (3, "2026,2,29", "day must be from 1 to 28"),
        (3, "18,12,2026", "Year first"),
        (3, "2026,12", "day must be"),
        (4, "21.30", "Type a time"),
        (4, "24", "Type a time"),
        (4, "12,0,60", "Type a time"),
    ],
)
def test_a_mistake_is_named(session, question, text, complaint):
    output = session([*SET_UP[: question + 1], text, *SET_UP[question + 1 :]])
    assert "? " + complaint in " ".join(screen(output))
    assert "UTC  2026-12-18 11:00" in output


def test_setup_keeps_what_is_not_retyped(session):
    output = session([*SET_UP, "9", "", "", "", "2027-01-02", "", ""])
    assert "[-34,55,43]" in output
    assert "UTC  2027-01-02 11:00" in output


def test_a_point_returns_to_the_menu_and_what_was_skipped_is_asked_later(session):
    keys = ["9", *PLACE, ".", ".", ".", "3", "1", ".", "6", "1", *SET_UP[3:], "0"]
    assert_answers(session(keys), dialogues()["sidereal_time"].answers)


def test_a_west_longitude_is_negative(session):
    assert "Lon        -74d00'00\"" in screen(session(["9", "40.7N", "74W", *SET_UP[3:]]))


@pytest.mark.parametrize("keys", [["q"], ["1", "Q"], [*SET_UP, "1", "q"]])
def test_q_quits_from_any_question(session, keys):
    assert "Side a" not in session([*keys, "5", "3"])
    assert "Side a" in session([*keys[:-1], ".", "5", "3"])


@pytest.mark.parametrize(
    ("name", "before", "asked"),
    [("triangle", [], set()), ("sun_disc", [*DAY, *TIME], {"Zone", "Date", "Time"})],
)
def test_a_topic_asks_only_for_what_it_needs(session, name, before, asked):
    topic, tool, *keys = from_the_menu(name)
    output = session([topic, tool, *before, *keys])
    assert_answers(output, dialogues()[name].answers)
    assert {word for word in ("Lat", "Lon", "Zone", "Date", "Time") if word in output} == asked


def test_a_typed_place_is_echoed_in_hours(session):
    assert "05h34m48s -05d23'24\"" in screen(session([*SET_UP, "1", "0", "5.58", "-5.39"]))


def board_with_clock(*readings):
    """A start on a board whose clock moves on to the next reading at each `(Enter)`."""
    return f"""
import builtins, sys
readings, keypad = {list(readings)!r}, input
class time:
    localtime = gmtime = time = lambda: readings[0] + (0, 0)
def moving_on(prompt):
    if prompt != ">" and readings[1:]:
        readings.pop(0)
    return keypad(prompt)
sys.modules["time"], builtins.input = time, moving_on
{START}"""


def test_now_follows_a_boards_clock(f32):
    start = board_with_clock((2026, 12, 17, 23, 59, 0), (2026, 12, 18, 21, 30, 15))
    output = f32.run(start, stdin=typed(["9", *PLACE, DAY[0], "", "", "", "6", "1", ""]))
    assert "Now 2026,12,17" in output and "UTC  2026-12-17 13:29" in output
    assert_answers(output, dialogues()["sidereal_time"].answers)


def test_a_clock_that_was_never_set_is_not_offered(f32):
    output = f32.run(board_with_clock((2021, 1, 1, 0, 0, 9)), stdin=typed([*SET_UP[:4], "now"]))
    assert "[now]" not in output and len(complaints(output)) == 1


def test_parts_that_make_no_triangle_are_offered_again(session):
    output = session([*SET_UP, "5", "3", "10", "40", "70,30", "0", "", "", "50", ""])
    assert complaints(output) == ["? no triangle: each"]
    assert_answers(output, dialogues()["triangle"].answers)


def test_both_solutions_of_an_ambiguous_triangle_are_shown(session):
    output = session([*SET_UP, "5", "3", "40", "60", "", "30", "", ""])
    first, second = (value for label, value in numbers(output) if label == "Angle B")
    assert first + second == pytest.approx(180, abs=1e-3)


def test_a_sight_that_fits_no_latitude_is_offered_again(session):
    time, sextant, *rest = dialogues()["noon_fix"].keys
    output = session([*SET_UP, "7", time, "5", *rest[:-1], "", sextant, "", "", "", ""])
    assert complaints(output) == ["? no latitude has dec"]
    assert_answers(output, dialogues()["noon_fix"].answers)


def test_a_star_is_found_by_name(session):
    rigel = dialogues()["where_typed"].answers
    assert_answers(session([*SET_UP, "1", "Rigle", "rigel", ""]), rigel, slack=0.001)


@pytest.mark.parametrize(("lat", "status"), [("-80", "Up all day"), ("80", "Down all day")])
def test_polar_day_and_night_are_ordinary_answers(session, lat, status):
    assert status in screen(session(["9", lat, *SET_UP[2:], "2", "1", "1", ""]))


def test_a_twilight_that_never_ends_has_no_times(session):
    assert "Astro     --:-- --:--" in session(["9", "-55", *SET_UP[2:], "2", "2", ""])


def test_a_sidereal_time_may_come_twice_in_a_day(session):
    output = session(["9", *PLACE, *DAY, "0,1", "", "6", "1", "", "6", "2", "4,32", ""])
    first, second = (value for label, value in numbers(output) if label == "Clock")
    assert (second - first) * 240 == pytest.approx(86164.1, abs=0.2)


def test_the_session_in_the_manual_is_true(session):
    page = (Path(__file__).parents[2] / "docs" / "field-calculator.md").read_text("utf-8")
    lines = page.split("```console\n")[1].split("```")[0].splitlines()
    keys = [line[1:] if line[0] == ">" else "" for line in lines if line[0] in ">("]
    shown = [Answer(*each, 1 if "km" in each[0] else 0.0005) for each in numbers("\n".join(lines))]
    assert_answers(session(keys), shown)


def test_one_sitting_at_every_tool_fits_in_less_than_a_picos_heap(f32):
    keys = [*SET_UP, *(key for name in dialogues() for key in from_the_menu(name))]
    keys += [key for body in [*"3456789", "alpha lyr"] for key in ("1", body, "")]
    heap_kb = 220 * word_bits(f32.executable) // 32
    assert "Vega" in f32.run(START, f"{heap_kb}K", typed(keys))


def on_a_board(start_with, keys):
    # Compiled beforehand, which an emulator would be slow over.
    files = {
        f"{path.stem}.mpy": compile_source(path.read_text("utf-8"), path.name)
        for path in FOLDER.glob("*.py")
    }
    # The raw REPL has no keyboard, so `input` is replaced.
    keypad = f"import builtins\nkeys = {keys!r}\nbuiltins.input = lambda _: keys.pop(0)\n"
    with start_with(files) as port, Board.connect(port) as board:
        return board.run(keypad + "import field")


def assert_it_finds_the_moon(start_with):
    output = on_a_board(start_with, [*SET_UP, *from_the_menu("where_moon"), "0"])
    assert_answers(output, dialogues()["where_moon"].answers)


def test_it_runs_on_an_emulated_board_with_no_clock(frozen_firmware):
    assert_it_finds_the_moon(lambda files: emulated_cortex_m3(frozen_firmware, files))


@pytest.mark.thorough
def test_its_imports_fit_the_stack_of_an_emulated_pico(uf2):
    assert_it_finds_the_moon(lambda files: emulated_pico(uf2, library_on_flash() | files))


@pytest.mark.thorough
def test_sights_and_eclipses_load_on_an_emulated_pico(uf2):
    keys = [*eclipses("11"), "10", *WORKED_EXAMPLES, "q"]
    output = on_a_board(lambda files: emulated_pico(uf2, library_on_flash() | files), keys)
    assert_the_eclipses(output)
    assert_the_worked_examples(output)
