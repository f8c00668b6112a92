"""The boards that `skypoint bundle --for` knows. `skypoint deploy` asks the board instead."""

from skypoint_tools.device.compiling import SOURCE_ONLY, Firmware

_BOARDS_BY_ARCH = {
    "armv6m": ("pico", "picow", "rp2040"),
    "armv7emsp": ("pico2", "pico2w", "rp2350", "pyboard", "stm32", "nrf52", "samd51"),
    "armv7emdp": ("teensy4",),
    "xtensawin": ("esp32", "esp32s2", "esp32s3"),
    "rv32imc": ("esp32c3", "esp32c6"),
    "xtensa": ("esp8266",),
}
BOARDS = {name: Firmware(arch=arch) for arch, names in _BOARDS_BY_ARCH.items() for name in names}
BOARDS |= {"micropython": Firmware(), "circuitpython": SOURCE_ONLY}
