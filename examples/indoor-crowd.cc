// SPDX-License-Identifier: GPL-2.0-only

// What each combining scheme saves while a crowd walks. Every desk has a receiver of each scheme,
// with its two antennas at the same places, so all hear the same broadcasts on the same channel.

#include "ns3/abort.h"
#include "ns3/command-line.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/diversity-helper.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/simulator.h"
#include "ns3/yans-wifi-helper.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <string>
#include <vector>

using namespace ns3;

namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments
constexpr double INTERVAL = 0.1;        // s between frames
constexpr double POWER = 16;            // dBm, which is ns-3's default
constexpr double UNHEARD = -90;         // dBm; it stands for a frame that was not even detected

using Levels = std::vector<double>; // dBm of each frame, after combining

void
NoteLevel(Levels* levels, const DiversityReception& frame)
{
    levels->at(std::size_t(Simulator::Now().GetSeconds() / INTERVAL)) = frame.powerDbm;
}

/// \return the power that 19 frames in 20 reach
double
GetReliableLevel(Levels levels)
{
    std::sort(levels.begin(), levels.end());
    return levels[levels.size() / 20];
}

} // namespace

int
main(int argc, char* argv[])
{
    double seconds = 30;
    uint32_t people = 40;
    std::string output = "crowd.csv";
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Seconds to simulate, from 0.1 to 3600", seconds);
    cmd.AddValue("people", "How many walk and sit in the office", people);
    cmd.AddValue("output", "The file for each frame's power", output);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_UNLESS(seconds >= 0.1 && seconds <= 3600, "--duration must be from 0.1 to 3600");
    std::ofstream file(output);
    NS_ABORT_MSG_UNLESS(file, "cannot write " << output);

    IndoorChannelHelper indoor("office.json");
    indoor.AddCrowd(people);

    YansWifiPhyHelper phy;
    phy.SetChannel(indoor.CreateYansWifiChannel());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    const auto addDevice = [&](const Vector& position) {
        const auto node = CreateObject<Node>();
        node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        node->GetObject<MobilityModel>()->SetPosition(position);
        return wifi.Install(phy, mac, node).Get(0);
    };

    const Vector origin(18, 7, 2.2);
    const Ptr<NetDevice> sender = addDevice(origin);
    const auto frames = static_cast<std::size_t>(std::lround(seconds / INTERVAL));
    for (std::size_t frame = 0; frame < frames; ++frame)
    {
        Simulator::Schedule(Seconds((frame + 0.5) * INTERVAL),
                            &NetDevice::Send,
                            sender,
                            Create<Packet>(100),
                            sender->GetBroadcast(),
                            ETHER_TYPE);
    }

    const std::vector<Vector> desks{{10, 7, 1}, {28, 7, 1}, {14, 3, 1}, {22, 3, 1}, {19, 11, 1}};
    const std::vector<std::pair<std::string, Combining>> schemes{{"none", Combining::NONE},
                                                                 {"switched", Combining::SWITCHED},
                                                                 {"sel", Combining::SEL},
                                                                 {"egc", Combining::EGC},
                                                                 {"mrc", Combining::MRC},
                                                                 {"mmse", Combining::MMSE}};
    std::vector levels(schemes.size(), std::vector(desks.size(), Levels(frames, UNHEARD)));
    for (std::size_t desk = 0; desk < desks.size(); ++desk)
    {
        const double gain =
            indoor.GetLossModel()->GetState({{origin}, {desks[desk]}, 5.18e9}).meanGain;
        DiversityHelper diversity(indoor);
        diversity.SetSwitchThreshold(POWER + IndoorGainToDb(gain) - 3); // just under the local mean
        for (std::size_t i = 0; i < schemes.size(); ++i)
        {
            diversity.SetCombining(schemes[i].second);
            const auto antennas = diversity.Install(addDevice(desks[desk])).front();
            antennas->TraceConnectWithoutContext("Reception",
                                                 MakeBoundCallback(&NoteLevel, &levels[i][desk]));
        }
    }
    Simulator::Stop(Seconds(frames * INTERVAL));
    Simulator::Run();
    Simulator::Destroy();

    file << "scheme,desk,time,power_dbm\n";
    std::cout << "dB saved in the power that 95 % of frames reach, at each desk:\n"
              << std::fixed << std::setprecision(1);
    for (std::size_t i = 0; i < schemes.size(); ++i)
    {
        std::cout << std::setw(8) << schemes[i].first;
        for (std::size_t desk = 0; desk < desks.size(); ++desk)
        {
            std::cout << std::setw(6)
                      << GetReliableLevel(levels[i][desk]) - GetReliableLevel(levels[0][desk]);
            for (std::size_t frame = 0; frame < frames; ++frame)
            {
                file << schemes[i].first << ',' << desk << ',' << (frame + 0.5) * INTERVAL << ','
                     << levels[i][desk][frame] << '\n';
            }
        }
        std::cout << '\n';
    }
    file.close();
    NS_ABORT_MSG_UNLESS(file, "cannot write " << output);
    return 0;
}
