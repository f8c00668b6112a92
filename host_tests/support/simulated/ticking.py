"""A pointer's step interrupt, for tests that call its logic directly."""


def tick_for_an_update(pointer):
    """A tenth of a second's ticks, less those that would find nothing to do."""
    tilt, turn = pointer._steering.motors
    for count in range(pointer.tick_hz // 10):
        if count % 10 == 0 and tilt.has_arrived() and turn.has_arrived():
            return
        pointer.tick()
