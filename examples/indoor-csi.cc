// SPDX-License-Identifier: GPL-2.0-only

// Logs channel state information. A station with two antennas walks down the corridor, and writes
// the channel matrix of each 802.11ac data frame that reaches it from an access point with two.

#include "ns3/abort.h"
#include "ns3/command-line.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/diversity-helper.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"
#include "ns3/ssid.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

#include <complex>
#include <cstddef>
#include <fstream>
#include <iostream>
#include <string>

using namespace ns3;

namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

void
Send(Ptr<NetDevice> from, Address to)
{
    from->Send(Create<Packet>(200), to, ETHER_TYPE);
    Simulator::Schedule(MilliSeconds(50), &Send, from, to);
}

// [log]
void
WriteState(std::ofstream* file, const ChannelState& state)
{
    if (state.ppdu->GetModulation() != WIFI_MOD_CLASS_VHT)
    {
        return; // beacons and acknowledgements
    }
    const double now = Simulator::Now().GetSeconds();
    std::cout << now << " s: effective SINR " << state.effectiveSinrDb << " dB\n";
    const IndoorChannelMatrix& h = state.channel;
    for (const std::size_t tone : state.tones)
    {
        for (std::size_t rx = 0; rx < h.rxAntennas; ++rx)
        {
            for (std::size_t tx = 0; tx < h.txAntennas; ++tx)
            {
                *file << now << ',' << (h.firstFrequency + h.step * tone) / 1e6 << ',' << rx << ','
                      << tx << ',' << h(tone, rx, tx).real() << ',' << h(tone, rx, tx).imag()
                      << '\n';
            }
        }
    }
}

// [end log]

} // namespace

int
main(int argc, char* argv[])
{
    double seconds = 1;
    std::string output = "csi.csv";
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Seconds to log, up to 40", seconds);
    cmd.AddValue("output", "The file to write", output);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_UNLESS(seconds > 0 && seconds <= 40, "--duration must be above 0, and up to 40");

    IndoorChannelHelper indoor("office.json");
    YansWifiPhyHelper phy;
    phy.SetChannel(indoor.CreateYansWifiChannel());
    phy.Set("Antennas", UintegerValue(2));
    phy.Set("MaxSupportedTxSpatialStreams", UintegerValue(2));
    phy.Set("MaxSupportedRxSpatialStreams", UintegerValue(2));
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ac);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("VhtMcs3"));

    NodeContainer nodes(2);
    const SsidValue ssid(Ssid("csi"));
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", ssid);
    const Ptr<NetDevice> ap = wifi.Install(phy, mac, nodes.Get(0)).Get(0);
    mac.SetType("ns3::StaWifiMac", "Ssid", ssid);
    const Ptr<NetDevice> station = wifi.Install(phy, mac, nodes.Get(1)).Get(0);

    const auto positions = CreateObject<ListPositionAllocator>();
    positions->Add(Vector(18, 3, 2.2)); // in a room
    positions->Add(Vector(10, 7, 1.2)); // in the corridor
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.SetMobilityModel("ns3::ConstantVelocityMobilityModel");
    mobility.Install(nodes);
    nodes.Get(1)->GetObject<ConstantVelocityMobilityModel>()->SetVelocity(Vector(1, 0, 0));

    std::ofstream file(output);
    NS_ABORT_MSG_UNLESS(file, "cannot write " << output);
    file.precision(8);
    file << "time_s,frequency_mhz,rx_antenna,tx_antenna,real,imaginary\n";
    // [connect]
    const Ptr<AntennaDiversity> antennas = DiversityHelper(indoor).Install(station).front();
    antennas->TraceConnectWithoutContext("ChannelState", MakeBoundCallback(&WriteState, &file));
    // [end connect]

    const Time start = Seconds(0.5); // the station has joined by then
    Simulator::Schedule(start, &Send, ap, station->GetAddress());
    Simulator::Stop(start + Seconds(seconds));
    Simulator::Run();
    Simulator::Destroy();
    file.close();
    NS_ABORT_MSG_UNLESS(file, "cannot write " << output);
    std::cout << "Wrote " << output << '\n';
    return 0;
}
