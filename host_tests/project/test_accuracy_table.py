"""The command that rewrites docs/accuracy.md, and its fairness to the other libraries."""

import re

import pytest

from skypoint_tools.generate import accuracy
from skypoint_tools.reference import peers
from skypoint_tools.reference.trials import KINDS, errors_arcsec, expected, random_trials

BARNARDS_STAR = 269.4521, 4.6934, -798.6, 10328.1, 0.01
PROXIMA = 217.4289, -62.6795, -3775.8, 765.5, 0.01


def without_tables(page):
    return re.sub(r"^\|.*\n", "", page, flags=re.M)


def test_it_fills_the_tables_and_leaves_the_prose(tmp_path, monkeypatch, f64, f32, f30):
    monkeypatch.setattr(accuracy, "TRIALS_A_BODY", 10)
    before = accuracy.PAGE.read_text(encoding="utf-8")
    page = tmp_path / "accuracy.md"
    page.write_text(re.sub(r"\d+\.\d\d / \d+\.\d\d", "stale", before), encoding="utf-8")
    accuracy.main([str(page)])
    after = page.read_text(encoding="utf-8")
    assert without_tables(after) == without_tables(before) and "stale" not in after
    cells = re.findall(r"(\d+\.\d\d) / (\d+\.\d\d)", after)
    assert len(cells) == 2 * len(KINDS) * 5
    assert all(0 < float(rms) <= float(worst) < 30 for rms, worst in cells)


def test_a_page_with_no_place_for_a_table_is_left_alone(tmp_path, capsys):
    page = tmp_path / "notes.md"
    page.write_text("Notes\n")
    with pytest.raises(SystemExit, match="1"):
        accuracy.main([str(page)])
    assert "generated: budget" in capsys.readouterr().err and page.read_text() == "Notes\n"


@pytest.mark.parametrize("target", ["moon", BARNARDS_STAR, PROXIMA])
@pytest.mark.parametrize("peer", accuracy.PEERS)
def test_peers_are_not_charged_for_time_scales_or_proper_motion(peer, target):
    # Late in the century a wrong ΔT would cost the Moon tens of arcseconds, and these stars have
    # moved by hundreds.
    trials = random_trials("moon", (2080, 2100), 20)
    trials = [peers.with_pyephem_delta_t(trial._replace(target=target)) for trial in trials]
    found = list(map(accuracy.PEERS[peer], trials))
    assert errors_arcsec(found, expected(trials)).max() < 5
