// SPDX-License-Identifier: GPL-2.0-only

// Wi-Fi on channels that a script makes itself, and antennas from files on the helper's.

#include "support/channel-rig.h"
#include "support/error-capture.h"
#include "support/indoor-test.h"
#include "support/wifi-rig.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/site-specific-spectrum-propagation-loss-model.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-helper.h"

#include <algorithm>
#include <fstream>
#include <map>
#include <string>

namespace
{

using namespace ns3;
using namespace ns3::indoortest;

Suite g_suite("indoor-channel-hand-made-channel");

constexpr double DISTANCE = 10; // m

/// \return dB between two dipoles at that distance in free space
double
GetFriisDb(double frequency)
{
    return 2 * 2.15 + 20 * std::log10(299792458 / frequency / (4 * M_PI * DISTANCE));
}

/// Two nodes in free space, with the loss model's default frequency.
struct Pair
{
    Pair()
    {
        model->SetFloorPlan(MakeEmptyPlan());
        model->SetAttribute("Fading", PointerValue());
        nodes.Create(2);
        for (uint32_t i = 0; i < 2; ++i)
        {
            const auto mobility = CreateObject<ConstantPositionMobilityModel>();
            mobility->SetPosition({0, DISTANCE * i, 1});
            nodes.Get(i)->AggregateObject(mobility);
        }
    }

    Pair(const Pair&) = delete;
    Pair& operator=(const Pair&) = delete;

    ~Pair()
    {
        Simulator::Destroy();
    }

    YansWifiPhyHelper MakeYans() const
    {
        const auto channel = CreateObject<YansWifiChannel>();
        channel->SetPropagationLossModel(model);
        channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
        YansWifiPhyHelper phy;
        phy.SetChannel(channel);
        return phy;
    }

    /// Gives both nodes a device that sends 1 mW. The second notes what it hears in `heardDbm`.
    NetDeviceContainer Install(WifiPhyHelper& phy, WifiStandard standard)
    {
        phy.Set("TxPowerStart", DoubleValue(0));
        phy.Set("TxPowerEnd", DoubleValue(0));
        WifiHelper wifi;
        wifi.SetStandard(standard);
        WifiMacHelper mac;
        mac.SetType("ns3::AdhocWifiMac");
        auto devices = wifi.Install(phy, mac, nodes);
        for (uint32_t i = 0; i < 2; ++i)
        {
            Connect<Ptr<const Packet>, RxPowerWattPerChannelBand>(
                DynamicCast<WifiNetDevice>(devices.Get(i))->GetPhy(),
                "PhyRxBegin",
                [this, device = PeekPointer(devices.Get(i))](const auto&, const auto& powers) {
                    double watts = 0;
                    for (const auto& band : powers)
                    {
                        watts = std::max<double>(watts, band.second);
                    }
                    heardDbm[device] = IndoorGainToDb(watts) + 30;
                });
        }
        return devices;
    }

    /// \return dBm that the other device hears of a broadcast from this one
    double Send(const NetDeviceContainer& devices, uint32_t from = 0)
    {
        const auto sender = devices.Get(from);
        After(MilliSeconds(10),
              [sender] { sender->Send(Create<Packet>(100), sender->GetBroadcast(), 1); });
        WifiRig::Run(MilliSeconds(50));
        return heardDbm[PeekPointer(devices.Get(1 - from))];
    }

    const ErrorCapture errors;
    TracedModel model{CreateObject<SiteSpecificPropagationLossModel>()};
    NodeContainer nodes;
    std::map<const NetDevice*, double> heardDbm;
};

INDOOR_TEST(g_suite, EachRadioIsTracedAtItsOwnCarrier)
{
    Pair pair;
    auto low = pair.MakeYans();
    auto high = pair.MakeYans();
    const auto g = pair.Install(low, WIFI_STANDARD_80211g);
    NS_TEST_EXPECT_MSG_EQ_TOL(pair.Send(g), GetFriisDb(2.412e9), 0.01, "one radio");
    const auto a = pair.Install(high, WIFI_STANDARD_80211a);
    for (uint32_t from = 0; from < 2; ++from)
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(pair.Send(a, from), GetFriisDb(5.18e9), 0.01, "a second one");
        NS_TEST_EXPECT_MSG_EQ_TOL(pair.Send(g, from), GetFriisDb(2.412e9), 0.01, "the first");
    }
    NS_TEST_EXPECT_MSG_EQ(pair.errors.GetText(), "", "all is well");
}

INDOOR_TEST(g_suite, AFrequencyThatWasSetIsKept)
{
    for (const double frequency : {2.44e9, 0.9e9})
    {
        Pair pair;
        pair.model->SetAttribute("Frequency", DoubleValue(frequency));
        auto phy = pair.MakeYans();
        const auto devices = pair.Install(phy, WIFI_STANDARD_80211g);
        pair.Send(devices, 1);
        NS_TEST_EXPECT_MSG_EQ_TOL(pair.Send(devices), GetFriisDb(frequency), 0.01, frequency);
        NS_TEST_EXPECT_MSG_EQ(CountOf(pair.errors.GetText(), "sends at 2.412 GHz, but is traced"),
                              (frequency == 0.9e9 ? 1 : 0),
                              pair.errors.GetText());
    }
}

INDOOR_TEST(g_suite, ARadioOnAnotherChannelHasNoSay)
{
    Pair pair;
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    pair.Install(phy, WIFI_STANDARD_80211g);
    NS_TEST_EXPECT_MSG_EQ_TOL(
        pair.model->CalcRxPower(0,
                                pair.nodes.Get(0)->GetObject<MobilityModel>(),
                                pair.nodes.Get(1)->GetObject<MobilityModel>()),
        GetFriisDb(5.18e9),
        0.01,
        "the attribute holds");
}

INDOOR_TEST(g_suite, SeveralAntennasGetOneWarning)
{
    for (const Phy kind : {YANS, SPECTRUM})
    {
        for (const unsigned antennas : {1, 2})
        {
            Pair pair;
            auto yans = pair.MakeYans();
            const auto channel = CreateObject<MultiModelSpectrumChannel>();
            channel->AddSpectrumPropagationLossModel(
                CreateObjectWithAttributes<SiteSpecificSpectrumPropagationLossModel>(
                    "LossModel",
                    PointerValue(pair.model)));
            SpectrumWifiPhyHelper spectrum;
            spectrum.SetChannel(channel);
            WifiPhyHelper& phy = kind == YANS ? static_cast<WifiPhyHelper&>(yans) : spectrum;
            phy.Set("Antennas", UintegerValue(antennas));
            const auto devices = pair.Install(phy, WIFI_STANDARD_80211a);
            pair.Send(devices, 0);
            pair.Send(devices, 1);
            const std::string text = pair.errors.GetText();
            NS_TEST_EXPECT_MSG_EQ(CountOf(text, "warning"), antennas - 1, text);
            NS_TEST_EXPECT_MSG_EQ(CountOf(text, "IndoorChannelHelper"), antennas - 1, text);
        }
    }
}

INDOOR_TEST(g_suite, OneNodeMayHaveAnAntennaFromAFile)
{
    const std::string path = CreateTempDirFilename("panel.msi");
    const std::string cut = " 8\n0 0\n45 6\n90 12\n135 15\n180 15\n225 15\n270 12\n315 6\n";
    std::ofstream(path) << "GAIN 7 dBi\nHORIZONTAL" << cut << "VERTICAL" << cut;
    for (const Phy kind : {YANS, SPECTRUM})
    {
        for (const auto& [azimuth, dbi] : {std::pair{90.0, 7}, {0.0, -5}, {-90.0, -8}})
        {
            Pair pair;
            const IndoorChannelHelper indoor(pair.model);
            YansWifiPhyHelper yans;
            SpectrumWifiPhyHelper spectrum;
            kind == YANS ? yans.SetChannel(indoor.CreateYansWifiChannel())
                         : spectrum.SetChannel(indoor.CreateSpectrumChannel());
            WifiPhyHelper& phy = kind == YANS ? static_cast<WifiPhyHelper&>(yans) : spectrum;
            const auto devices = pair.Install(phy, WIFI_STANDARD_80211a);
            DiversityHelper antennas(indoor);
            antennas.SetAntennas({{Vector(), IndoorAntenna::FromFile(path, {azimuth})}});
            antennas.Install(NetDeviceContainer(devices.Get(0)));
            for (uint32_t from = 0; from < 2; ++from)
            {
                NS_TEST_EXPECT_MSG_EQ_TOL(pair.Send(devices, from),
                                          GetFriisDb(5.18e9) - 2.15 + dbi,
                                          0.1,
                                          kind << ", azimuth " << azimuth << ", from " << from);
            }
        }
    }
}

} // namespace
