// SPDX-License-Identifier: GPL-2.0-only

// Why a frame was lost, which code it had, and what carrier sense saw of it.

#include "support/indoor-test.h"
#include "support/tone-formula.h"

#include "ns3/he-phy.h"
#include "ns3/log.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/simulator.h"
#include "ns3/vht-phy.h"
#include "ns3/wifi-utils.h"

#include <cmath>
#include <sstream>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-frame-loss");

/// \return the amplitude at which 1 mW has that SNR in so many MHz
double
AmplitudeFor(double snrDb, double width = 20)
{
    return std::sqrt(DbToRatio(snrDb) * NoiseIn(width) / 1e-3);
}

/// Sends one frame from node 1 to node 0, and whatever else is scheduled. \return its losses
std::vector<FrameLoss>
Lose(WifiRig& rig, Ptr<AntennaDiversity> radio, WifiMode mode, unsigned streams = 1)
{
    const auto losses = std::make_shared<std::vector<FrameLoss>>();
    Connect<const FrameLoss&>(radio, "FrameLoss", [losses](const auto& loss) {
        losses->push_back(loss);
    });
    WifiTxVector txVector = rig.GetTxVector(1);
    txVector.SetMode(mode);
    txVector.SetNss(streams);
    After(MicroSeconds(10), [&] { rig.Send(1, 1428, txVector); });
    WifiRig::Run(MilliSeconds(3));
    return *losses;
}

/// ns-3's tables lose a tenth of 1458 bytes at 19.6 dB with MCS 7.
INDOOR_TEST(g_suite, AnInterfererIsNamed)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(4, {"ac"});
        rig.GetTaps().SetFlat(1, 0, {AmplitudeFor(40)});
        rig.GetTaps().SetFlat(2, 0, {AmplitudeFor(20)});
        rig.GetTaps().SetFlat(3, 0, {AmplitudeFor(30)});
        rig.SendAfter(MicroSeconds(100), 2, 500);
        rig.SendAfter(MicroSeconds(110), 3, 500);
        const auto losses = Lose(rig, rig.AddDiversity(0, Combining::MRC, 1), VhtPhy::GetVhtMcs7());
        NS_TEST_ASSERT_MSG_EQ(losses.size(), 1, "PHY " << phy);
        const FrameLoss& loss = losses.front();
        NS_TEST_EXPECT_MSG_EQ(loss.cause, FrameLoss::INTERFERENCE, loss);
        NS_TEST_EXPECT_MSG_EQ(loss.sender, 1, loss);
        NS_TEST_EXPECT_MSG_EQ(loss.interferer.value_or(0), 3, loss);
        NS_TEST_EXPECT_MSG_EQ(loss.field, WIFI_PPDU_FIELD_DATA, loss);
        NS_TEST_EXPECT_MSG_EQ_TOL(loss.sinrDb, RatioToDb(1e4 / 1101), 0.05, loss);
        NS_TEST_EXPECT_MSG_EQ_TOL(loss.requiredDb, 19.6, 0.1, loss);
        std::ostringstream sentence;
        sentence << loss;
        NS_TEST_EXPECT_MSG_EQ(
            Mentions(sentence.str(), "9.6 dB and needed 19.6: interference from node 3"),
            true,
            loss);
    }
}

/// The model's local mean is that of free space: 31 dB at 7 m, and 7 dB at 112 m.
INDOOR_TEST(g_suite, AFadeIsToldFromNoise)
{
    for (const unsigned place : {1, 16})
    {
        WifiRig rig(YANS);
        rig.AddNodes(2, {"ac"});
        Place(rig.GetDevice(1)->GetNode(), TapModel::GetPosition(place));
        rig.GetTaps().SetFlat(place, 0, {AmplitudeFor(13)});
        const auto losses = Lose(rig, rig.AddDiversity(0, Combining::MRC, 1), VhtPhy::GetVhtMcs7());
        NS_TEST_ASSERT_MSG_EQ(losses.size(), 1, place);
        NS_TEST_EXPECT_MSG_EQ(losses[0].cause,
                              (place == 1 ? FrameLoss::FADE : FrameLoss::NOISE),
                              losses[0]);
        NS_TEST_EXPECT_MSG_EQ_TOL(losses[0].sinrDb, 13, 0.01, losses[0]);
    }
}

INDOOR_TEST(g_suite, AChannelOfRankOneCannotCarryTwoStreams)
{
    WifiRig rig(YANS);
    rig.AddNodes(2, {"ac"});
    rig.SetStreams(0, 2);
    rig.SetStreams(1, 2);
    for (const unsigned pair : {0, 1, 2, 3})
    {
        rig.GetTaps().Set({1, pair / 2}, {0, pair % 2}, {{0, AmplitudeFor(40)}});
    }
    rig.AddDiversity(1, Combining::MRC, 2)->SetAttribute("TransmitAntenna", StringValue("first"));
    const auto losses = Lose(rig, rig.AddDiversity(0, Combining::MRC, 2), VhtPhy::GetVhtMcs4(), 2);
    NS_TEST_ASSERT_MSG_EQ(losses.size(), 1, "MPDUs");
    NS_TEST_EXPECT_MSG_EQ(losses[0].cause, FrameLoss::STREAMS, losses[0]);
    NS_TEST_EXPECT_MSG_EQ_TOL(losses[0].sinrDb, 0, 0.01, "each stream meets the other whole");
}

/// ns-3's detector wants 4 dB, and -82 dBm, which is 12 dB above the noise.
INDOOR_TEST(g_suite, APreambleIsTooNoisyOrBelowTheFloor)
{
    for (const double snrDb : {2.0, 8.0})
    {
        WifiRig rig(YANS);
        rig.AddNodes(2, {"ac"});
        rig.GetTaps().SetFlat(1, 0, {AmplitudeFor(snrDb)});
        const auto losses = Lose(rig, rig.AddDiversity(0, Combining::MRC, 1), VhtPhy::GetVhtMcs0());
        NS_TEST_ASSERT_MSG_EQ(losses.size(), 1, snrDb);
        NS_TEST_EXPECT_MSG_EQ(losses[0].field, WIFI_PPDU_FIELD_PREAMBLE, losses[0]);
        NS_TEST_EXPECT_MSG_EQ((losses[0].cause == FrameLoss::DETECTOR_FLOOR),
                              (snrDb > 4),
                              losses[0]);
        NS_TEST_EXPECT_MSG_EQ_TOL(losses[0].requiredDb, 4, 1e-6, losses[0]);
    }
}

INDOOR_TEST(g_suite, EachMpduEitherArrivesOrIsExplained)
{
    WifiRig rig(SPECTRUM);
    rig.AddNodes(2, {"ac"});
    rig.GetPhy(0)->SetPreambleDetectionModel(nullptr);
    rig.GetTaps().SetFlat(1, 0, {AmplitudeFor(3)});
    std::size_t mpdus = 0;
    std::size_t headers = 0;
    Connect<const FrameLoss&>(
        rig.AddDiversity(0, Combining::MRC, 1),
        "FrameLoss",
        [&](const auto& loss) { ++(loss.field == WIFI_PPDU_FIELD_DATA ? mpdus : headers); });
    const auto& received = rig.Listen(0);
    for (unsigned i = 0; i < 50; ++i)
    {
        After(MilliSeconds(2 * i + 1), [&] { rig.Send(1, 400, 4); });
    }
    WifiRig::Run(MilliSeconds(102));
    NS_TEST_EXPECT_MSG_GT(std::min(mpdus, received.size()), 20, "both fates are common");
    NS_TEST_EXPECT_MSG_EQ(received.size() + mpdus + 4 * headers, 200, "MPDUs");
}

#ifdef NS3_LOG_ENABLE
INDOOR_TEST(g_suite, TheLogSaysTheSame)
{
    WifiRig rig(YANS);
    rig.AddNodes(2, {"ac"});
    rig.GetTaps().SetFlat(1, 0, {AmplitudeFor(8)});
    std::ostringstream log;
    auto* const before = std::clog.rdbuf(log.rdbuf());
    LogComponentEnable("IndoorFrameJudge", LOG_INFO);
    rig.SendAfter(MicroSeconds(1), 1, 100);
    WifiRig::Run(MilliSeconds(1));
    LogComponentDisable("IndoorFrameJudge", LOG_INFO);
    std::clog.rdbuf(before);
    NS_TEST_EXPECT_MSG_EQ(Mentions(log.str(), "node 0: a preamble from node 1 had an SINR of 8 dB"),
                          true,
                          log.str());
}
#endif

/// Each SNR lies between the 10 % points of ns-3's tables for LDPC and for BCC.
INDOOR_TEST(g_suite, The80211axRulesDecideTheCode)
{
    struct Case
    {
        WifiChannelSetup channel;
        WifiMode mode;
        double snrDb;
        bool ldpc;
    };

    for (const bool perTone : {true, false})
    {
        for (const auto& [channel, mode, snrDb, ldpc] :
             {Case{{"ax", 20, 36}, HePhy::GetHeMcs4(), 11.4, false},
              {{"ax", 40, 38}, HePhy::GetHeMcs4(), 11.4, true},
              {{"ax", 20, 36}, HePhy::GetHeMcs10(), 27.3, true},
              {{"ax", 80, 42}, HePhy::GetHeMcs11(), 29.4, true},
              {{"ac", 80, 42}, VhtPhy::GetVhtMcs4(), 11.4, false}})
        {
            WifiRig rig(YANS,
                        perTone ? Ptr<SiteSpecificPropagationLossModel>(TapModel::Make())
                                : ByBandMean());
            rig.AddNodes(2, channel);
            rig.GetPhy(0)->SetPreambleDetectionModel(nullptr);
            rig.GetTaps().SetFlat(1, 0, {AmplitudeFor(snrDb, channel.width)});
            WifiTxVector txVector = rig.GetTxVector(1);
            txVector.SetMode(mode);
            const auto& received = rig.Listen(0);
            for (unsigned i = 1; i <= 50; ++i)
            {
                After(MilliSeconds(i), [&] { rig.Send(1, 1428, txVector); });
            }
            WifiRig::Run(MilliSeconds(52));
            NS_TEST_EXPECT_MSG_EQ((ldpc ? received.size() > 44 : received.size() < 30),
                                  true,
                                  received.size()
                                      << " at " << mode << ", " << channel.width << " MHz");
        }
    }
}

/// A jammer 3 dB below the threshold of energy detection, and 3 dB above it, on each of 4 antennas.
INDOOR_TEST(g_suite, CarrierSenseSeesOneChain)
{
    for (const Combining scheme : {Combining::SEL, Combining::EGC, Combining::MRC, Combining::MMSE})
    {
        for (const double dbm : {-65.0, -59.0})
        {
            WifiRig rig(SPECTRUM);
            rig.AddNodes(1);
            const unsigned jammer = rig.AddJammer(5171e6, 5189e6, MilliSeconds(1), 1);
            rig.GetTaps().SetFlat(jammer, 0, std::vector<Complex>(4, DbToRatio(dbm / 2)));
            rig.AddDiversity(0, scheme, 4);
            WifiRig::Run(MicroSeconds(500));
            NS_TEST_EXPECT_MSG_EQ(rig.GetPhy(0)->IsStateCcaBusy(), (dbm > -62), int(scheme));
        }
    }
}

} // namespace
