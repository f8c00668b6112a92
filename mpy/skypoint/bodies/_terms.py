"""The sum of a block's packed terms, in plain Python. `_series` describes the bytes."""

from math import pi, sin

_SINE_BITS = 12
_SINES = tuple([round(sin((i + 0.5) * pi / 128) * (1 << _SINE_BITS)) for i in range(256)])
_HALF_TURN = 1 << 23
_PHASE_STEP = pi / _HALF_TURN


def sum_terms(large: bytes, small: bytes, smallest: int, days: int, ticks: int) -> int:
    """The terms down to an amplitude, at whole days from J2000.0 plus ticks of 2⁻²⁰ day."""
    total = _sum_large(large, smallest, days, ticks) if large else 0
    if small and small[0] >= smallest:
        total += _sum_small(small, smallest, days, ticks)
    return total


def _sum_large(terms: bytes, smallest: int, days: int, ticks: int) -> int:
    # A narrow float cannot hold a century of phase, so the whole days turn it in integers, which
    # drop whole turns. They take the rate in parts, to stay under 2³⁰ and so off the heap.
    by_rate, total = ticks / (1 << 28), 0
    sine, rounded, step, half_turn = sin, round, _PHASE_STEP, _HALF_TURN  # Locals are quicker.
    for at in range(0, len(terms), 10):
        amplitude = terms[at] << 16 | terms[at + 1] << 8 | terms[at + 2]
        if amplitude < smallest:
            break
        phase = terms[at + 3] << 16 | terms[at + 4] << 8 | terms[at + 5]
        high, middle, low = terms[at + 6] << 8 | terms[at + 7], terms[at + 8], terms[at + 9]
        phase += ((high * days & 0xFFFF) << 8) + middle * days + ((low * days + 128) >> 8)
        phase = ((phase + half_turn) & 0xFFFFFF) - half_turn  # Floats are finest near 0.
        today = by_rate * (high << 16 | middle << 8 | low)
        total += rounded(sine((today + phase) * step) * amplitude)
    return total


def _sum_small(terms: bytes, smallest: int, days: int, ticks: int) -> int:
    # A sine good to 1% does here, which takes no floats and so under half the time. These are how
    # far a unit in each byte of a rate has turned, in 2⁻²⁰ turn.
    time = (days << 12) + (ticks >> 8)
    by_high, by_middle, by_low = time & 0xFFFFF, time >> 8 & 0xFFFFF, time >> 16
    total, sines = 0, _SINES
    for at in range(0, len(terms), 5):
        amplitude = terms[at]
        if amplitude < smallest:
            break
        turned = terms[at + 2] * by_high + terms[at + 3] * by_middle + terms[at + 4] * by_low
        total += amplitude * sines[(terms[at + 1] + (turned >> 12)) & 255]
    return total >> _SINE_BITS
