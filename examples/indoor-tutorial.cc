// SPDX-License-Identifier: GPL-2.0-only

// The tutorial's program: an access point broadcasts to a station, as in ns-3's wifi-simple-infra,
// but in a traced office and with two antennas. The marked lines are those that a script gains.

// [includes]
#include "ns3/diversity-helper.h"
#include "ns3/indoor-channel-helper.h"
// [end includes]

#include "ns3/command-line.h"
#include "ns3/double.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"
#include "ns3/ssid.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;

namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

void
Send(Ptr<NetDevice> device)
{
    device->Send(Create<Packet>(1000), device->GetBroadcast(), ETHER_TYPE);
}

bool
Receive(uint32_t* received, Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&)
{
    ++*received;
    return true;
}

/// \return how many of the packets arrive
uint32_t
Simulate(Combining combining, uint32_t packets, double txPower)
{
    NodeContainer nodes;
    nodes.Create(2);

    YansWifiPhyHelper phy;
    phy.Set("TxPowerStart", DoubleValue(txPower));
    phy.Set("TxPowerEnd", DoubleValue(txPower));
    // [channel]
    IndoorChannelHelper indoor("office.json");
    phy.SetChannel(indoor.CreateYansWifiChannel());
    // [end channel]

    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "NonUnicastMode",
                                 StringValue("OfdmRate54Mbps"));
    const SsidValue ssid(Ssid("tutorial"));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes.Get(0));
    mac.SetType("ns3::StaWifiMac", "Ssid", ssid, "MaxMissedBeacons", UintegerValue(1000));
    devices.Add(wifi.Install(phy, mac, nodes.Get(1)));

    // [positions]
    const auto positions = CreateObject<ListPositionAllocator>();
    positions->Add(Vector(30, 7, 2.2)); // the access point, in the corridor
    positions->Add(Vector(50, 2, 1.2)); // the station, in a cluttered room
    // [end positions]
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.Install(nodes);

    // [diversity]
    DiversityHelper diversity(indoor);
    diversity.SetCombining(combining); // such as Combining::MRC
    diversity.SetLinearArray(2, 0.5);  // antennas, and their spacing in wavelengths
    diversity.Install(devices);
    // [end diversity]

    // [streams]
    const int64_t used = indoor.AssignStreams(0);
    wifi.AssignStreams(devices, used);
    // [end streams]

    uint32_t received = 0;
    devices.Get(1)->SetReceiveCallback(MakeBoundCallback(&Receive, &received));
    const Time start = Seconds(2);
    const Time interval = MilliSeconds(20);
    for (uint32_t i = 0; i < packets; ++i)
    {
        Simulator::Schedule(start + interval * i, &Send, devices.Get(0));
    }
    Simulator::Stop(start + interval * packets);
    Simulator::Run();
    Simulator::Destroy();
    return received;
}

} // namespace

int
main(int argc, char* argv[])
{
    uint32_t packets = 1000;
    double txPower = 15;
    CommandLine cmd(__FILE__);
    cmd.AddValue("packets", "How many to send", packets);
    cmd.AddValue("tx-power", "dBm", txPower);
    cmd.Parse(argc, argv);

    for (const auto& [name, combining] : {std::pair("none", Combining::NONE),
                                          std::pair("sel", Combining::SEL),
                                          std::pair("egc", Combining::EGC),
                                          std::pair("mrc", Combining::MRC)})
    {
        const uint32_t received = Simulate(combining, packets, txPower);
        std::cout << name << ": " << received << " of " << packets << " packets received\n";
    }
    return 0;
}
