// SPDX-License-Identifier: GPL-2.0-only

#include "support/error-capture.h"
#include "support/indoor-test.h"
#include "support/throwing-event.h"
#include "support/wifi-rig.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/ht-phy.h"
#include "ns3/simulator.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/yans-wifi-helper.h"

#include <algorithm>
#include <functional>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-wifi-rates");

constexpr unsigned PACKET = 1400; // bytes

/// An access point that sends as much as it can to one station, with two antennas at each.
struct Link
{
    IndoorChannelHelper& indoor;
    Vector from;
    Vector to;
    double powerDbm;
    std::string standard{"n"};
    unsigned streams{2};
};

void
Offer(const Ptr<NetDevice>& device, const Address& to)
{
    for (unsigned i = 0; i < 28; ++i)
    {
        device->Send(Create<Packet>(PACKET), to, 1);
    }
    Simulator::Schedule(MilliSeconds(2), &Offer, device, to);
}

/// \return Mbit/s over a tenth of a second, after the manager has had so long to settle
double
Measure(const Link& link,
        const std::function<void(WifiHelper&)>& setManager,
        Time settling = MilliSeconds(30))
{
    YansWifiPhyHelper phy;
    phy.SetChannel(link.indoor.CreateYansWifiChannel());
    WifiHelper wifi;
    SetChannel(wifi, phy, {link.standard});
    setManager(wifi);
    phy.Set("TxPowerStart", DoubleValue(link.powerDbm));
    phy.Set("TxPowerEnd", DoubleValue(link.powerDbm));
    for (const char* name :
         {"Antennas", "MaxSupportedTxSpatialStreams", "MaxSupportedRxSpatialStreams"})
    {
        phy.Set(name, UintegerValue(link.streams));
    }
    NodeContainer nodes;
    nodes.Create(2);
    Place(nodes.Get(0), link.from);
    Place(nodes.Get(1), link.to);
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "EnableBeaconJitter", BooleanValue(false));
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes.Get(0));
    mac.SetType("ns3::StaWifiMac");
    devices.Add(wifi.Install(phy, mac, nodes.Get(1)));
    wifi.AssignStreams(devices, 100);

    const Time start = MilliSeconds(130);
    Simulator::Schedule(start, &Offer, devices.Get(0), devices.Get(1)->GetAddress());
    unsigned packets = 0;
    Connect<Ptr<const Packet>>(DynamicCast<WifiNetDevice>(devices.Get(1))->GetMac(),
                               "MacRx",
                               [&packets](auto) { ++packets; });
    WifiRig::Run(start + settling);
    packets = 0;
    WifiRig::Run(MilliSeconds(100));
    Simulator::Destroy();
    return packets * PACKET * 8e-6 / 0.1;
}

double
Measure(const Link& link, const std::string& manager, Time settling = MilliSeconds(30))
{
    return Measure(
        link,
        [&](WifiHelper& wifi) { wifi.SetRemoteStationManager("ns3::" + manager + "WifiManager"); },
        settling);
}

/// \return Mbit/s of the best of 802.11n's 16 choices of MCS and streams
double
FindBestFixed(const Link& link)
{
    double best = 0;
    for (unsigned mcs = 16; mcs-- > 0;)
    {
        const double rate =
            static_cast<double>(HtPhy::GetHtMcs(mcs).GetDataRate(20)) * (mcs < 8 ? 1e-6 : 2e-6);
        const auto fix = [mcs](WifiHelper& wifi) {
            wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                         "DataMode",
                                         StringValue("HtMcs" + std::to_string(mcs)));
        };
        best = rate > best ? std::max(best, Measure(link, fix)) : best;
    }
    return best;
}

INDOOR_TEST(g_suite, OurManagerReachesNineTenthsOfTheBestFixedChoice)
{
    IndoorChannelHelper indoor("office.json");
    for (const auto& [to, powerDbm] : {std::pair{Vector(33.1, 7.2, 1.2), -15.0},
                                       {{30.2, 3.1, 1.2}, -10.0},
                                       {{22.2, 11.3, 1.2}, 0.0},
                                       {{37.4, 12.2, 1.2}, 0.0},
                                       {{42.5, 2.2, 1.2}, 15.0}})
    {
        const Link link{indoor, {26.1, 7.1, 2.4}, to, powerDbm};
        const double best = FindBestFixed(link);
        NS_TEST_EXPECT_MSG_GT(best, 10, to);
        NS_TEST_EXPECT_MSG_GT(Measure(link, "EffectiveSinr"), 0.9 * best, to);
    }
}

/// Across free space the matrix has rank one, however strong the signal.
INDOOR_TEST(g_suite, NoManagerStallsOnALinkThatCarriesOneStream)
{
    IndoorChannelHelper indoor(FreeSpace());
    indoor.SetFadingAttribute("ScatteringFactor", DoubleValue(0));
    const Link link{indoor, {0, 0, 1.5}, {3, 9, 1.5}, 15};
    const double best = FindBestFixed(link);
    NS_TEST_EXPECT_MSG_LT(best, 65, "one stream of MCS 7");
    NS_TEST_EXPECT_MSG_GT(Measure(link, "EffectiveSinr"), 0.9 * best, "ours");
    NS_TEST_EXPECT_MSG_GT(Measure(link, "MinstrelHt", Seconds(1)), 0.5 * best, "Minstrel-HT");
    const Link sampled{indoor, link.from, link.to, link.powerDbm, THOMPSON_MIMO_STANDARD};
    NS_TEST_EXPECT_MSG_GT(Measure(sampled, "ThompsonSampling", Seconds(1)), 0.5 * best, "Thompson");

    // Ideal cannot tell one stream from two, and falls back on the lowest rate: 6.5 Mbit/s.
    const ErrorCapture errors;
    NS_TEST_EXPECT_MSG_GT(Measure(link, "Ideal"), 0.7 * 6.5, "Ideal");
    NS_TEST_EXPECT_MSG_EQ(Mentions(errors.GetText(), "EffectiveSinrWifiManager"),
                          true,
                          errors.GetText());
}

/// By the band's mean, Ideal would choose rates that the notches defeat.
INDOOR_TEST(g_suite, IdealIsToldTheEffectiveSinr)
{
    IndoorChannelHelper indoor("office.json");
    for (const auto& [standard, to] : {std::pair{"a", Vector(30.2, 3.1, 1.2)},
                                       {"n", {22.2, 11.3, 1.2}},
                                       {"ax", {37.4, 12.2, 1.2}}})
    {
        const Link link{indoor, {26.1, 7.1, 2.4}, to, 10, standard, 1};
        const double ours = Measure(link, "EffectiveSinr");
        NS_TEST_EXPECT_MSG_GT(ours, 5, standard);
        // Its threshold is stricter, by one step of the MCS at most.
        NS_TEST_EXPECT_MSG_GT(Measure(link, "Ideal"), 0.6 * ours, standard);
    }
}

INDOOR_TEST(g_suite, OurManagerRefusesWhatItCannotSee)
{
    IndoorChannelHelper indoor(FreeSpace());
    ByBandMean(indoor.GetLossModel());
    const Link link{indoor, {0, 0, 1.5}, {3, 9, 1.5}, 15, "n", 1};
    [[maybe_unused]] const ExpectThrowingEvent throwing{};
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { Measure(link, "EffectiveSinr"); }), "per-tone"),
                          true,
                          "band means");
    Simulator::Destroy();
}

} // namespace
