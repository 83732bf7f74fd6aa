# SPDX-License-Identifier: GPL-2.0-only
"""Plots the channel state of the frames that reach a laptop as it is carried down the corridor."""

import indoor_channel
import matplotlib.pyplot as plt
import numpy as np
from ns import ns

indoor = ns.IndoorChannelHelper("office.json")
phy = ns.YansWifiPhyHelper()
phy.SetChannel(indoor.CreateYansWifiChannel())
phy.Set("ChannelSettings", ns.StringValue("{42, 80, BAND_5GHZ, 0}"))
wifi = ns.WifiHelper()
wifi.SetStandard(ns.WIFI_STANDARD_80211ax)
wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager")

nodes = ns.NodeContainer(2)
mac = ns.WifiMacHelper()
mac.SetType("ns3::ApWifiMac")
ap = wifi.Install(phy, mac, nodes.Get(0))
mac.SetType("ns3::StaWifiMac")
laptop = wifi.Install(phy, mac, nodes.Get(1))
ns.RadioHelper(indoor, "access-point").Install(ap)
ns.RadioHelper(indoor, "laptop").Install(laptop)

mobility = ns.MobilityHelper()
mobility.SetMobilityModel("ns3::ConstantVelocityMobilityModel")
mobility.Install(nodes)
fixed, walker = (nodes.Get(i).GetObject[ns.ConstantVelocityMobilityModel]() for i in range(2))
fixed.SetPosition(ns.Vector(18, 3, 2.2))
walker.SetPosition(ns.Vector(12, 7, 1.2))
walker.SetVelocity(ns.Vector(0.5, 0, 0))

# A packet every 10 ms, once the laptop has joined.
ns.PacketSocketHelper().Install(nodes)
address = ns.PacketSocketAddress()
address.SetSingleDevice(ap.Get(0).GetIfIndex())
address.SetPhysicalAddress(laptop.Get(0).GetAddress())
client = ns.CreateObject[ns.PacketSocketClient]()
client.SetRemote(address)
client.SetAttribute("MaxPackets", ns.UintegerValue(200))
client.SetAttribute("Interval", ns.TimeValue(ns.MilliSeconds(10)))
client.SetStartTime(ns.Seconds(0.5))
nodes.Get(0).AddApplication(client)

states: list[indoor_channel.ChannelState] = []
indoor_channel.on_channel_state(laptop.Get(0), states.append)
ns.Simulator.Stop(ns.Seconds(2.5))
ns.Simulator.Run()
ns.Simulator.Destroy()

data = [state for state in states if state.mode.startswith("HeMcs")]
h = np.array([state.channel for state in data])  # [frame, tone, rx antenna, tx antenna]
times = [state.time for state in data]
plt.figure(figsize=(8, 3), layout="constrained")
plt.pcolormesh(times, data[0].frequencies / 1e6, 20 * np.log10(abs(h[:, :, 0, 0])).T)
plt.colorbar(label="gain of the first antennas (dB)")
plt.xlabel("time (s)")
plt.ylabel("frequency (MHz)")
plt.savefig("csi.png")
print(f"Wrote csi.png, from {len(data)} frames")
