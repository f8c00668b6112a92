import pytest


@pytest.fixture
def fix(tmp_path, typed):
    """Runs `skypoint fix` on a log with this text."""

    def run(text, *flags, encoding="utf-8"):
        (tmp_path / "log.csv").write_text(text, encoding)
        return typed("fix", tmp_path / "log.csv", *flags)

    return run
