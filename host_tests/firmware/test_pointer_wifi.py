"""The pointer's Wi-Fi: a simulated radio, and real sockets on this machine's loopback."""

import select
import socket
import sys
from contextlib import ExitStack, suppress

import pytest

from skypoint.pointer._wifi_settings import checked_wifi
from skypoint_tools.firmware_modules import firmware_module
from support.live_gadget import ask, free_port, live_gadget, wait_until
from support.pointer_bench import Bench
from support.simulated.radio import Radio

pytestmark = pytest.mark.skipif(not hasattr(select, "poll"), reason="needs select.poll")
pointer_wifi = firmware_module("sky_pointer", "pointer_wifi")

PASSWORD = "correct horse"
HOME = {"ssid": "Home", "password": PASSWORD}
UPDATE_MS, POSITION_MS = 100, 30
POSITION = b"01:00:00#"


class WifiBench(Bench):
    """Its clock moves only while it waits, or while it finds a position."""

    def __init__(self, monkeypatch, cleanup, wifi, radio):
        self.radio, self.number, self._cleanup = radio, free_port(), cleanup
        super().__init__(wifi=wifi | {"port": self.number}, confirm_home=False)
        self.said, self.moves, self._poller = [], [], select.poll()
        self.pointer.say, self.pointer.position = self.said.append, self._position
        self.pointer.jog = lambda axis, rate: self.moves.append(rate)
        monkeypatch.setitem(sys.modules, "network", radio)
        self.wifi = pointer_wifi.Wifi(self.pointer, self._poller, self.ticks_ms)
        self.port = self.wifi.port
        cleanup.callback(self.wifi.close)
        self.serve(2)

    def tend(self):
        super().tend()
        self.wifi.keep_listening()

    def wait_for_input(self, ms):
        ready = self._poller.poll(min(ms, 2))
        self.sleep_ms(1 if ready else ms)
        return bool(ready)

    def serve_clients(self):
        was_busy = self.port.take_turn()
        self.sleep_ms(was_busy)
        return was_busy

    def _position(self):
        self.ms += POSITION_MS
        return 15, 0

    def serve(self, times=1):
        """Turn the main loop, which must come round in time to steer."""
        for _ in range(times):
            start = self.ms
            self.wait(0.1)
            assert self.ms - start <= UPDATE_MS + POSITION_MS + 2

    def connect(self, sent=b""):
        client = self._cleanup.enter_context(
            socket.create_connection(("127.0.0.1", self.number), 9)
        )
        client.sendall(sent)
        return client

    def reply(self, client):
        for _ in range(5):
            self.serve()
            if select.select([client], [], [], 0.01)[0]:
                return client.recv(1000)
        return None


@pytest.fixture
def bench(monkeypatch):
    with ExitStack() as cleanup:
        at_home = Radio({"Home": PASSWORD, "Shed": PASSWORD})
        yield lambda wifi=HOME, radio=at_home: WifiBench(monkeypatch, cleanup, wifi, radio)


def test_it_joins_says_where_and_comes_back_after_the_network_does(bench):
    b = bench(HOME | {"country": "GB"})
    online = f"Wi-Fi: LX200 at 127.0.0.1 port {b.number} on Home"
    assert (b.said, b.radio.country_code) == (["Wi-Fi: joining Home", online], "GB")
    networks, b.radio.networks = b.radio.networks, {}
    b.ms += 60000
    b.serve(3)
    with pytest.raises(ConnectionRefusedError):
        b.connect()
    b.radio.networks = networks
    b.serve()
    assert b.said[2:] == ["Wi-Fi: cannot find Home", online] and len(b.radio.joins) == 2
    assert b.reply(b.connect(b":GR#")) == POSITION


def test_a_wrong_password_is_reported_once_and_not_shown(bench):
    b = bench(HOME | {"password": "wrong horse"})
    b.serve(3)
    assert b.said == ["Wi-Fi: joining Home", "Wi-Fi: Home refused the password"]


def test_its_own_network_has_the_chosen_password_and_ends_with_the_program(bench):
    b = bench({"mode": "Host ", "ssid": "Scope", "password": PASSWORD})
    assert b.radio.hosted == {"ssid": "Scope", "password": PASSWORD, "security": Radio.SEC_WPA_WPA2}
    assert b.reply(b.connect(b":GR#")) == POSITION
    b.wifi.close()
    assert not b.radio.is_on and PASSWORD not in str(b.said)


@pytest.mark.parametrize("mode", ["join", "host"])
def test_it_leaves_a_network_that_a_soft_reset_left_it_on(bench, mode):
    radio = bench().radio
    assert radio.joined == ("Home", PASSWORD)
    b = bench(HOME | {"ssid": "Shed", "mode": mode})
    assert radio.joined == (("Shed", PASSWORD) if mode == "join" else None)
    b.wifi.close()
    assert radio.joined is None


def test_a_board_with_no_radio_says_so_and_goes_on(bench):
    assert bench(radio=None).said == ["Wi-Fi: this board has no radio"]


@pytest.mark.parametrize(
    ("wifi", "cause"),
    [
        ({"mode": "host", "ssid": "Scope"}, "wifi.password"),
        ({"mode": "host", "ssid": "Scope", "password": "secret"}, "wifi.password"),
        (HOME | {"password": "secret sécret"}, "wifi.password"),
        (HOME | {"password": ["secret secret"]}, "wifi.password"),
        ({"ssid": "Home", "secret": "secret secret"}, "may hold only"),
        ({"password": "secret secret"}, "wifi.ssid"),
        (HOME | {"ssid": "é" * 17}, "wifi.ssid"),
        (HOME | {"mode": "secret"}, "wifi.mode"),
        (HOME | {"port": 0}, "wifi.port"),
        (HOME | {"country": "secret"}, "wifi.country"),
        ("Home secret", "an object"),
    ],
)
def test_bad_settings_are_named_and_never_quoted(wifi, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        checked_wifi(wifi)
    assert "secret" not in str(refusal.value)


def test_stalled_clients_neither_delay_nor_shut_out_others(bench):
    b = bench()
    regular = b.connect(b":GR#")
    assert b.reply(regular) == POSITION
    for _ in range(10):
        b.connect(b":Sr12:")
        regular.sendall(b":GR#")
        assert b.reply(regular) == POSITION
    assert b.reply(b.connect(b":GR#")) == POSITION


def test_clients_that_vanish_without_hanging_up_make_way(bench):
    b = bench()
    assert [b.reply(b.connect(b":GR#")) for _ in range(10)] == [POSITION] * 10


@pytest.mark.parametrize("flood", [b":GR#", b"\xff\x00noise", b":" * 50])
def test_a_flood_holds_up_neither_steering_nor_another_client(bench, flood):
    b = bench()
    b.connect(flood * (20000 // len(flood)))
    b.serve(3)
    assert b.reply(b.connect(b":GVP#")) == b"skypoint#"


def test_a_client_that_never_reads_is_dropped(bench):
    b = bench()
    b.port.listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1)
    with socket.socket() as deaf:
        deaf.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1)
        deaf.connect(("127.0.0.1", b.number))
        deaf.sendall(b":GVD#" * 4000)
        b.serve(50)
        deaf.settimeout(9)
        with suppress(ConnectionResetError):
            assert len(b"".join(iter(lambda: deaf.recv(9999), b""))) < 4000 * len("Dec 19 2026#")


def test_commands_on_connections_of_their_own_keep_their_order(bench):
    b = bench()
    for command in (b":RS#:Mn#", b":Qn#", b":RM#", b":Ms#", b":Qs#"):
        b.connect(command).close()
    b.serve()
    assert b.moves == [1, 0, -0.15, 0]


def test_usb_does_not_wait_for_the_network(bench):
    b = bench()
    b.connect(b":GR#" * 5000)
    b.usb_input = b":GVP#"
    b.serve(3)
    assert b.send("") == "skypoint#"


def test_the_firmware_serves_lx200_alone_and_steers_through_a_flood(f32, tmp_path):
    port = free_port()
    settings = {"version": 1, "lat": 48, "lon": 11, "start_time": "2026-12-18T21:00Z"}
    with live_gadget(f32, tmp_path, settings | {"wifi": HOME | {"port": port}}, pace=5) as usb:
        said = [usb.type("status")]
        wait_until(lambda: said.append(usb.type("status")) or f"port {port}" in said[-1])
        assert ask(port, b"status\r\x03\x03\x01quit\rKa:GVP#") == b"skypoint#"
        with ExitStack() as others:
            for sent in (b":Sr1", b":GR#" * 1500):
                others.enter_context(socket.create_connection(("127.0.0.1", port))).sendall(sent)
            assert ask(port, b":Sr05:00:00#", b"1") + ask(port, b":Sd+45*00:00#", b"1") == b"11"
            assert ask(port, b":MS#", b"0") == b"0"
            wait_until(lambda: ask(port, b":D#") == b"#")
        assert ask(port, b":GR#") + ask(port, b":GD#") == b"05:00:00#+45*00:00#"
        assert PASSWORD not in "".join(said)
