"""A gadget on USB: stopped safely, and started again with its clock set."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from mpremote.transport_serial import SerialTransport

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint_tools import output
from skypoint_tools.commands.configure.pointer_console import PointerConsole
from skypoint_tools.commands.configure.settings_file import SettingsFile
from skypoint_tools.device.board import Board, BoardError, full_port_name, open_transport
from skypoint_tools.device.board_files import BoardFiles
from skypoint_tools.device.gadgets import POINTER, Gadget, Settings
from skypoint_tools.errors import UserError

_BUSY_S = 3  # A pointer that is fitting its stars takes a moment to answer.
_SOFT_RESET = b"\x04"
# Every release of the library has the pointer's checks under this name.
_RELEASED_CHECKERS = {POINTER: "skypoint.mount.settings"}


class Usb:
    """A board, which may be running its gadget."""

    def __init__(self, transport: SerialTransport, port: str) -> None:
        self._transport, self._board = transport, Board(transport, port)
        self._console = PointerConsole(transport.serial)
        self._clock_ahead_s: float | None = None
        self._file: SettingsFile | None = None
        self.pointer_is_running = self._console.answers(_BUSY_S)

    @classmethod
    @contextmanager
    def connect(cls, port: str | None) -> Iterator["Usb"]:
        port = full_port_name(port)
        transport = open_transport(port)
        try:
            yield cls(transport, port)
        finally:
            with suppress(OSError):
                transport.close()

    @contextmanager
    def stopped(self, park: bool) -> Iterator[BoardFiles]:
        """The board's files. Whatever happens meanwhile, its program is started again."""
        if self.pointer_is_running:
            if park:
                self._console.park()
            self.set_time(self._console.time())
        self._board.reset()
        try:
            yield BoardFiles(self._board)
        except BaseException:
            with suppress(UserError, OSError):  # The first failure is the one to report.
                self._restart()
            raise
        self._restart()

    def will_restart(self, file: SettingsFile) -> None:
        """Name the settings that the gadget will start with, which say how to set its clock."""
        self._file = file

    def set_time(self, t: Instant | None) -> None:
        """Have the clock run on from this time now, rather than keep the computer's."""
        if t is not None:
            self._clock_ahead_s = t - _computer_time()

    def check_on_board(self, gadget: Gadget, settings: Settings) -> None:
        """Refuse settings that pass here, but not with the board's older library."""
        checker = _RELEASED_CHECKERS.get(gadget, gadget.checker)
        try:
            self._board.run(f"from {checker} import checked_settings as c\nc({settings!r})")
        except BoardError as error:
            if error.raised.startswith("ValueError"):
                raise UserError(
                    f"nothing was changed, as the board's skypoint is older ({error.raised}): "
                    f"run `skypoint deploy --example {gadget.name} --replace-main` first"
                ) from None

    def _now(self) -> Instant:
        return _computer_time() + (self._clock_ahead_s or 0)

    def _restart(self) -> None:
        file = self._file if self._file and not self._file.fault() else None
        try:
            if file:
                self._set_board_clock(file)
        finally:
            self._transport.exit_raw_repl()
            self._transport.serial.write(_SOFT_RESET)
        if file and file.gadget is POINTER and file.has_program:
            self._set_pointer_clock()

    def _set_board_clock(self, file: SettingsFile) -> None:
        settings, now = file.with_defaults(), self._now()
        if "clock_last_set" in settings:
            if settings["zone"] is None:
                output.note("The clock was not set, as there is no zone: give --tz local.")
                return
            # The almanac trusts the board's clock only if this says that it has just been set.
            file.replace(file.stored | {"clock_last_set": now.iso()})
            offset = Zone(settings["zone"]).utc_offset(now)
            output.note(f"Restarting the almanac at {now.iso(offset)}.")
        else:
            offset = settings.get("rtc_utc_offset")
        if offset is not None:
            self._board.run(f"import machine\nmachine.RTC().datetime({self._now().to_rtc(offset)})")

    def _set_pointer_clock(self) -> None:
        self._console.wait_for_start()
        self._console.type(f"time {self._now().iso()}")
        output.note("Restarted the pointer:")
        for line in self._console.status_once_online():
            output.note(f"  {line}")


def _computer_time() -> Instant:
    seconds, fraction = divmod(time.time(), 1)
    return Instant.from_seconds(int(seconds)) + fraction
