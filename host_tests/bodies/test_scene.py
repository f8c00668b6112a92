"""The work that bodies share is shared only where it is the same."""

from skypoint import Instant, Observer, find
from skypoint.bodies._scene import scene_at


def test_equal_instants_share_a_scene_until_two_others_have_come():
    start = Instant(2026, 12, 18)
    first, last = scene_at(start), scene_at(start + 86400)
    assert scene_at(start + 0) is first and scene_at(start + 86400) is last
    scene_at(start + 1), scene_at(start + 2)
    assert scene_at(start) is not first


def test_other_time_scales_and_places_get_answers_of_their_own(compute):
    def azimuths(order):
        asked = [(0, 0, 69), (0, 0.5, 69), (0, 0, 600), (1, 0, 69)]
        moon, found = find("moon"), [0] * 4
        for i in order:
            lon, dut1, delta_t = asked[i]
            t = Instant(2026, 12, 18, dut1=dut1, delta_t=delta_t)
            found[i] = Observer(50, lon).look(moon, t).az
        return found

    forwards, backwards = compute(azimuths, [((0, 1, 2, 3),), ((3, 0, 2, 1),)])
    assert forwards == backwards and len(set(forwards)) == 4
