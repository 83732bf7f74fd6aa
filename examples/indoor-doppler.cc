// SPDX-License-Identifier: GPL-2.0-only

// Wi-Fi sensing. Somebody walks down the corridor, past an access point that sends a station 200
// packets a second. The station's channel state is written for NumPy, with where the walker was.

#include "ns3/abort.h"
#include "ns3/command-line.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/csi-helper.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"
#include "ns3/ssid.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>
#include <string>

using namespace ns3;

namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

void
Send(Ptr<NetDevice> from, Address to)
{
    from->Send(Create<Packet>(100), to, ETHER_TYPE);
    Simulator::Schedule(MilliSeconds(5), &Send, from, to);
}

} // namespace

int
main(int argc, char* argv[])
{
    double seconds = 8;
    bool impaired = false;
    std::string output = "csi";
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Seconds to log, up to 30", seconds);
    cmd.AddValue("impaired", "Add a real card's errors of timing, phase and gain", impaired);
    cmd.AddValue("output", "How the files' names begin", output);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_UNLESS(seconds > 0 && seconds <= 30, "--duration must be above 0, and up to 30");

    IndoorChannelHelper indoor("office.json");
    const auto walker = CreateObject<ConstantVelocityMobilityModel>();
    walker->SetPosition(Vector(6.5, 7.6, 0));
    walker->SetVelocity(Vector(1.2, 0, 0));
    indoor.AddPerson(walker);

    YansWifiPhyHelper phy;
    phy.SetChannel(indoor.CreateYansWifiChannel());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ac);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("VhtMcs3"));

    NodeContainer nodes(2);
    const SsidValue ssid(Ssid("sensing"));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
    const Ptr<NetDevice> ap = wifi.Install(phy, mac, nodes.Get(0)).Get(0);
    mac.SetType("ns3::StaWifiMac", "Ssid", ssid);
    const Ptr<NetDevice> station = wifi.Install(phy, mac, nodes.Get(1)).Get(0);

    const auto positions = CreateObject<ListPositionAllocator>();
    positions->Add(Vector(11, 6.4, 1.2));
    positions->Add(Vector(13, 6.4, 1.2));
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.Install(nodes);

    CsiHelper csi(indoor, output);
    csi.Install(station);
    if (impaired)
    {
        csi.EnableImpairments();
    }

    const Time start = Seconds(0.5); // the station has joined by then
    Simulator::Schedule(start, &Send, ap, station->GetAddress());
    Simulator::Stop(start + Seconds(seconds));
    Simulator::Run();
    Simulator::Destroy();
    for (const std::string& file : csi.GetFiles())
    {
        std::cout << "Wrote " << file << '\n';
    }
    return 0;
}
