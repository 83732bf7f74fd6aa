// SPDX-License-Identifier: GPL-2.0-only

// What more antennas carry on one 802.11ac link at 80 MHz, near and far. A PHY's own attributes
// ask for antennas and streams; the channel gives it a half-wave array and an MMSE receiver.

#include "ns3/abort.h"
#include "ns3/boolean.h"
#include "ns3/command-line.h"
#include "ns3/diversity-helper.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/ssid.h"
#include "ns3/txop.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-mac-queue.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-helper.h"

#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

/// Keeps the sender's queue from running dry.
void
Saturate(Ptr<NetDevice> from, Address to)
{
    PointerValue txop;
    DynamicCast<WifiNetDevice>(from)->GetMac()->GetAttribute("BE_Txop", txop);
    for (uint32_t queued = txop.Get<Txop>()->GetWifiMacQueue()->GetNPackets(); queued < 256;
         ++queued)
    {
        from->Send(Create<Packet>(1500), to, ETHER_TYPE);
    }
    Simulator::Schedule(MilliSeconds(1), &Saturate, from, to);
}

bool
Receive(double* bits, Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&)
{
    *bits += 8 * packet->GetSize();
    return true;
}

/// \return Mbit/s from an access point in the corridor to a station, both with so many antennas
double
Simulate(IndoorChannelHelper& indoor,
         const Vector& station,
         uint32_t antennas,
         bool beamforming,
         Time duration)
{
    // [mimo]
    YansWifiPhyHelper phy;
    phy.SetChannel(indoor.CreateYansWifiChannel());
    phy.Set("Antennas", UintegerValue(antennas));
    phy.Set("MaxSupportedTxSpatialStreams", UintegerValue(antennas));
    phy.Set("MaxSupportedRxSpatialStreams", UintegerValue(antennas));
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ac);
    wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager");
    // [end mimo]

    NodeContainer nodes(2);
    const SsidValue ssid(Ssid("mimo"));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid, "BE_MaxAmpduSize", UintegerValue(1048575));
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes.Get(0));
    mac.SetType("ns3::StaWifiMac", "Ssid", ssid, "BE_MaxAmpduSize", UintegerValue(1048575));
    devices.Add(wifi.Install(phy, mac, nodes.Get(1)));

    const auto positions = CreateObject<ListPositionAllocator>();
    positions->Add(Vector(30, 7, 2.2));
    positions->Add(station);
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.Install(nodes);

    if (beamforming)
    {
        // [beamforming]
        DiversityHelper diversity(indoor);
        diversity.SetAttribute("Beamforming", BooleanValue(true));
        diversity.Install(devices.Get(0));
        // [end beamforming]
    }
    wifi.AssignStreams(devices, indoor.AssignStreams(0));

    double bits = 0;
    devices.Get(1)->SetReceiveCallback(MakeBoundCallback(&Receive, &bits));
    const Time start = Seconds(0.5); // the station has joined by then
    Simulator::Schedule(start, &Saturate, devices.Get(0), devices.Get(1)->GetAddress());
    Simulator::Stop(start + duration);
    Simulator::Run();
    Simulator::Destroy();
    return bits / duration.GetSeconds() / 1e6;
}

} // namespace

int
main(int argc, char* argv[])
{
    double seconds = 0.2;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Seconds of traffic in each simulation", seconds);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_UNLESS(seconds > 0, "--duration must be above 0");

    IndoorChannelHelper indoor("office.json");
    std::cout << "Mbit/s at     1x1     2x2     4x4  4x4, steered\n"
              << std::fixed << std::setprecision(0);
    for (const Vector& station : {Vector(33, 3, 1.2), Vector(44, 3, 1.2), Vector(50, 2, 1.2)})
    {
        std::cout << "x = " << station.x << " m ";
        for (const uint32_t antennas : {1, 2, 4})
        {
            std::cout << std::setw(8)
                      << Simulate(indoor, station, antennas, false, Seconds(seconds));
        }
        std::cout << std::setw(14) << Simulate(indoor, station, 4, true, Seconds(seconds)) << '\n';
    }
    return 0;
}
