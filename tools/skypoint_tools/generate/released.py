"""Writes the list of files that each release's `deploy` installed, from the git history.

python -m skypoint_tools.generate.released COMMIT...
"""

import subprocess
import sys
from pathlib import PurePosixPath

from skypoint_tools.commands.deploy.record import RELEASED, InstallRecord, fingerprint
from skypoint_tools.device.examples import SHARED, example_names
from skypoint_tools.paths import LIBRARY


def record_of(commit: str) -> InstallRecord:
    paths = map(PurePosixPath, _git("ls-tree", "-r", "--name-only", commit).decode().split())
    record = InstallRecord()
    for path in (path for path in paths if path.suffix == ".py"):
        if path.is_relative_to("mpy/skypoint"):
            record.library.add(str(path.relative_to("mpy")))
        elif str(path.parent.parent) == "firmware_examples":
            forms = line_end_forms(_git("show", f"{commit}:{path}"))
            for name in _examples_with(path.parent.name):
                record.add_program(name, [(path.name, fingerprint(form)) for form in forms])
    return record


def line_end_forms(contents: bytes) -> set[bytes]:
    """git on Windows may have checked a file out with CRLF."""
    with_lf = contents.replace(b"\r\n", b"\n")
    return {contents, with_lf, with_lf.replace(b"\n", b"\r\n")}


def _examples_with(folder: str) -> list[str]:
    if folder == SHARED.name:
        return ["pocket_almanac", "sky_pointer"]
    return [folder] if folder in example_names() else []


def _git(*words: str) -> bytes:
    return subprocess.run(
        ["git", *words], cwd=LIBRARY.parents[1], capture_output=True, check=True
    ).stdout


if __name__ == "__main__":
    released = InstallRecord.of_releases() if RELEASED.exists() else InstallRecord()
    for release in sys.argv[1:]:
        released |= record_of(release)
    RELEASED.write_bytes(released.encoded(indent=1))
