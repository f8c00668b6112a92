"""`skypoint.bodies._terms` in machine code, for boards whose firmware can run it.

This is the one file outside the library's subset of Python. `deploy` and `bundle` compile it for
the board's processor, as `skypoint.bodies._kernel`.

Viper's integers have 32 bits on a board and 64 on a computer. The answers are the same because
nothing here outgrows 31 bits except a phase, and of that only the low 32 are used.
"""

# The compiler itself knows `micropython` and the pointers, and allows no types but its own.
# ruff: noqa: F821, ANN001

from uarray import array  # Under this name the board does not search its flash for it first.

# cos(x quarter turns) = e − x² (d − x² (c − x² (b − x² a))), to 5e-8. These are a to e, in 2⁻²⁸.
_COSINE = array("i", (230361, 5586295, 68088844, 331168341, 268435443))


@micropython.viper
def sum_terms(large, small, smallest: int, days: int, ticks: int) -> int:
    """The terms down to an amplitude, at whole days from J2000.0 plus ticks of 2⁻²⁰ day."""
    # The two loops share a function because a call takes as long as a dozen small terms.
    byte = ptr8(large)
    cosine = ptr32(_COSINE)
    at, end, large_sum = 0, int(len(large)), 0
    while at < end:
        amplitude = byte[at] << 16 | byte[at + 1] << 8 | byte[at + 2]
        if amplitude < smallest:
            break
        phase = byte[at + 3] << 24 | byte[at + 4] << 16 | byte[at + 5] << 8
        rate = byte[at + 6] << 24 | byte[at + 7] << 16 | byte[at + 8] << 8 | byte[at + 9]
        phase += rate * days + (rate >> 20) * ticks
        phase += ((rate >> 10 & 0x3FF) * ticks + ((rate & 0x3FF) * ticks >> 10)) >> 10
        at += 10

        # Each half turn of a sine is a cosine about its middle. From here on, numbers are in 2⁻²⁸
        # and multiplied in halves of 14 bits, as not every processor has a 64-bit product.
        x = (phase >> 2 & 0x1FFFFFFF) - 0x10000000
        high, low = x >> 14, x & 0x3FFF
        square = high * high + (high * low >> 13)
        high, low = square >> 14, square & 0x3FFF
        y = cosine[0]
        for i in range(1, 5):
            y = cosine[i] - (y >> 14) * high - (((y >> 14) * low + (y & 0x3FFF) * high) >> 14)
        high, low = amplitude >> 14, amplitude & 0x3FFF
        y = (y >> 14) * high + (((y >> 14) * low + (y & 0x3FFF) * high + 0x2000) >> 14)
        if phase >> 31 & 1:
            large_sum -= y
        else:
            large_sum += y

    byte = ptr8(small)
    time = (days << 12) + (ticks >> 8)
    by_high, by_middle, by_low = time & 0xFFFFF, time >> 8 & 0xFFFFF, time >> 16
    at, end, small_sum = 0, int(len(small)), 0
    while at < end:
        amplitude = byte[at]
        if amplitude < smallest:
            break
        turned = byte[at + 2] * by_high + byte[at + 3] * by_middle + byte[at + 4] * by_low
        phase = byte[at + 1] + (turned >> 12)
        at += 5

        # A parabola, bent once more, is within 0.12% of the plain path's sines, in 2⁻¹².
        x = 2 * (phase & 127) + 1
        y = x * (256 - x)
        y = y * (12714 + (3670 * y >> 14)) >> 16
        if phase & 128:
            small_sum -= amplitude * y
        else:
            small_sum += amplitude * y
    return large_sum + (small_sum >> 12)
