// SPDX-License-Identifier: GPL-2.0-only

// Channels, settings and warnings from one simulation to the next, and signals that pass no
// channel.

#include "support/error-capture.h"
#include "support/indoor-test.h"
#include "support/tone-formula.h"

#include "ns3/simulator.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/spectrum-wifi-phy.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"
#include "ns3/wifi-spectrum-phy-interface.h"
#include "ns3/wifi-utils.h"
#include "ns3/yans-wifi-helper.h"
#if INDOOR_CHANNEL_NS3_MINOR >= 46
#include "ns3/waveform-generator.h"
#include "ns3/wraparound-model.h"
#endif

#include <cmath>
#include <utility>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-lifecycle");

/// \return the effective SINR of each frame that four antennas judge on the channel, in a
/// simulation
std::vector<double>
Simulate(const IndoorChannelHelper& indoor, Ptr<Channel> channel)
{
    YansWifiPhyHelper yans;
    SpectrumWifiPhyHelper spectrum;
    const auto spectrumChannel = DynamicCast<SpectrumChannel>(channel);
    spectrumChannel ? spectrum.SetChannel(spectrumChannel)
                    : yans.SetChannel(DynamicCast<YansWifiChannel>(channel));
    const NodeContainer nodes(2);
    Place(nodes.Get(0), {30, 7, 2.2});
    Place(nodes.Get(1), {33, 7, 1.2});
    WifiHelper wifi;
    WifiPhyHelper& phy = spectrumChannel ? static_cast<WifiPhyHelper&>(spectrum) : yans;
    SetChannel(wifi, phy, {});
    const NetDeviceContainer devices = wifi.Install(phy, WifiMacHelper(), nodes);
    DiversityHelper diversity(indoor);
    diversity.SetLinearArray(4, 0.5);
    const auto states = WatchStates(diversity.Install(devices.Get(1)).front());
    for (unsigned i = 1; i <= 3; ++i)
    {
        After(MilliSeconds(10 * i), [sender = devices.Get(0)] {
            sender->Send(Create<Packet>(100), sender->GetBroadcast(), 1);
        });
    }
    WifiRig::Run(MilliSeconds(40));
    std::vector<double> sinrs;
    for (const ChannelState& state : *states)
    {
        sinrs.push_back(state.effectiveSinrDb);
    }
    Simulator::Destroy();
    return sinrs;
}

Ptr<Channel>
MakeChannel(const IndoorChannelHelper& indoor, Phy phy)
{
    return phy == YANS ? Ptr<Channel>(indoor.CreateYansWifiChannel())
                       : Ptr<Channel>(indoor.CreateSpectrumChannel());
}

INDOOR_TEST(g_suite, AChannelMadeForALaterSimulationServesIt)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        const IndoorChannelHelper indoor("office.json");
        const std::vector channels{MakeChannel(indoor, phy),
                                   MakeChannel(indoor, phy),
                                   MakeChannel(indoor, phy)};
        const auto first = Simulate(indoor, channels[0]);
        NS_TEST_ASSERT_MSG_EQ(first.size(), 3, "frames judged on each tone");
        NS_TEST_EXPECT_MSG_EQ((Simulate(indoor, channels[1]) == first), true, "PHY " << phy);
        NS_TEST_EXPECT_MSG_EQ((Simulate(indoor, channels[2]) == first), true, "PHY " << phy);
    }
}

/// \return how the first frame of a simulation without DiversityHelper reaches two antennas
ChannelState
ReceiveFirstFrame(Ptr<YansWifiChannel> channel, bool withRts)
{
    const NodeContainer nodes(2);
    Place(nodes.Get(0), {30, 7, 2.2});
    Place(nodes.Get(1), {33, 7, 1.2});
    WifiHelper wifi;
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    phy.Set("Antennas", UintegerValue(2));
    SetChannel(wifi, phy, {});
    const NetDeviceContainer devices = wifi.Install(phy, WifiMacHelper(), nodes);
    wifi.AssignStreams(devices, 0);
    const auto sender = DynamicCast<WifiNetDevice>(devices.Get(0));
    const auto receiver = DynamicCast<WifiNetDevice>(devices.Get(1));
    sender->GetRemoteStationManager()->SetRtsCtsThreshold(withRts ? 0 : 2000);
    After(MilliSeconds(10), [&] { sender->Send(Create<Packet>(100), receiver->GetAddress(), 1); });
    auto states = std::make_shared<std::vector<ChannelState>>();
    bool watching = false;
    Connect<Ptr<const Packet>, double>(sender->GetPhy(), "PhyTxBegin", [&](auto, double) {
        if (!std::exchange(watching, true)) // the receiver has its radio once the frame has left
        {
            After(Time(),
                  [&] { states = WatchStates(receiver->GetPhy()->GetObject<AntennaDiversity>()); });
        }
    });
    WifiRig::Run(MilliSeconds(20));
    Simulator::Destroy();
    return states->size() == (withRts ? 2 : 1) ? states->front() : ChannelState{};
}

INDOOR_TEST(g_suite, TheFirstFrameOnAChannelThatWaitedIsJudgedOnEachTone)
{
    for (const bool withRts : {false, true})
    {
        const IndoorChannelHelper indoor("office.json");
        const std::vector channels{indoor.CreateYansWifiChannel(), indoor.CreateYansWifiChannel()};
        const ChannelState fresh = ReceiveFirstFrame(channels[0], withRts);
        const ChannelState waited = ReceiveFirstFrame(channels[1], withRts);
        NS_TEST_ASSERT_MSG_GT(waited.tones.size(), 1, "tones, with RTS " << withRts);
        NS_TEST_EXPECT_MSG_EQ((waited.channel.values == fresh.channel.values),
                              true,
                              "all antennas");
        NS_TEST_EXPECT_MSG_EQ((waited.sinrDb == fresh.sinrDb), true, "with RTS " << withRts);
    }
}

INDOOR_TEST(g_suite, AChannelThatIsUsedAgainWorksOrIsRefused)
{
    const IndoorChannelHelper indoor("office.json");
    const auto yans = MakeChannel(indoor, YANS);
    const auto first = Simulate(indoor, yans);
    NS_TEST_EXPECT_MSG_EQ((Simulate(indoor, yans) == first), true, "Yans is as new");
    const auto spectrum = DynamicCast<SpectrumChannel>(MakeChannel(indoor, SPECTRUM));
    Simulate(indoor, spectrum);
    const std::string error = ErrorOf([&] { spectrum->AddRx(nullptr); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "after Simulator::Destroy"), true, error);
}

/// Two taps half a period apart at the carrier cancel there, and have their mean power in the band.
INDOOR_TEST(g_suite, TheReceiverMayChangeDuringARun)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(2);
        const double delay = (std::round(200e-9 * 5180e6) + 0.5) / 5180e6;
        rig.GetTaps().Set({1, 0}, {0, 0}, {{0, 1e-3}, {delay, 0.9e-3}});
        const auto states = WatchStates(rig.AddDiversity(0, Combining::MRC, 1));
        const auto& received = rig.Listen(0);
        std::size_t judged = 0;
        for (const bool perTone : {true, false, true, false})
        {
            rig.GetIndoor().SetLossAttribute("Receiver",
                                             StringValue(perTone ? "per-tone" : "band-mean"));
            rig.SendAfter(MicroSeconds(1), 1, 100);
            WifiRig::Run(MilliSeconds(1));
            judged += perTone ? 1 : 0;
            NS_TEST_EXPECT_MSG_EQ(states->size(), judged, "frames judged on each tone");
            const bool flat = !perTone && phy == YANS;
            NS_TEST_EXPECT_MSG_EQ_TOL(received.at(received.size() - 1).signalDbm,
                                      RatioToDb(flat ? 0.01e-6 : 1.81e-6),
                                      flat ? 0.01 : 0.7,
                                      "PHY " << phy);
        }
    }
}

/// \return how many of 20 frames at 30 dB arrive, under a signal that is handed straight to the PHY
std::size_t
ReceiveUnderLeakage(bool stock, unsigned antennas, double leakageDb)
{
    WifiRig rig(SPECTRUM);
    const auto loss = CreateObject<MatrixPropagationLossModel>();
    const double gainDb = WToDbm(NoiseIn(20)) + 30;
    loss->SetDefaultLoss(-gainDb);
    if (stock)
    {
        rig.UseStockChannel(loss);
    }
    rig.AddNodes(2);
    rig.GetTaps().SetFlat(1, 0, std::vector<Complex>(antennas, DbToRatio(gainDb / 2)));
    if (antennas > 1)
    {
        rig.AddDiversity(0, Combining::MRC, antennas);
    }
    Ptr<SpectrumSignalParameters> sent;
    Connect<Ptr<SpectrumSignalParameters>>(rig.GetChannel(), "TxSigParams", [&](auto p) {
        sent = p;
    });
    const auto& received = rig.Listen(0);
    for (unsigned i = 0; i < 20; ++i)
    {
        rig.SendAfter(MicroSeconds(2000 * i + 10), 1, 1000);
        After(MicroSeconds(2000 * i + 200), [&] {
            const auto leak = Create<SpectrumSignalParameters>();
            leak->duration = MicroSeconds(300);
            leak->psd = Create<SpectrumValue>(*sent->psd * DbToRatio(gainDb + leakageDb));
            HandToPhy(*DynamicCast<SpectrumWifiPhy>(rig.GetPhy(0)), leak);
        });
    }
    WifiRig::Run(MilliSeconds(41));
    return received.size();
}

/// 12 Mbit/s needs about 4 dB, and eight antennas gain 9 over white interference.
INDOOR_TEST(g_suite, ASignalHandedStraightToThePhyInterferes)
{
    NS_TEST_EXPECT_MSG_EQ(ReceiveUnderLeakage(true, 1, 1), 0, "ns-3 loses all");
    NS_TEST_EXPECT_MSG_EQ(ReceiveUnderLeakage(false, 1, 1), 0, "and so do we");
    NS_TEST_EXPECT_MSG_EQ(ReceiveUnderLeakage(false, 1, -8), 20, "a weaker one does no harm");
    NS_TEST_EXPECT_MSG_EQ(ReceiveUnderLeakage(false, 8, 1), 20, "nor that one, after combining");
}

INDOOR_TEST(g_suite, EachSimulationGetsItsWarnings)
{
    for (unsigned simulation = 0; simulation < 2; ++simulation)
    {
        const ErrorCapture warnings;
        WifiRig rig(YANS);
        rig.AddNodes(2);
        rig.GetTaps().SetNext(CreateObject<NakagamiPropagationLossModel>());
        rig.SendAfter(MicroSeconds(10), 1, 10);
        rig.SendAfter(MicroSeconds(500), 1, 10);
        WifiRig::Run(MilliSeconds(1));
        const std::string text = warnings.GetText();
        NS_TEST_EXPECT_MSG_EQ(Mentions(text, "fade twice"), true, "simulation " << simulation);
        NS_TEST_EXPECT_MSG_EQ(text.find("fade twice"), text.rfind("fade twice"), "once");
    }
}

#if INDOOR_CHANNEL_NS3_MINOR >= 46
INDOOR_TEST(g_suite, WrappingRoundIsRefused)
{
    const auto channel = IndoorChannelHelper("office.json").CreateSpectrumChannel();
    channel->AggregateObject(CreateObject<WraparoundModel>());
    const auto signal = Create<SpectrumSignalParameters>();
    signal->txPhy = CreateObject<WaveformGenerator>();
    const std::string error = ErrorOf([&] { channel->StartTx(signal); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "WraparoundModel"), true, error);
    Simulator::Destroy();
}
#endif

INDOOR_TEST(g_suite, ANanIsNeverTakenForAValue)
{
    NS_TEST_EXPECT_MSG_EQ(std::isnan(IndoorGainToDb(NAN)), true, "it is no link without a path");
    NS_TEST_EXPECT_MSG_EQ(IndoorGainToDb(0), -300, "as this is");
    NS_TEST_EXPECT_MSG_EQ(IsWithin(NAN, 1, 1) || IsWithin(1, NAN, 1) || IsWithin(1, 1, NAN),
                          false,
                          "");
}

} // namespace
