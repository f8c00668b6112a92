"""The sky pointer, on a Raspberry Pi Pico. See docs/sky-pointer.md."""

# ruff: noqa: E402

from gc import collect, mem_free, threshold  # pyright: ignore[reportAttributeAccessIssue]

# Left to fill up, the heap is strewn with what lasts, and no gap is big enough to load a table.
LITTLE_GARBAGE_BYTES = 4000
threshold(LITTLE_GARBAGE_BYTES)

import select
import sys
from time import sleep_ms, ticks_ms  # pyright: ignore[reportAttributeAccessIssue]

import micropython
import pointer_away
import pointer_wiring
from machine import RTC, Pin
from unloading import LOADED, Unloader

# What to load first. Later, the stars' table might find no gap in the heap that is big enough,
# and precession, deep in a command, would take the stack that the radio needs.
from skypoint.bodies.catalogue import find_in_catalogue  # noqa: F401
from skypoint.corrections.precession import ecliptic_of_date_matrix  # noqa: F401
from skypoint.pointer.loop import MainLoop
from skypoint.pointer.pointer import Pointer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SETTINGS_FILE = "sky_pointer.json"
only_for_starting: "list[str]" = []  # The modules that read the settings.


class Pico(MainLoop):
    def __init__(self, pointer: Pointer, led: Pin) -> None:
        self._led, self._read_gps = led, pointer_wiring.gps(pointer.settings)
        self._usb, self._all_input = select.poll(), select.poll()
        for poller in (self._usb, self._all_input):
            poller.register(sys.stdin, select.POLLIN)
        self._wifi, self._modules_left = None, 0
        if pointer.settings["wifi"]:
            import pointer_wifi  # Here, so that only a board with Wi-Fi gives it heap.

            self._wifi = pointer_wifi.Wifi(pointer, self._all_input, ticks_ms)
            # Called directly, as each call between here and a command takes stack.
            self.serve_clients = self._wifi.port.take_turn
        super().__init__(pointer)
        self._ticker = pointer_wiring.start_ticking(pointer.tick, pointer.tick_hz)
        micropython.kbd_intr(-1)  # A stray byte 0x03 from a client must not end the program.

    def ticks_ms(self) -> int:
        return ticks_ms()

    def sleep_ms(self, ms: int) -> None:
        sleep_ms(ms)

    def wait_for_input(self, ms: int) -> bool:
        return bool(self._all_input.poll(ms))

    def read_serial(self) -> bytes:
        return sys.stdin.buffer.read(1) if self._usb.poll(0) else b""

    def write_serial(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)

    def save_settings(self, settings: "dict[str, Any]") -> None:
        import safe_store  # Here, so that it is unloaded again.

        safe_store.save(SETTINGS_FILE, settings)

    def save_away(self, is_away: bool) -> None:
        pointer_away.save(pointer_away.FILE, is_away)

    def was_away(self) -> bool:
        return pointer_away.load(pointer_away.FILE)

    def read_gps(self) -> bytes:
        return self._read_gps()

    def is_button_pressed(self) -> bool:
        return pointer_wiring.is_button_pressed()

    def set_led(self, is_on: bool) -> None:
        self._led.value(is_on)

    def network_status(self) -> str:
        return self._wifi.status if self._wifi else ""

    def tend(self) -> None:
        if len(LOADED) != self._modules_left:  # Unloading takes a collection, so only if need be.
            unload()
            self._modules_left = len(LOADED)
        if self._wifi:
            self._wifi.keep_listening()

    def close(self) -> None:
        self._ticker.active(0)
        micropython.kbd_intr(3)
        if self._wifi:
            self._wifi.close()


def load_pointer() -> Pointer:
    before = set(LOADED)
    import safe_store

    note_as_only_for_starting(before)
    return safe_store.load(SETTINGS_FILE, wired_pointer) or wired_pointer({"version": 2})


def wired_pointer(written: "dict[str, Any]") -> Pointer:
    before = set(LOADED)
    from skypoint.pointer.settings import checked_settings

    note_as_only_for_starting(before)
    settings = checked_settings(written)
    axes = settings["tilt"], settings["turn"]
    switches = [pointer_wiring.switch(axis) for axis in axes]
    tilt, turn = (pointer_wiring.motor(axis) for axis in axes)
    return Pointer(written, tilt, turn, switches, open)


def note_as_only_for_starting(loaded_before: "set[str]") -> None:
    """A source file is kept all the same, as compiling it again takes more heap than it holds."""
    for name in set(LOADED) - loaded_before:
        if getattr(LOADED[name], "__file__", "").endswith(".mpy"):
            only_for_starting.append(name)


def start() -> Pico:
    """If it cannot, it blinks fast and repeats why for whoever connects later, until Ctrl-C."""
    led = Pin("LED", Pin.OUT)
    try:
        pointer = load_pointer()
        pointer.offer_rtc(RTC().datetime())
        return Pico(pointer, led)
    except ValueError as error:
        # Defaults would mean the wrong pins and the wrong limits, so nothing moves.
        message = f"not pointing: {error}; the file is kept as it is"
    except MemoryError:
        message = "not pointing: the heap is full"
    while True:
        print(message)
        for _ in range(50):
            led.toggle()
            sleep_ms(100)


pico = start()
unload = Unloader(only_for_starting)
collect()
threshold(max(LITTLE_GARBAGE_BYTES, mem_free() // 4))  # Collect less often, if there is room.
pico.run()
