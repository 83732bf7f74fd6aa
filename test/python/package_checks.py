# SPDX-License-Identifier: GPL-2.0-only

"""The installed Python package. .ci/check-python runs this away from the checkout."""

import math
import subprocess
import sys
from pathlib import Path
from typing import Any

import ezdxf
import indoor_channel
import numpy as np
import pytest
from ns import ns

PROGRAM = Path(sys.executable).with_name("indoor-channel")
LIGHT = 299792458


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    ns.Simulator.Destroy()


def free_space() -> Any:
    Path("open.json").write_text('{"storeys": [{"height": 3}]}')
    indoor = ns.IndoorChannelHelper("open.json")
    indoor.SetFadingAttribute("ScatteringFactor", ns.DoubleValue(0))
    return indoor


def friis(distance: Any, frequency: Any) -> Any:
    return 1.641 * LIGHT / frequency / (4 * math.pi * distance)  # between half-wave dipoles


def two_devices(indoor: Any) -> Any:
    """10 m apart, with a broadcast from the first after 0.1 s."""
    phy, wifi, mac = ns.YansWifiPhyHelper(), ns.WifiHelper(), ns.WifiMacHelper()
    phy.SetChannel(indoor.CreateYansWifiChannel())
    wifi.SetStandard(ns.WIFI_STANDARD_80211a)
    nodes = ns.NodeContainer(2)
    devices = wifi.Install(phy, mac, nodes)
    ns.MobilityHelper().Install(nodes)
    for i in range(2):
        nodes.Get(i).GetObject[ns.MobilityModel]().SetPosition(ns.Vector(10 * i, 0, 1))
    ns.PacketSocketHelper().Install(nodes)
    address = ns.PacketSocketAddress()
    address.SetSingleDevice(0)
    address.SetPhysicalAddress(devices.Get(0).GetBroadcast())
    client = ns.CreateObject[ns.PacketSocketClient]()
    client.SetRemote(address)
    client.SetAttribute("MaxPackets", ns.UintegerValue(1))
    client.SetStartTime(ns.Seconds(0.1))
    nodes.Get(0).AddApplication(client)
    return devices


def test_the_manuals_matrix_is_an_array_from_the_packages_own_plan() -> None:
    model = ns.IndoorChannelHelper("office.json").GetLossModel()
    link = ns.IndoorArrayLink()
    link.frequency = 5.18e9
    link.tx = [ns.IndoorLink.End(ns.Vector(10 + x, 7, 2.4)) for x in (0, 0.03, 0.06)]
    link.rx = [ns.IndoorLink.End(ns.Vector(22 + x, 3, 1.2)) for x in (0, 0.03)]
    h = model.GetChannelMatrix(link, -10e6, 312.5e3, 64)  # [tone, rx antenna, tx antenna]
    assert (type(h), h.shape, h.dtype) == (np.ndarray, (64, 2, 3), np.complex64)
    assert Path(str(ns.FindSampleFloorPlan("office.json"))).is_relative_to(sys.prefix)


def test_each_element_is_a_spherical_wave() -> None:
    senders, receivers = np.array([0, 0.02, 0.05]), np.array([10, 10.013])
    link = ns.IndoorArrayLink()
    link.frequency = 5.18e9
    link.tx = [ns.IndoorLink.End(ns.Vector(x, 0, 1)) for x in senders]
    link.rx = [ns.IndoorLink.End(ns.Vector(x, 0, 1)) for x in receivers]
    h = free_space().GetLossModel().GetChannelMatrix(link, 0, 1e6, 5)
    distances = receivers[:, None] - senders
    cycles = (5.18e9 + 1e6 * np.arange(5))[:, None, None] * distances / LIGHT
    wanted = friis(distances, 5.18e9) * np.exp(-2j * np.pi * cycles)
    assert h == pytest.approx(wanted, rel=0.02)


def test_a_frames_state_arrives_as_arrays() -> None:
    states: list[indoor_channel.ChannelState] = []
    indoor_channel.on_channel_state(two_devices(free_space()).Get(1), states.append)
    ns.Simulator.Run()
    (state,) = states
    assert (state.sender, state.mode) == (0, "OfdmRate6Mbps")
    assert 0.1 < state.time < 0.11
    assert abs(state.frequencies - 5.18e9).max() == pytest.approx(8.1e6, abs=0.4e6)
    assert abs(state.channel[:, 0, 0]) == pytest.approx(friis(10, 5.18e9), rel=0.01)
    snr = 16.02 + 20 * math.log10(friis(10, 5.18e9)) + 100.97 - 7  # ns-3's power and noise figure
    assert state.sinr_db == pytest.approx(np.full((len(state.frequencies), 1), snr), abs=0.1)


def test_errors_are_exceptions() -> None:
    with pytest.raises(indoor_channel.IndoorChannelError, match=r"absent\.json"):
        ns.IndoorChannelHelper("absent.json")
    with pytest.raises(indoor_channel.IndoorChannelError, match=r"absent\.msi"):
        ns.IndoorAntenna.FromFile("absent.msi")
    with pytest.raises(indoor_channel.IndoorChannelError, match=r"absent\.json"):
        ns.ReadFloorPlan("absent.json")
    indoor = ns.IndoorChannelHelper("office.json")
    with pytest.raises(indoor_channel.IndoorChannelError, match="tablet"):
        ns.RadioHelper(indoor, "tablet")
    with pytest.raises(indoor_channel.IndoorChannelError, match="antenna at each end"):
        indoor.GetLossModel().GetChannelMatrix(ns.IndoorArrayLink(), 0, 1e6, 4)
    indoor.SetLossAttribute("PlacementCheck", ns.StringValue("error"))
    two_devices(indoor)
    with pytest.raises(indoor_channel.IndoorChannelError, match="in a wall"):
        ns.Simulator.Run()


def test_a_callbacks_exception_comes_out_of_the_run() -> None:
    indoor_channel.on_channel_state(two_devices(free_space()).Get(1), lambda state: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        ns.Simulator.Run()


def test_the_helpers_simulate_and_draw() -> None:
    indoor = free_space()
    wlan = ns.IndoorWlanHelper(indoor)
    wlan.AddDevice("AP", "access-point", ns.Vector(0, 0, 2), {"width": "20"})
    wlan.AddDevice("Desk", "laptop", ns.Vector(3, 0, 1), {"load_mbps": "5"})
    wlan.SetRuns(1, ns.Seconds(0.2))
    assert [result.mbps for result in wlan.Run()] == pytest.approx([5], rel=0.05)
    picture = ns.IndoorMapHelper(indoor.GetLossModel())
    picture.AddTransmitter(ns.Vector(0, 0, 2))
    picture.SetResolution(2)
    picture.SetThreshold(-100)
    picture.WriteMap(ns.IndoorMapHelper.LOCAL_MEAN, "map.png")
    assert picture.GetShare() == 24 / 25  # One of 5 x 5 points is in the null under the dipole.


def test_the_program_goes_from_a_drawing_to_throughput() -> None:
    house = ezdxf.new(units=6)
    walls = [(0, 0), (10, 0), (10, 8), (0, 8), (0, 0)]
    house.modelspace().add_lwpolyline(walls, dxfattribs={"layer": "WALLS", "const_width": 0.2})
    house.saveas("house.dxf")
    subprocess.run([PROGRAM, "import", "house.dxf", "--devices=d.csv"], check=True)
    options = ["--floor=house.json", "--devices=d.csv", "--resolution=2", "--output=m.csv"]
    subprocess.run([PROGRAM, "map", "--quantity=rate", *options], check=True)
    rates = np.genfromtxt("m.csv", delimiter=",", names=True)["phy_rate_mbps"]
    assert rates.max() == pytest.approx(2 * 980 * 10 * 5 / 6 / 13.6, abs=0.1)  # MCS 11, 80 MHz
