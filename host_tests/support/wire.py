"""Plain values as JSON, with floats exact. It runs on both CPython and MicroPython."""

import struct
from binascii import hexlify, unhexlify


def to_wire(value):
    if value is None or isinstance(value, (bool, int, str)):
        return value
    if isinstance(value, float):
        return ["float", hexlify(struct.pack("<d", value)).decode()]
    if isinstance(value, bytes):
        return ["bytes", hexlify(value).decode()]
    if isinstance(value, dict):
        return ["dict", [to_wire(pair) for pair in value.items()]]
    return ["tuple" if isinstance(value, tuple) else "list", [to_wire(item) for item in value]]


def from_wire(value):
    if not isinstance(value, list):
        return value
    kind, contents = value
    if kind == "float":
        return struct.unpack("<d", unhexlify(contents))[0]
    if kind == "bytes":
        return unhexlify(contents)
    return {"dict": dict, "tuple": tuple, "list": list}[kind](map(from_wire, contents))
