import json
import shlex
import time
from datetime import datetime
from typing import NamedTuple

import pytest

from skypoint_tools.cli import main


class Done(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    def refusal(self):
        """The one line of a command that failed and printed nothing else."""
        assert self.status and not self.out
        (line,) = self.err.splitlines()
        return line


@pytest.fixture
def sites_file(tmp_path, monkeypatch):
    """Where this test's sites are remembered."""
    monkeypatch.setenv("SKYPOINT_CONFIG_DIR", str(tmp_path / "config"))
    return tmp_path / "config" / "sites.json"


@pytest.fixture
def typed(capsys, sites_file, monkeypatch):
    """Runs a command line in this process, split as a shell would split it."""
    monkeypatch.delenv("COLUMNS", raising=False)

    def run(line, *more):
        try:
            status = main([*shlex.split(line), *map(str, more)])
        except SystemExit as stopped:
            status = stopped.code
        return Done(status, *capsys.readouterr())

    return run


@pytest.fixture
def set_clock(monkeypatch):
    def stop_at(iso):
        monkeypatch.setattr(time, "time", datetime.fromisoformat(iso).timestamp)

    return stop_at
