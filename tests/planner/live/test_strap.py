import sys

import pytest

from planner.live.events import Over
from planner.live.runner import Runner
from planner.live.strap import Strap, StrapStatus, decode
from tests.planner.live.bluetooth import ADDRESSES, PATIENCE_SECONDS, private_bus, until
from tests.planner.live.people import Clock, intervals_plan


@pytest.fixture
def bus(monkeypatch):
    # A loaded machine must not look like a strap that has gone quiet.
    monkeypatch.setattr("planner.live.strap.SILENCE_SECONDS", PATIENCE_SECONDS)
    with private_bus(monkeypatch) as bus:
        yield bus


@pytest.fixture
def listen(bus):
    straps = []

    def listen(wanted=None):
        rates, statuses = [], []
        straps.append(Strap(wanted, rates.append, statuses.append))
        straps[-1].start()
        return rates, statuses

    yield listen
    for strap in straps:
        strap.stop(PATIENCE_SECONDS)


def states(statuses):
    return [status.state for status in statuses if status.state != "not-found"]


@pytest.mark.parametrize(
    ("packet", "bpm"),
    [
        ("00 48", 72),
        ("06 96", 150),
        ("1e a0 2c 01 80 01", 160),
        ("01 96 00", 150),
        ("04 96", None),
        ("04 00", None),
        ("00 00", None),
        ("01 96 01", None),
        ("01 96", None),
        ("00", None),
        ("", None),
    ],
)
def test_measurements(packet, bpm):
    assert decode(bytes.fromhex(packet)) == bpm


def test_it_connects_reads_and_comes_back_to_the_same_strap(bus, listen):
    bus.bluez(adapters=3)
    order = bus.strap(1, "Chest strap")
    rates, statuses = listen()
    until(lambda: StrapStatus("connected", "Chest strap") in statuses)
    until(lambda: 72 in rates, lambda: order("send 0048"))
    until(lambda: None in rates, lambda: order("send 0496"))

    neighbour = bus.strap(2, "Another strap")
    order("drop")
    until(lambda: "lost" in states(statuses))
    until(lambda: 160 in rates, lambda: (neighbour("send 0063"), order("send 1ea02c018001")))
    assert set(rates) == {72, None, 160}
    assert states(statuses) == ["searching", "connected", "lost", "connected"]


@pytest.mark.parametrize("wanted", ["second", ADDRESSES[2]])
def test_a_strap_is_chosen_by_name_or_address(bus, listen, wanted):
    bus.bluez(adapters=3)
    bus.strap(1, "First strap")
    bus.strap(2, "Second strap")
    _, statuses = listen(wanted)
    until(lambda: "connected" in states(statuses))
    assert statuses[-1].name == "Second strap"


def test_a_silent_link_counts_as_lost(bus, listen, monkeypatch):
    monkeypatch.setattr("planner.live.strap.SILENCE_SECONDS", 0.1)
    bus.bluez(adapters=2)
    bus.strap(1, "Chest strap")
    _, statuses = listen()
    until(lambda: len(states(statuses)) >= 3)
    assert states(statuses)[:3] == ["searching", "connected", "lost"]


def test_it_keeps_looking_until_a_strap_is_put_on(bus, listen, monkeypatch):
    monkeypatch.setattr("planner.live.strap.SCAN_SECONDS", 0.5)
    bus.bluez(adapters=2)
    _, statuses = listen()
    until(lambda: StrapStatus("not-found") in statuses)
    monkeypatch.setattr("planner.live.strap.SCAN_SECONDS", PATIENCE_SECONDS)
    bus.strap(1, "Chest strap")
    until(lambda: "connected" in states(statuses))
    assert states(statuses) == ["searching", "connected"]


@pytest.mark.parametrize(("bluez", "state"), [(None, "no-adapter"), ({"powered": False}, "off")])
def test_without_bluetooth_it_says_why(bus, listen, bluez, state):
    if bluez:
        bus.bluez(**bluez)
    _, statuses = listen()
    until(lambda: len(statuses) == 2)
    assert statuses[-1].state == state


def test_without_the_extra_it_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "bleak", None)
    monkeypatch.setitem(sys.modules, "bleak.exc", None)
    statuses = []
    strap = Strap(None, print, statuses.append)
    strap.start()
    assert until(lambda: statuses) == [StrapStatus("no-extra")]


def test_a_workout_hears_the_strap_and_its_timer_outlives_it(bus):
    bus.bluez(adapters=2)
    order, clock, events = bus.strap(1, "Chest strap"), Clock(), []
    runner = Runner(intervals_plan(), "Intervals", None, clock)
    with runner.guarded():
        runner.connect()
        clock.now += 10 + 300
        until(lambda: Over(170) in events, lambda: (order("send 06aa"), events.extend(runner.poll())))
        assert runner.workout.bpm == 170
        order("drop")
        until(lambda: StrapStatus("lost") in events, lambda: events.extend(runner.poll()))
        assert runner.workout.bpm is None
        clock.now += 30
        runner.poll()
        assert runner.workout.timer.position == 330
