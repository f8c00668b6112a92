"""Logs as .xlsx and .ods, and the limits on a log's size."""

import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest

from support.sight_logs import STARS, miles_out, stars

DAY = date(2018, 11, 15)
ODS = """<?xml version="1.0" encoding="UTF-8"?>
<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><office:body><office:spreadsheet>
<table:table table:name="Sights">{}</table:table></office:spreadsheet></office:body>
</office:document-content>"""


def star_rows(when=lambda minute, second: [DAY, time(6, minute, second)]):
    rows = [[name, *when(*map(int, clock.split(":"))), hs, 2] for name, clock, hs in STARS]
    return [["ZD", 2], [], ["body", "date", "time", "hs", "eye"], *rows]


@pytest.fixture
def xlsx(tmp_path, typed):
    def run(rows, *flags, **cells):
        book = openpyxl.Workbook()
        book["Sheet"]["A1"] = "Crew list"
        sheet = book.create_sheet("Sights")
        for row in rows:
            sheet.append(row)
        for name, value in cells.items():
            sheet[name] = value
        book.save(tmp_path / "log.xlsx")
        return typed("fix", tmp_path / "log.xlsx", *flags)

    return run


@pytest.mark.parametrize(
    "when",
    [
        lambda minute, second: [DAY, time(6, minute, second)],
        lambda minute, second: [DAY, timedelta(hours=6, minutes=minute, seconds=second)],
        lambda minute, second: [None, datetime(2018, 11, 15, 6, minute, second)],
        lambda minute, second: [datetime(2018, 11, 15, 6, minute, second), None],
    ],
    ids=["date and time", "duration", "both as the time", "both as the date"],
)
def test_an_xlsx_log_is_read_with_its_dates_and_times(xlsx, when):
    done = xlsx(star_rows(when), "--json")
    assert miles_out(done) < 0.1 and "the sheet 'Sheet' is not used" in done.err
    assert [sight["line"] for sight in done.json()["sights"]] == [4, 5, 6]


def write_ods(path, rows, more=""):
    def cell(value):
        if isinstance(value, date):
            kind = f'"date" office:date-value="{value}"'
        elif isinstance(value, time):
            kind = f'"time" office:time-value="{value:PT%HH%MM%SS}"'
        else:
            kind = f'"float" office:value="{value}"' if isinstance(value, int) else '"string"'
        shown = f"<text:p>{value if isinstance(value, str) else '###'}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{shown}</table:table-cell>"

    xml = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", ODS.format(xml + more))
    return path


def test_an_ods_log_is_read_with_its_dates_and_times(tmp_path, typed):
    # LibreOffice ends a formatted sheet with a million empty rows.
    empty = (
        '<table:table-row table:number-rows-repeated="1048570">'
        '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
    )
    path = write_ods(tmp_path / "log.ods", star_rows(), empty)
    assert miles_out(typed("fix --json", path)) < 0.1


def test_an_altitude_that_the_spreadsheet_made_a_time_is_refused(xlsx):
    assert "format it as text" in xlsx(star_rows(), D5=time(0, 27, 9)).err.splitlines()[-1]


def test_a_formulas_error_is_named(xlsx):
    assert "cell E5 shows a formula's error" in xlsx(star_rows(), E5="#REF!").err


def test_a_stray_cell_far_away_is_refused(xlsx, tmp_path, typed):
    stray = (
        '<table:table-row table:number-rows-repeated="9000"><table:table-cell/></table:table-row>'
        '<table:table-row><table:table-cell table:number-columns-repeated="700"/>'
        '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
    )
    path = write_ods(tmp_path / "log.ods", star_rows(), stray)
    assert "with row 9007, it is over the limit" in typed("fix", path).refusal()
    assert "ZZ9000" in xlsx(star_rows(), ZZ9000="x").refusal()


@pytest.mark.parametrize("opening", [b"body,date", b"PK\3\4"])
def test_a_huge_file_is_refused_unread(tmp_path, typed, opening):
    with (tmp_path / "log").open("wb") as stream:
        stream.write(opening)
        stream.truncate(11_000_000)
    assert "a sight log is 10 MB" in typed("fix", tmp_path / "log").refusal()


def test_a_workbook_that_unpacks_to_too_much_is_refused(tmp_path, typed):
    with zipfile.ZipFile(tmp_path / "log.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(51_000_000))
    assert "of sights is 50 MB" in typed("fix", tmp_path / "log.xlsx").refusal()


def test_too_many_sights_are_refused(fix):
    assert "limit is 1000 sights" in fix(stars() + "\nVega,,09:00:00,30" * 1000).refusal()


def test_a_damaged_workbook_is_refused(tmp_path, typed):
    whole = write_ods(tmp_path / "log.ods", star_rows()).read_bytes()
    for damaged in (whole[:300], whole.replace(b"content.xml", b"missing.xml")):
        (tmp_path / "log.ods").write_bytes(damaged)
        assert "save it again" in typed("fix", tmp_path / "log.ods").refusal()


def test_a_formula_that_was_never_worked_out_is_named(xlsx):
    assert "cell F4 has a formula with no saved result" in xlsx(star_rows(), F3="ic", F4="=1+1").err
