"""The standard streams, made to behave alike on every system."""

import errno
import io
import sys


def use_utf8() -> None:
    """Files and pipes get UTF-8, where Windows would use a code page. A terminal keeps its own."""
    for stream, errors in ((sys.stdout, "replace"), (sys.stderr, "backslashreplace")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors=errors)
    if isinstance(sys.stdin, io.TextIOWrapper) and not sys.stdin.isatty():
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace")  # PowerShell may add a mark.


def is_broken_pipe(error: OSError) -> bool:
    """Whether the error means that the reader of standard output has gone."""
    if error.errno == errno.EINVAL:
        # Windows says only "invalid argument", which may be about any file.
        try:
            sys.stdout.flush()
        except OSError:
            return True
    return isinstance(error, BrokenPipeError)
