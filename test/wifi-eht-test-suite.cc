// SPDX-License-Identifier: GPL-2.0-only

// Wide channels, channels with holes, and 802.11be, as far as the release of ns-3 has them.

#include "support/indoor-test.h"
#include "support/tone-formula.h"
#include "support/wifi-script.h"

#include "ns3/snr-tag.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-wifi-eht");

using Device = WifiScript::Device;

Ptr<Node>
AddNode(unsigned id)
{
    return WifiScript::At(TapModel::GetPosition(id));
}

WifiTxVector
MakeTxVector(const std::string& mode, unsigned width)
{
    WifiTxVector txVector;
    txVector.SetMode(WifiMode(mode));
    txVector.SetPreambleType(WIFI_PREAMBLE_HE_SU);
#if INDOOR_TEST_HAS_EHT
    txVector.SetPreambleType(Mentions(mode, "Eht") ? WIFI_PREAMBLE_EHT_MU : WIFI_PREAMBLE_HE_SU);
    txVector.SetSigBMode(WifiMode("VhtMcs0"));
#endif
    txVector.SetChannelWidth(width);
    txVector.SetLdpc(true);
    return txVector;
}

void
SendAfter(Time delay, const Device& from, const WifiTxVector& txVector, unsigned bytes = 1428)
{
    After(delay, [=] {
        from->GetPhy()->Send(MakePsdu(*from, Mac48Address(WifiRig::NOBODY), bytes), txVector);
    });
}

/// \return dB by which the worst tone and stream differ from the formula
double
GetWorstError(const TapModel& taps, const Scene& scene, const ChannelState& state)
{
    double worst = 0;
    for (std::size_t i = 0; i < state.tones.size(); ++i)
    {
        const auto expected = GetSinrsDb(taps, scene, GetFrequency(state, i));
        for (std::size_t stream = 0; stream < expected.size(); ++stream)
        {
            worst = std::max(worst, std::abs(state.sinrDb.at(stream).at(i) - expected[stream]));
        }
    }
    return worst;
}

/// A frame's band, and a channel of 20 MHz that lies between its segments.
struct Band
{
    WifiChannelSetup channel;
    std::string mode;
    std::string segments{};        //!< in place of the channel, if there are two
    std::vector<bool> punctured{}; //!< each 20 MHz; ns-3 lets only Yans do so for one user
    unsigned neighbour{0};
};

std::vector<Band>
ListBands()
{
    return
    {
        {{"ax", 160, 50}, "HeMcs1"},
#if INDOOR_CHANNEL_NS3_MINOR >= 37
            {{"ax", 80, 42}, "HeMcs1", "", {false, false, true, false}},
#endif
#if INDOOR_TEST_HAS_EHT
            {{"be", 80, 42}, "EhtMcs1", "", {false, false, false, true}},
#endif
#if INDOOR_CHANNEL_NS3_MINOR >= 43
            {{"ax", 160, 50}, "HeMcs1", "{42, 80, BAND_5GHZ, 0};{106, 80, BAND_5GHZ, 0}", {}, 60},
#endif
#if INDOOR_CHANNEL_NS3_MINOR >= 45
            {{"be", 320, 31, "6"}, "EhtMcs1"},
#endif
    };
}

/// Node 1 sends to node 0, which has three antennas. Node 2 is the neighbour.
struct BandRig
{
    explicit BandRig(const Band& band)
        : script(IndoorChannelHelper(taps),
                 band.punctured.empty() ? SPECTRUM : YANS,
                 {band.channel}),
          txVector(MakeTxVector(band.mode, band.channel.width))
    {
        if (!band.segments.empty())
        {
            script.phy->Set("ChannelSettings", StringValue(band.segments));
        }
#if INDOOR_CHANNEL_NS3_MINOR >= 37
        if (!band.punctured.empty())
        {
            txVector.SetInactiveSubchannels(band.punctured);
        }
#endif
        script.SetStreams(2);
        const Device receiver = script.AddAdhoc(AddNode(0));
        sender = script.AddAdhoc(AddNode(1));
        states = WatchStates(script.AddAntennas(receiver, 3, TransmitAntenna::FIRST).at(0));
        script.AddAntennas(sender, 2, TransmitAntenna::FIRST);
    }

    Ptr<TapModel> taps{TapModel::Make()};
    WifiScript script;
    WifiTxVector txVector;
    Device sender;
    std::shared_ptr<std::vector<ChannelState>> states;
};

INDOOR_TEST(g_suite, EachUsedToneOfABandFollowsTheFormula)
{
    std::mt19937 random(1);
    for (const Band& band : ListBands())
    {
        BandRig rig(band);
        DrawLink(*rig.taps, random, {1, 2}, {0, 3}, -55, 5);
        rig.txVector.SetNss(2);
        SendAfter(MicroSeconds(1), rig.sender, rig.txVector);
        WifiRig::Run(MilliSeconds(1));
        const double used = band.channel.width - (band.punctured.empty() ? 0 : 20);
        NS_TEST_ASSERT_MSG_EQ(rig.states->size(), 1, "payloads in " << used << " MHz");
        const ChannelState& state = rig.states->front();
        NS_TEST_EXPECT_MSG_EQ_TOL(double(state.tones.size()) * 1.25 / used, 0.96, 0.041, used);
        const Scene scene{0, 3, Combining::MRC, 0, {1, 2, 1e-3 / NoiseIn(used)}, {}, {}};
        NS_TEST_EXPECT_MSG_LT(GetWorstError(*rig.taps, scene, state), 0.1, used << " MHz");
    }
}

#if INDOOR_CHANNEL_NS3_MINOR >= 37
/// The frame's power lies on 60 MHz, and the interferer's on all 80.
INDOOR_TEST(g_suite, InterferenceInAPuncturedPartDoesNoHarm)
{
    BandRig rig({{"ax", 80, 42}, "HeMcs1", "", {false, false, true, false}});
    rig.script.SetStreams(1);
    const Device interferer = rig.script.AddAdhoc(AddNode(2));
    rig.taps->SetFlat(1, 0, {1e-3});
    rig.taps->SetFlat(2, 0, {1e-4});
    SendAfter(MicroSeconds(1), rig.sender, rig.txVector);
    SendAfter(MicroSeconds(10), interferer, MakeTxVector("HeMcs1", 80));
    WifiRig::Run(MilliSeconds(2));
    NS_TEST_ASSERT_MSG_EQ(rig.states->size(), 1, "payloads");
    const double sinr = 1e-9 / NoiseIn(60) / (1 + 1e-11 / NoiseIn(80));
    NS_TEST_EXPECT_MSG_EQ_TOL(rig.states->front().effectiveSinrDb,
                              10 * std::log10(sinr),
                              0.1,
                              "dB");
}
#endif

#if INDOOR_CHANNEL_NS3_MINOR >= 43
/// Its mask is 20 dB down at the gap's edge, and falls from there.
INDOOR_TEST(g_suite, ANeighbourInTheGapDisturbsOnlyByItsSkirts)
{
    for (const Band& band : ListBands())
    {
        if (band.neighbour == 0)
        {
            continue;
        }
        BandRig rig(band);
        SetChannel(rig.script.wifi, *rig.script.phy, {"ax", 20, band.neighbour});
        rig.script.SetStreams(1);
        const Device neighbour = rig.script.AddAdhoc(AddNode(2));
        rig.taps->SetFlat(1, 0, {1e-3});
        rig.taps->SetFlat(2, 0, {5e-4});
        SendAfter(MicroSeconds(1), rig.sender, rig.txVector);
        SendAfter(MicroSeconds(10), neighbour, MakeTxVector("HeMcs1", 20));
        WifiRig::Run(MilliSeconds(2));
        NS_TEST_ASSERT_MSG_EQ(rig.states->size(), 1, "payloads, by channel " << band.neighbour);
        const auto& sinrs = rig.states->front().sinrDb.at(0);
        NS_TEST_EXPECT_MSG_GT(*std::min_element(sinrs.begin(), sinrs.end()),
                              10,
                              "the worst tone, by channel " << band.neighbour);
    }
}
#endif

#if INDOOR_TEST_HAS_EHT

/// The bit-true link loses a tenth of its frames at these SNRs. ns-3's formula asks for 6 dB more.
INDOOR_TEST(g_suite, Mcs12And13HaveCurvesOfTheirOwn)
{
    for (const auto& [mode, threshold] : {std::pair{"EhtMcs12", 31.8}, {"EhtMcs13", 34.1}})
    {
        for (const double margin : {-1.5, 1.0})
        {
            const auto taps = TapModel::Make();
            WifiScript script(IndoorChannelHelper(taps), YANS, {{"be"}});
            const auto frames = WatchData(script.AddAdhoc(AddNode(0))->GetPhy());
            const Device sender = script.AddAdhoc(AddNode(1));
            taps->SetFlat(1, 0, {std::sqrt(DbToRatio(threshold + margin) * NoiseIn(20) / 1e-3)});
            for (int i = 1; i <= 40; ++i)
            {
                SendAfter(MilliSeconds(i), sender, MakeTxVector(mode, 20));
            }
            WifiRig::Run(MilliSeconds(41));
            NS_TEST_EXPECT_MSG_EQ_TOL(double(frames->size()), (margin > 0 ? 40 : 0), 3, mode);
        }
    }
}

const std::vector<WifiChannelSetup> THREE_LINKS{{"be", 40, 38, "5"},
                                                {"be", 80, 7, "6"},
                                                {"be", 20, 1, "2_4"}};

/// An access point, node 0, and a station, which send short A-MPDUs.
struct MultiLinkRig
{
    MultiLinkRig(const std::vector<WifiChannelSetup>& links, unsigned streams, bool emlsr)
        : script(IndoorChannelHelper(taps), SPECTRUM, links)
    {
        script.wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager");
        script.SetStreams(streams);
        if (emlsr)
        {
            script.UseEmlsr();
        }
        ap = script.AddAccessPoint(AddNode(0));
        station = script.AddStation(AddNode(1));
        ap->GetMac()->SetAttribute("BE_MaxAmpduSize", UintegerValue(2500));
        station->GetMac()->SetAttribute("BE_MaxAmpduSize", UintegerValue(2500));
    }

    Ptr<TapModel> taps{TapModel::Make()};
    WifiScript script;
    Device ap;
    Device station;
};

bool
IsEht(const ChannelState& state)
{
    return state.ppdu->GetModulation() == WIFI_MOD_CLASS_EHT;
}

INDOOR_TEST(g_suite, EachPhyOfAThreeLinkDeviceCombinesAndSeparatesStreams)
{
    for (const unsigned streams : {1, 2})
    {
        MultiLinkRig rig(THREE_LINKS, streams, false);
        std::mt19937 random(2);
        DrawLink(*rig.taps, random, {0, 2}, {1, 3}, -55, 5);
        rig.script.AddAntennas(rig.ap, 2, TransmitAntenna::FIRST);
        std::vector<std::shared_ptr<std::vector<ChannelState>>> states;
        for (const auto& radio : rig.script.AddAntennas(rig.station, 3, TransmitAntenna::FIRST))
        {
            states.push_back(WatchStates(radio));
        }
        rig.script.Offer(rig.ap, rig.station, 200);
        rig.script.Measure(MicroSeconds(1));
        NS_TEST_ASSERT_MSG_EQ(states.size(), 3, "PHYs");
        for (std::size_t link = 0; link < 3; ++link)
        {
            const auto last = std::find_if(states[link]->rbegin(), states[link]->rend(), IsEht);
            NS_TEST_ASSERT_MSG_EQ((last != states[link]->rend()), true, "data on link " << link);
            NS_TEST_ASSERT_MSG_EQ(last->sinrDb.size(), streams, "link " << link);
            const double snr = 1e-3 / NoiseIn(THREE_LINKS[link].width);
            const Scene scene{1, 3, Combining::MRC, 0, {0, streams, snr}, {}, {}};
            NS_TEST_EXPECT_MSG_LT(GetWorstError(*rig.taps, scene, *last), 0.1, "link " << link);
        }
    }
}

/// Two streams on two separate paths each have half the SNR that the PHY itself would report.
INDOOR_TEST(g_suite, TheReceiverFollowsTheMainPhyFromLinkToLink)
{
    MultiLinkRig rig({{"be", 40, 38, "5"}, {"be", 40, 3, "6"}}, 2, true);
    rig.taps->Set({0, 0}, {1, 0}, {{0, 1e-3}});
    rig.taps->Set({0, 1}, {1, 1}, {{0, 1e-3}});
    rig.script.AddAntennas(rig.ap, 2, TransmitAntenna::FIRST);
    const auto states =
        WatchStates(rig.script.AddAntennas(rig.station, 2, TransmitAntenna::FIRST).at(0));
    std::vector<double> told; // dB, to the access point with each block acknowledgement
    Connect<WifiConstPsduMap, WifiTxVector, double>(rig.station->GetPhy(0),
                                                    "PhyTxPsduBegin",
                                                    [&](const auto& psdus, const auto&, double) {
                                                        const auto& psdu = psdus.begin()->second;
                                                        if (SnrTag tag;
                                                            psdu->GetHeader(0).IsBlockAck() &&
                                                            psdu->GetPayload(0)->PeekPacketTag(tag))
                                                        {
                                                            told.push_back(RatioToDb(tag.Get()));
                                                        }
                                                    });
    rig.script.Offer(rig.ap, rig.station, 200);
    After(MilliSeconds(335), [&] { // the first frame on a link is sent with no report to go by
        states->clear();
        told.clear();
    });
    rig.script.Measure(MilliSeconds(10));
    const double expected = RatioToDb(1e-9 / 2 / NoiseIn(40));
    unsigned switches = 0;
    double frequency = 0;
    for (const ChannelState& state : *states)
    {
        if (IsEht(state))
        {
            switches += frequency != state.channel.firstFrequency ? 1 : 0;
            frequency = state.channel.firstFrequency;
            NS_TEST_ASSERT_MSG_EQ(state.sinrDb.size(), 2, "streams after switch " << switches);
            NS_TEST_ASSERT_MSG_EQ_TOL(state.effectiveSinrDb, expected, 0.1, switches);
            // At 28 dB ns-3's LDPC tables carry MCS 10, and not MCS 11.
            NS_TEST_ASSERT_MSG_EQ(+state.ppdu->GetTxVector().GetMode().GetMcsValue(), 10, switches);
        }
    }
    NS_TEST_EXPECT_MSG_GT(switches, 5, "changes of link");
    NS_TEST_EXPECT_MSG_GT(told.size(), 5, "block acknowledgements");
    for (const double snr : told)
    {
        NS_TEST_ASSERT_MSG_EQ_TOL(snr, expected, 0.1, "the SNR for a rate manager");
    }
}

INDOOR_TEST(g_suite, OurManagerServesAnEmlsrStationOnEachLink)
{
    MultiLinkRig rig({{"be", 40, 38, "5"}, {"be", 40, 3, "6"}}, 2, true);
    rig.taps->Set({0, 0}, {1, 0}, {{0, 1e-3}});
    rig.taps->Set({0, 1}, {1, 1}, {{0, 1e-3}});
    rig.script.AddAntennas(rig.ap, 2, TransmitAntenna::FIRST);
    rig.script.AddAntennas(rig.station, 2, TransmitAntenna::FIRST);
    const auto links = {WatchData(rig.ap->GetPhy(0)), WatchData(rig.ap->GetPhy(1))};
    rig.script.Offer(rig.station, rig.ap, 200);
    rig.script.Measure(MilliSeconds(10));
    for (const auto& frames : links)
    {
        NS_TEST_ASSERT_MSG_GT(frames->size(), 5, "packets on each link");
        const WifiTxVector& last = frames->back().first;
        NS_TEST_EXPECT_MSG_EQ(+last.GetNss(), 2, "streams");
        // ns-3's LDPC tables carry MCS 10 at 28 dB, and MCS 11 at the 31 dB of half the width.
        NS_TEST_EXPECT_MSG_EQ(+last.GetMode().GetMcsValue(),
                              (last.GetChannelWidth() == 40 ? 10 : 11),
                              last);
    }
}

INDOOR_TEST(g_suite, LastHeardKnowsAMultiLinkPeerByItsLinksAddresses)
{
    MultiLinkRig rig(THREE_LINKS, 1, false);
    rig.taps->SetFlat(1, 0, {1e-3, 3e-3});
    rig.script.AddAntennas(rig.ap, 2, TransmitAntenna::LAST_HEARD);
    std::vector<decltype(WatchData(nullptr))> frames;
    for (const auto& phy : rig.station->GetPhys())
    {
        frames.push_back(WatchData(phy));
    }
    rig.script.Offer(rig.ap, rig.station, 200);
    rig.script.Measure(MicroSeconds(1));
    for (const auto& link : frames)
    {
        NS_TEST_ASSERT_MSG_EQ(link->empty(), false, "data on each link");
        NS_TEST_EXPECT_MSG_EQ_TOL(link->back().second.signal, RatioToDb(9e-6), 0.1, "antenna 1");
    }
}

#endif

} // namespace
