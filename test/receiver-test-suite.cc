// SPDX-License-Identifier: GPL-2.0-only

#include "../model/link/effective-sinr.h"
#include "../model/link/tone-sinr.h"
#include "support/indoor-test.h"
#include "support/tone-formula.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/dsss-error-rate-model.h"
#include "ns3/error-rate-model.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-phy.h"
#include "ns3/table-based-error-rate-model.h"
#include "ns3/vht-phy.h"
#include "ns3/wifi-spectrum-signal-parameters.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>
#include <set>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-receiver");

/// Passes all headers, notes each payload's stretches, and passes those above a threshold.
class Threshold : public ErrorRateModel
{
  public:
    struct Stretch
    {
        double sinrDb;
        uint64_t bits;
    };

    double leastDb{-100};
    mutable std::vector<Stretch> stretches;

  private:
    double DoGetChunkSuccessRate(WifiMode,
                                 const WifiTxVector&,
                                 double snr,
                                 uint64_t bits,
                                 uint8_t,
                                 WifiPpduField field,
                                 uint16_t) const override
    {
        if (field != WIFI_PPDU_FIELD_DATA)
        {
            return 1;
        }
        stretches.push_back({RatioToDb(snr), bits});
        return RatioToDb(snr) > leastDb ? 1 : 0;
    }
};

/// Makes node 0 take every frame that it can, and judge it by a threshold.
Ptr<Threshold>
JudgeByThreshold(const WifiRig& rig)
{
    const auto errors = CreateObject<Threshold>();
    rig.GetPhy(0)->SetErrorRateModel(errors);
    rig.GetPhy(0)->SetPreambleDetectionModel(nullptr);
    rig.GetPhy(0)->SetRxSensitivity(-200);
    rig.GetPhy(0)->SetAttribute("CcaEdThreshold", DoubleValue(-200));
    rig.GetPhy(0)->SetAttributeFailSafe("CcaSensitivity", DoubleValue(-200));
    return errors;
}

void
SendStreams(WifiRig& rig, Time delay, unsigned device, unsigned bytes, unsigned streams)
{
    WifiTxVector txVector = rig.GetTxVector(device);
    txVector.SetNss(streams);
    After(delay, [&rig, device, bytes, txVector] { rig.Send(device, bytes, txVector); });
}

/// \return dB; EESM of the formula's SINRs, which the mapping's own suite checks
double
MapDb(const TapModel& model, const Scene& scene, const ChannelState& state, bool ldpc)
{
    std::vector<float> sinrs;
    for (std::size_t i = 0; i < state.tones.size(); ++i)
    {
        for (const double db : GetSinrsDb(model, scene, GetFrequency(state, i)))
        {
            sinrs.push_back(static_cast<float>(DbToRatio(db)));
        }
    }
    return RatioToDb(indoorchannel::GetEffectiveSinr(sinrs.data(),
                                                     sinrs.size(),
                                                     {2, 0.5, ldpc, scene.wanted.streams}));
}

/**
 * Node 1 sends to node 0. Node 2 begins in its headers, and so is known from the training field;
 * node 3 begins in its payload. Each ends before it does.
 */
INDOOR_TEST(g_suite, EachToneAndStretchFollowsTheFormulaUnderOverlappingFrames)
{
    struct Case
    {
        Combining scheme;
        unsigned streams;
        unsigned antennas;
        bool ideal;
    };

    std::mt19937 random(1);
    for (const auto& channel : {WifiChannelSetup{"ac", 20, 36}, {"ax", 80, 42}})
    {
        for (const auto& [scheme, streams, antennas, ideal] : {Case{Combining::NONE, 1, 1, false},
                                                               {Combining::SEL, 1, 3, false},
                                                               {Combining::EGC, 1, 3, false},
                                                               {Combining::MRC, 1, 3, false},
                                                               {Combining::MMSE, 1, 3, false},
                                                               {Combining::MMSE, 1, 3, true},
                                                               {Combining::MRC, 2, 2, false},
                                                               {Combining::MMSE, 2, 4, false},
                                                               {Combining::MMSE, 3, 5, true},
                                                               {Combining::MMSE, 4, 8, false}})
        {
            const uint32_t seed = random();
            std::vector<double> onYans;
            for (const Phy phy : {YANS, SPECTRUM})
            {
                WifiRig rig(phy);
                rig.AddNodes(4, channel);
                rig.SetStreams(0, streams);
                rig.SetStreams(1, streams);
                const auto errors = JudgeByThreshold(rig);
                const auto radio = rig.AddDiversity(0, scheme, antennas);
                radio->SetAttribute("IdealNulling", BooleanValue(ideal));
                rig.AddDiversity(1, Combining::MRC, streams);
                const auto states = WatchStates(radio);
                std::mt19937 taps(seed);
                DrawLink(rig.GetTaps(), taps, {1, streams}, {0, antennas}, -60, 4);
                DrawLink(rig.GetTaps(), taps, {2, 1}, {0, antennas}, -70, 4);
                DrawLink(rig.GetTaps(), taps, {3, 1}, {0, antennas}, -68, 4);
                const unsigned perMicrosecond = channel.width == 20 ? 2 : 9; // bytes, roughly
                SendStreams(rig, MicroSeconds(10), 1, 700 * perMicrosecond * streams, streams);
                SendStreams(rig, MicroSeconds(30), 2, 200 * perMicrosecond, 1);
                SendStreams(rig, MicroSeconds(150), 3, 250 * perMicrosecond, 1);
                WifiRig::Run(MilliSeconds(2));

                const std::string name = std::to_string(phy) + " " + channel.standard + " scheme " +
                                         std::to_string(int(scheme)) + " streams " +
                                         std::to_string(streams);
                NS_TEST_ASSERT_MSG_EQ(states->size(), 1, name);
                NS_TEST_ASSERT_MSG_EQ(errors->stretches.size(), 4, name);
                const ChannelState& state = states->front();
                const double snr = 1e-3 / NoiseIn(channel.width);
                Scene scene{0, antennas, scheme, 0, {1, streams, snr}, {}, {}};
                std::vector<double> powers(antennas);
                for (std::size_t i = 0;
                     scheme == Combining::SEL && i < antennas * state.tones.size();
                     ++i)
                {
                    powers[i % antennas] +=
                        std::norm(ResponseAt(rig.GetTaps().Get({1, 0}, {0, i % antennas}),
                                             GetFrequency(state, i / antennas)));
                }
                scene.selected = std::max_element(powers.begin(), powers.end()) - powers.begin();

                // A Spectrum PHY sends 0.03 dB of its power outside the band.
                const double tolerance = phy == YANS ? 0.002 : 0.05;
                const Source early{2, 1, snr};
                const Source late{3, 1, snr};
                const std::vector<std::vector<Source>> stretches{{early},
                                                                 {early, late},
                                                                 {late},
                                                                 {}};
                Scene worst = scene;
                double lowest = INFINITY;
                for (std::size_t i = 0; i < stretches.size(); ++i)
                {
                    scene.present = stretches[i];
                    scene.trained = ideal ? stretches[i] : stretches[0];
                    const double expected = MapDb(rig.GetTaps(),
                                                  scene,
                                                  state,
                                                  channel.standard == "ax"); // which 80 MHz need
                    NS_TEST_EXPECT_MSG_EQ_TOL(errors->stretches[i].sinrDb,
                                              expected,
                                              tolerance,
                                              name << ", stretch " << i);
                    worst = expected < lowest ? scene : worst;
                    lowest = std::min(lowest, expected);
                    if (phy == YANS)
                    {
                        onYans.push_back(errors->stretches[i].sinrDb);
                    }
                    NS_TEST_EXPECT_MSG_EQ_TOL(errors->stretches[i].sinrDb,
                                              onYans[i],
                                              tolerance,
                                              name);
                }
                NS_TEST_EXPECT_MSG_EQ_TOL(state.effectiveSinrDb, lowest, tolerance, name);
                for (std::size_t i = 0; i < state.tones.size(); ++i)
                {
                    const auto expected = GetSinrsDb(rig.GetTaps(), worst, GetFrequency(state, i));
                    for (unsigned stream = 0; stream < streams; ++stream)
                    {
                        NS_TEST_ASSERT_MSG_EQ_TOL(state.sinrDb.at(stream).at(i),
                                                  expected[stream],
                                                  tolerance,
                                                  name << ", tone " << i);
                    }
                }
            }
        }
    }
}

INDOOR_TEST(g_suite, ThePortableKernelGivesTheSameBits)
{
    using namespace indoorchannel;
    std::mt19937 random(2);
    std::normal_distribution<float> normal;
    ToneMatrices channel{13, 4, 3};
    std::generate(channel.values.begin(), channel.values.end(), [&] {
        return std::complex{normal(random), normal(random)};
    });
    const std::vector<uint32_t> tones{0, 1, 2, 4, 5, 8, 9, 11, 12};
    const std::vector snrs(tones.size(), 300.0);
    for (const auto weighting :
         {Weighting::ONE_ANTENNA, Weighting::EQUAL_GAIN, Weighting::MAXIMAL_RATIO, Weighting::MMSE})
    {
        const Mixture mixture{tones,
                              {{&channel, 0, snrs.data()},
                               {&channel, 1, snrs.data()},
                               {&channel, 2, snrs.data(), Knowledge::POWER}},
                              2,
                              weighting,
                              1};
        NS_TEST_EXPECT_MSG_EQ(GetToneSinrs(mixture).size(), 2 * tones.size(), "two streams");
        NS_TEST_EXPECT_MSG_EQ((GetToneSinrs(mixture) == GetPortableToneSinrs(mixture)),
                              true,
                              int(weighting));
    }
}

/// \return when node 0 receives frames from three hidden senders, on our flat channel or on ns-3's
std::vector<Time>
ContendOnFlatChannel(Phy kind, const WifiChannelSetup& setup, bool stock)
{
    const std::vector<double> snrsDb{0, 4.2, 12, 18};
    WifiRig rig(kind);
    const auto loss = CreateObject<MatrixPropagationLossModel>();
    if (stock)
    {
        rig.UseStockChannel(loss);
    }
    rig.AddNodes(4, setup);
    rig.GetPhy(0)->SetPreambleDetectionModel(nullptr);
    rig.GetPhy(0)->SetAttributeFailSafe("CcaSensitivity", DoubleValue(-110));
    rig.GetPhy(0)->SetCcaEdThreshold(-110);
    std::mt19937 random(3);
    for (unsigned sender = 1; sender < snrsDb.size(); ++sender)
    {
        const double gainDb = snrsDb[sender] + WToDbm(NoiseIn(setup.width));
        rig.GetTaps().SetFlat(sender, 0, {DbToRatio(gainDb / 2)});
        loss->SetLoss(rig.GetDevice(sender)->GetNode()->GetObject<MobilityModel>(),
                      rig.GetDevice(0)->GetNode()->GetObject<MobilityModel>(),
                      -gainDb,
                      false);
        rig.GetPhy(sender)->SetRxSensitivity(50);
        const unsigned mpdus = setup.standard == "a" ? 1 : 3;
        for (unsigned i = 0; i < 120; ++i)
        {
            After(MicroSeconds(2000 * i) + NanoSeconds(random() % 1'200'000),
                  [&rig, sender, mpdus] { rig.Send(sender, 200, mpdus); });
        }
    }
    std::vector<Time> times;
    const auto& received = rig.Listen(0);
    WifiRig::Run(MilliSeconds(250));
    for (const Received& frame : received)
    {
        times.push_back(frame.time);
    }
    return times;
}

INDOOR_TEST(g_suite, AFlatChannelGivesEachMpduTheFateThatNs3Does)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        for (const auto& setup : {WifiChannelSetup{"a"}, {"n"}, {"ac", 40, 38}, {"ax"}})
        {
            const auto stock = ContendOnFlatChannel(phy, setup, true);
            const std::size_t sent = setup.standard == "a" ? 360 : 1080;
            NS_TEST_EXPECT_MSG_GT(stock.size(), sent / 4, "some arrive");
            NS_TEST_EXPECT_MSG_LT(stock.size(), sent * 9 / 10, "and some do not");
            NS_TEST_EXPECT_MSG_EQ((ContendOnFlatChannel(phy, setup, false) == stock),
                                  true,
                                  phy << " " << setup.standard);
        }
    }
}

/// ns-3's tables lose a tenth of these frames at 12.8 dB with BCC, and at 10.9 dB with LDPC.
INDOOR_TEST(g_suite, AFrameSentWithLdpcIsJudgedAsLdpc)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        for (const bool ldpc : {false, true})
        {
            WifiRig rig(phy);
            rig.AddNodes(2, {"ac"});
            rig.GetTaps().SetFlat(1, 0, {std::sqrt(DbToRatio(11.3) * NoiseIn(20) / 1e-3)});
            rig.GetPhy(0)->SetPreambleDetectionModel(nullptr);
            rig.GetPhy(0)->SetAttributeFailSafe("CcaSensitivity", DoubleValue(-110));
            WifiTxVector txVector = rig.GetTxVector(1);
            txVector.SetMode(VhtPhy::GetVhtMcs4());
            txVector.SetLdpc(ldpc);
            const auto& received = rig.Listen(0);
            for (unsigned i = 1; i <= 300; ++i)
            {
                After(MilliSeconds(i), [&] { rig.Send(1, 1428, txVector); });
            }
            WifiRig::Run(MilliSeconds(302));
            const double expected =
                CreateObject<TableBasedErrorRateModel>()->GetChunkSuccessRate(txVector.GetMode(),
                                                                              txVector,
                                                                              DbToRatio(11.3),
                                                                              1458 * 8);
            NS_TEST_EXPECT_MSG_EQ((ldpc ? expected > 0.9 : expected < 0.5),
                                  true,
                                  "the codes differ here");
            NS_TEST_EXPECT_MSG_EQ_TOL(double(received.size()) / 300,
                                      expected,
                                      0.08,
                                      phy << ", " << ldpc);
        }
    }
}

/// \return the chance that a sum of so many unit exponentials is below x
double
GammaCdf(unsigned order, double x)
{
    double sum = 0;
    for (unsigned k = 0; k < order; ++k)
    {
        sum += std::pow(x, k) / std::tgamma(k + 1);
    }
    return 1 - std::exp(-x) * sum;
}

constexpr unsigned FRAMES = 2500;

/// Sends frames from node 1 to node 0 in flat Rayleigh fading, under one from node 2 if inrDb is
/// finite.
void
Fade(WifiRig& rig, unsigned streams, unsigned antennas, double snrDb, double inrDb)
{
    std::mt19937 random(4);
    const double noiseDb = WToDbm(NoiseIn(20));
    for (unsigned i = 0; i < FRAMES; ++i)
    {
        DrawLink(rig.GetTaps(), random, {1, streams}, {0, antennas}, noiseDb + snrDb, 1);
        SendStreams(rig, MicroSeconds(1), 1, 20, streams);
        if (std::isfinite(inrDb))
        {
            DrawLink(rig.GetTaps(), random, {2, 1}, {0, antennas}, noiseDb + inrDb, 1);
            SendStreams(rig, MicroSeconds(8), 2, 100, 1);
        }
        WifiRig::Run(MicroSeconds(300));
    }
}

/**
 * With one interferer of mean INR i, a threshold x and a mean SNR s, optimum combining of n
 * branches is out with the chance 1 - e^-z (sum over k < n of A_k z^k / k!), where z = x / s, and
 * A_k is 1 but for the last, which is 1 / (1 + i z). Gao, Smith and Clark, IEEE Trans. Commun.
 * 46(5), 1998.
 */
INDOOR_TEST(g_suite, MrcAndOptimumCombiningLoseWhatTheClosedFormsSay)
{
    constexpr unsigned ANTENNAS = 3;
    const double z = DbToRatio(6.0 - 7.0);
    const double last = std::exp(-z) * z * z / 2;
    const double inr = DbToRatio(15);
    for (const auto& [scheme, inrDb, expected] :
         {std::tuple{Combining::MRC, -HUGE_VAL, GammaCdf(ANTENNAS, z)},
          {Combining::MMSE, 15.0, GammaCdf(ANTENNAS - 1, z) - last / (1 + inr * z)}})
    {
        WifiRig rig(YANS);
        rig.AddNodes(3, {"ac"});
        JudgeByThreshold(rig)->leastDb = 6;
        rig.AddDiversity(0, scheme, ANTENNAS);
        const auto& received = rig.Listen(0);
        Fade(rig, 1, ANTENNAS, 7, inrDb);
        NS_TEST_EXPECT_MSG_EQ_TOL(1 - double(received.size()) / FRAMES,
                                  expected,
                                  3.5 * std::sqrt(expected * (1 - expected) / FRAMES),
                                  int(scheme));
    }
}

/**
 * Zero-forcing gives each of m streams on n antennas the SNR of MRC on n - m + 1 (Winters, Salz and
 * Gitlin, IEEE Trans. Commun. 42(2), 1994). MMSE is never worse, and tends to that as the SNR
 * grows.
 */
INDOOR_TEST(g_suite, TwoStreamsHaveZeroForcingsDiversityOrder)
{
    for (const unsigned antennas : {2, 3})
    {
        WifiRig rig(YANS);
        rig.AddNodes(2, {"ac"});
        rig.SetStreams(0, 2);
        rig.SetStreams(1, 2);
        JudgeByThreshold(rig)->leastDb = 20;
        rig.AddDiversity(1, Combining::MRC, 2);
        const auto states = WatchStates(rig.AddDiversity(0, Combining::MRC, antennas));
        const auto& received = rig.Listen(0);
        Fade(rig, 2, antennas, 28, -HUGE_VAL);
        const double out = GammaCdf(antennas - 1, 2 * DbToRatio(20 - 28));
        const double margin = 3.5 * std::sqrt(out * (1 - out) / FRAMES);
        const auto isOut = [](const ChannelState& state) { return state.sinrDb.at(1).at(0) < 20; };
        NS_TEST_EXPECT_MSG_EQ_TOL(double(std::count_if(states->begin(), states->end(), isOut)) /
                                      FRAMES,
                                  out,
                                  margin,
                                  antennas);
        // A frame is lost only if one of its streams is out, and its weaker stream nearly decides.
        const double lost = 1 - double(received.size()) / FRAMES;
        NS_TEST_EXPECT_MSG_LT(lost, 2 * out + margin, antennas);
        NS_TEST_EXPECT_MSG_GT(lost, out - margin, antennas);
    }
}

INDOOR_TEST(g_suite, TheDecoderIsAskedAboutTheBitsOfAllStreams)
{
    for (const unsigned streams : {1, 2})
    {
        WifiRig rig(YANS);
        rig.AddNodes(2, {"ac"});
        const auto decoder = JudgeByThreshold(rig);
        for (const unsigned i : {0, 1})
        {
            rig.SetStreams(i, streams);
            rig.AddDiversity(i, Combining::MRC, 2);
            rig.GetTaps().Set({0, i}, {1, i}, {{0, 1e-2}});
        }
        SendStreams(rig, MicroSeconds(1), 1, 2000, streams);
        WifiRig::Run(MilliSeconds(10));
        NS_TEST_ASSERT_MSG_EQ(decoder->stretches.size(), 1, streams);
        // The MAC's header and the padding add some dozens of bytes.
        NS_TEST_EXPECT_MSG_EQ_TOL(decoder->stretches[0].bits / 8.0, 2050, 50, streams);
    }
}

/// ns-3 gives an error model no 802.11b frame, and would lose all of these to the interferer.
INDOOR_TEST(g_suite, DsssFramesAreJudgedByTheCombinedSinr)
{
    using namespace std::complex_literals;
    constexpr unsigned SENT = 400;
    // w = (0.6, 0.8j), so of g = a (4, -2 - 3j) the weights pass 2.56 a^2, and a chain sees 14.5.
    for (const double sinrDb : {-2.0, 4.0, 12.0})
    {
        WifiRig rig(YANS);
        rig.AddNodes(3, {"b", 22, 6, "2_4"});
        const double a = std::sqrt(25e-8 / DbToRatio(sinrDb) / 2.56);
        rig.GetTaps().SetFlat(1, 0, {3e-4, 4e-4i});
        rig.GetTaps().SetFlat(2, 0, {4 * a, (-2.0 - 3i) * a});
        rig.AddDiversity(0, Combining::MRC, 2);
        const auto& received = rig.Listen(0);
        WifiTxVector txVector = rig.GetTxVector(1);
        txVector.SetMode(WifiMode("DsssRate2Mbps"));
        for (unsigned i = 0; i < SENT; ++i)
        {
            After(MicroSeconds(2000 * i + 10), [&] { rig.Send(1, 70, txVector); });
            After(MicroSeconds(2000 * i + 202),
                  [&] { rig.Send(2, 200, txVector); }); // after the header
        }
        WifiRig::Run(MilliSeconds(2 * SENT));
        const double sinr = 1 / (1 / DbToRatio(sinrDb) + NoiseIn(20) / 25e-11);
        const double expected = DsssErrorRateModel::GetDsssDqpskSuccessRate(sinr, 100 * 8);
        NS_TEST_EXPECT_MSG_EQ((sinrDb < 0 ? expected < 0.5 : expected > 0.9), true, expected);
        NS_TEST_EXPECT_MSG_EQ_TOL(double(received.size()) / SENT,
                                  expected,
                                  3.5 * std::sqrt(expected * (1 - expected) / SENT) + 1.0 / SENT,
                                  sinrDb << " dB");
    }
}

/// An access point and two stations exchange OFDMA frames, each in its own resource unit.
INDOOR_TEST(g_suite, OfdmaJudgesEachUserOnItsOwnTones)
{
    for (const unsigned receiver : {0, 2})
    {
        WifiRig rig(SPECTRUM);
        rig.AddOfdmaNetwork(2);
        std::mt19937 random(3);
        for (const unsigned station : {1, 2})
        {
            DrawLink(rig.GetTaps(), random, {0, 3}, {station, 3}, -55, 6);
        }
        const auto radio = rig.AddDiversity(receiver, Combining::MRC, 3);
        const auto states = WatchStates(radio);
        std::map<uint32_t, double> densities; // W/Hz, of each node's last signal
        std::map<uint64_t, Time> ends;        // of each frame
        Connect<Ptr<SpectrumSignalParameters>>(rig.GetChannel(), "TxSigParams", [&](auto params) {
            ends[DynamicCast<WifiSpectrumSignalParameters>(params)->ppdu->GetUid()] =
                Simulator::Now() + params->duration;
            densities[params->txPhy->GetDevice()->GetNode()->GetId()] =
                *std::max_element(params->psd->ValuesBegin(), params->psd->ValuesEnd());
        });
        std::map<uint64_t, std::map<uint32_t, double>> densitiesOfFrame;
        std::set<const WifiPpdu*> collided; // the formula below knows no interferer
        Connect<const ChannelState&>(radio, "ChannelState", [&](const auto& state) {
            densitiesOfFrame[state.ppdu->GetUid()] = densities;
            for (const auto& [uid, end] : ends)
            {
                if (uid != state.ppdu->GetUid() &&
                    end > Simulator::Now() - state.ppdu->GetTxDuration())
                {
                    collided.insert(PeekPointer(state.ppdu));
                }
            }
        });
        rig.ExchangeWithStations();
        std::set<std::pair<uint32_t, bool>> seen;
        for (const ChannelState& state : *states)
        {
            if (!state.ppdu->GetTxVector().IsMu() || state.tones.size() > 16 ||
                collided.count(PeekPointer(state.ppdu)) > 0)
            {
                continue;
            }
            // ns-3 takes the noise of 106 subcarriers over 8 MHz.
            const double snr = densitiesOfFrame.at(state.ppdu->GetUid()).at(state.sender) * 106 *
                               78125 / NoiseIn(8);
            const bool upper = GetFrequency(state, 0) > 5180e6;
            seen.insert({state.sender, upper});
            NS_TEST_EXPECT_MSG_EQ(state.tones.size(), 13, "tones of 625 kHz in 106 subcarriers");
            for (std::size_t i = 0; i < state.tones.size(); ++i)
            {
                const double offset = (GetFrequency(state, i) - 5180e6) * (upper ? 1 : -1) / 78125;
                NS_TEST_ASSERT_MSG_EQ((offset > 16.5 && offset < 122.5), true, offset);
                const Scene scene{receiver, 3, Combining::MRC, 0, {state.sender, 1, snr}, {}, {}};
                NS_TEST_ASSERT_MSG_EQ_TOL(
                    state.sinrDb.at(0).at(i),
                    GetSinrsDb(rig.GetTaps(), scene, GetFrequency(state, i))[0],
                    0.05,
                    receiver);
            }
        }
        NS_TEST_EXPECT_MSG_GT(seen.size(), (receiver == 0 ? 1 : 0), "senders in half the channel");
    }
}

INDOOR_TEST(g_suite, ADeviceMayBeDisposedOfInMidReception)
{
    for (const auto& model :
         {ByBandMean(), Ptr<SiteSpecificPropagationLossModel>(TapModel::Make())})
    {
        WifiRig rig(YANS, model);
        rig.AddNodes(3);
        rig.GetTaps().SetFlat(1, 0, {1e-3, 1e-3});
        rig.GetTaps().SetFlat(1, 2, {1e-3});
        rig.AddDiversity(0, Combining::MRC, 2);
        const auto& atOther = rig.Listen(2);
        rig.SendAfter(MicroSeconds(10), 1, 1000);
        After(MicroSeconds(20), [&rig] {
            rig.Send(0, 10);
            After(rig.GetPhy(0)->GetDelayUntilIdle(), [&rig] { rig.GetPhy(0)->Dispose(); });
        });
        WifiRig::Run(MilliSeconds(1));
        NS_TEST_EXPECT_MSG_EQ(atOther.size(), 1, "the others go on");
    }
}

} // namespace
