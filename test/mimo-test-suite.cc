// SPDX-License-Identifier: GPL-2.0-only

#include "../model/link/precoders.h"
#include "support/indoor-test.h"
#include "support/tone-formula.h"

#include "ns3/boolean.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/wifi-utils.h"

#include <cmath>
#include <numeric>

using namespace ns3;
using namespace ns3::indoortest;
using namespace std::complex_literals;

namespace
{

Suite g_suite("indoor-channel-mimo");

constexpr double WAVELENGTH = 299792458 / 5180e6;

/// Sends one frame to a device, and lets it arrive.
void
Exchange(WifiRig& rig, unsigned from, unsigned to, unsigned streams)
{
    WifiTxVector txVector = rig.GetTxVector(from);
    txVector.SetNss(streams);
    After(MicroSeconds(1), [&] { rig.Send(from, 100, txVector, rig.GetAddress(to)); });
    WifiRig::Run(MilliSeconds(1));
}

/// \return the mean of ratios that are given in dB
double
Mean(const std::vector<double>& dbs)
{
    return std::accumulate(dbs.begin(),
                           dbs.end(),
                           0.0,
                           [](double sum, double db) { return sum + DbToRatio(db); }) /
           double(dbs.size());
}

/// Puts nodes 0 and 1 in two rooms of the sample office.
void
PlaceInOffice(const WifiRig& rig)
{
    Place(rig.GetDevice(0)->GetNode(), {26.1, 7.1, 2.4});
    Place(rig.GetDevice(1)->GetNode(), {30.3, 3.2, 1.2});
}

/// Free space carries one stream. ns-3 would deliver two, and add 3 dB to one.
INDOOR_TEST(g_suite, ThePhysAntennasAreARowWithNoIdealGain)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy);
        rig.AddNodes(2, {"ac"});
        rig.SetStreams(0, 2);
        rig.SetStreams(1, 2);
        rig.GetTaps().SetFlat(1, 0, {1e-3}); // to this model, a row along x is one antenna
        rig.GetTaps().Record();
        const auto& received = rig.Listen(0);
        WifiRig::Run(MicroSeconds(1));
        const auto states = WatchStates(rig.GetPhy(0)->GetObject<AntennaDiversity>());
        Exchange(rig, 1, 0, 2);
        NS_TEST_EXPECT_MSG_EQ(received.size(), 0, "two streams on a channel of rank one");
        NS_TEST_ASSERT_MSG_EQ(states->size(), 1, "payloads");
        NS_TEST_EXPECT_MSG_EQ_TOL(states->back().effectiveSinrDb,
                                  0,
                                  0.01,
                                  "each is as strong as the other");
        const auto& links = rig.GetTaps().GetRecord();
        NS_TEST_ASSERT_MSG_EQ(links.size(), 4, "pairs of antennas");
        NS_TEST_EXPECT_MSG_EQ_TOL(links[3].rx.position.x,
                                  WAVELENGTH / 2,
                                  1e-9,
                                  "the receiver's row");
        NS_TEST_EXPECT_MSG_EQ_TOL(links[3].tx.position.x, 7 + WAVELENGTH / 2, 1e-9, "the sender's");
        Exchange(rig, 1, 0, 1);
        NS_TEST_EXPECT_MSG_EQ(received.size(), 1, "one stream");
    }
}

/// Two antennas in opposite phase would cancel. Shifted, they give |1 - e^jx|^2 / 2 for all x.
INDOOR_TEST(g_suite, CyclicShiftsTurnANullIntoRipple)
{
    WifiRig rig(YANS);
    rig.AddNodes(2, {"ac", 80, 42});
    rig.SetStreams(1, 2);
    rig.AddDiversity(1, Combining::MRC, 2);
    rig.GetTaps().SetFlat(0, 1, {1e-3, -1e-3});
    const auto states = WatchStates(rig.AddDiversity(0, Combining::NONE, 1));
    const auto& received = rig.Listen(0);
    Exchange(rig, 1, 0, 1);
    const auto& sinrs = states->at(0).sinrDb.at(0);
    const double snr = 1e-9 / NoiseIn(80);
    const auto deep = std::count_if(sinrs.begin(), sinrs.end(), [&](double db) {
        return DbToRatio(db) < snr / 2;
    });
    NS_TEST_EXPECT_MSG_EQ_TOL(Mean(sinrs) / snr, 1, 0.06, "the power is split, not doubled");
    NS_TEST_EXPECT_MSG_EQ_TOL(double(deep) / double(sinrs.size()),
                              1.0 / 3,
                              0.06,
                              "1 - cos x is below 1/2 for a third of all x");
    NS_TEST_EXPECT_MSG_EQ_TOL(received.at(0).signalDbm, -60, 0.3, "the preamble's power");
}

/// The standard's -400 ns are an advance, whose phase rises with the frequency.
INDOOR_TEST(g_suite, TheSecondChainIsShiftedAhead)
{
    const auto precoder = indoorchannel::ShiftCyclically({5e9, 1e4, 64},
                                                         2,
                                                         1,
                                                         indoorchannel::Fields::HIGH_THROUGHPUT);
    NS_TEST_EXPECT_MSG_EQ_TOL(std::arg(precoder.matrices.Get(1, 0)[63]),
                              2 * M_PI * 315e3 * 400e-9,
                              2 * M_PI * 5e3 * 400e-9,
                              "within the last tone");
}

INDOOR_TEST(g_suite, BeamformingGivesEachStreamASingularValue)
{
    std::mt19937 random(1);
    for (const auto& [streams, senders, receivers] :
         {std::tuple{1U, 4U, 1U}, {2U, 4U, 2U}, {4U, 8U, 4U}})
    {
        for (const Phy phy : {YANS, SPECTRUM})
        {
            WifiRig rig(phy);
            rig.AddNodes(2, {"ac"});
            rig.SetStreams(0, streams);
            rig.SetStreams(1, streams);
            rig.AddDiversity(1, Combining::MRC, senders)
                ->SetAttribute("Beamforming", BooleanValue(true));
            const auto states = WatchStates(rig.AddDiversity(0, Combining::MRC, receivers));
            DrawLink(rig.GetTaps(), random, {1, senders}, {0, receivers}, -60, 4);
            Exchange(rig, 1, 0, streams);
            const ChannelState& state = states->at(0);
            for (std::size_t i = 0; i < state.tones.size(); ++i)
            {
                const auto gains = GetModeGains(rig.GetTaps(),
                                                {1, senders},
                                                {0, receivers},
                                                GetFrequency(state, i));
                for (unsigned stream = 0; stream < streams; ++stream)
                {
                    NS_TEST_ASSERT_MSG_EQ_TOL(
                        state.sinrDb.at(streams - 1 - stream).at(i),
                        RatioToDb(gains[stream] * 1e-3 / streams / NoiseIn(20)),
                        0.05,
                        streams << " streams, tone " << i);
                }
            }
        }
    }
}

/// Node 2 steers along (1, j) at node 3. Node 0 lies in that beam, or in its null.
INDOOR_TEST(g_suite, AnInterfererArrivesWithItsOwnSteering)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        for (const double side : {1, -1})
        {
            WifiRig rig(phy);
            rig.AddNodes(4, {"ac"});
            rig.AddDiversity(2, Combining::MRC, 2)->SetAttribute("Beamforming", BooleanValue(true));
            rig.GetTaps().SetFlat(3, 2, {1e-3, 1e-3i});
            rig.GetTaps().SetFlat(0, 2, {1e-4, side * 1e-4i});
            rig.GetTaps().SetFlat(1, 0, {1e-3});
            const auto states = WatchStates(rig.AddDiversity(0, Combining::NONE, 1));
            rig.SendAfter(MicroSeconds(1), 1, 100);
            // Its unsteered fields end before the other's payload begins.
            After(MicroSeconds(7),
                  [&] { rig.Send(2, 500, rig.GetTxVector(2), rig.GetAddress(3)); });
            WifiRig::Run(MilliSeconds(1));
            NS_TEST_EXPECT_MSG_EQ_TOL(states->at(0).effectiveSinrDb,
                                      RatioToDb(1e-9 / (NoiseIn(20) + (side > 0 ? 2e-11 : 0))),
                                      0.05,
                                      side);
        }
    }
}

/// At 1 m/s a sounding of 200 ms ago was taken 3.5 wavelengths away, and is worth nothing.
INDOOR_TEST(g_suite, AnOldSoundingLosesTheArraysGain)
{
    for (const auto& [age, gain, tolerance] :
         {std::tuple{Time(), 4.0, 0.02}, {MilliSeconds(200), 1.0, 0.6}})
    {
        WifiRig rig(YANS, IndoorChannelHelper("office.json").GetLossModel());
        rig.AddNodes(1, {"ac", 80, 42});
        const auto walker = CreateObject<Node>();
        walker->AggregateObject(CreateObject<ConstantVelocityMobilityModel>());
        rig.AddDevice(walker, {"ac", 80, 42});
        PlaceInOffice(rig);
        walker->GetObject<ConstantVelocityMobilityModel>()->SetVelocity({0, 1, 0});
        DiversityHelper diversity(rig.GetIndoor());
        diversity.SetLinearArray(4, 2);
        diversity.SetAttribute("Beamforming", BooleanValue(true));
        diversity.SetAttribute("SoundingAge", TimeValue(age));
        diversity.Install(rig.GetDevice(0));
        diversity.SetLinearArray(1, 0);
        const auto states = WatchStates(diversity.Install(rig.GetDevice(1)).at(0));
        for (unsigned i = 0; i < 20; ++i)
        {
            Exchange(rig, 0, 1, 1);
            WifiRig::Run(MilliSeconds(30));
        }
        double steered = 0;
        double plain = 0;
        for (const ChannelState& state : *states)
        {
            steered += Mean(state.sinrDb.at(0));
            for (std::size_t i = 0; i < 4 * state.tones.size(); ++i)
            {
                plain += std::norm(state.channel(state.tones[i / 4], 0, i % 4)) * 1e-3 /
                         NoiseIn(80) / double(4 * state.tones.size());
            }
        }
        NS_TEST_EXPECT_MSG_EQ(states->size(), 20, "frames");
        NS_TEST_EXPECT_MSG_EQ_TOL(steered / plain, gain, tolerance, "over one antenna, at " << age);
    }
}

INDOOR_TEST(g_suite, RadiosOfDifferentWidthsShareOneChannel)
{
    for (const bool perTone : {true, false})
    {
        IndoorChannelHelper indoor("office.json");
        indoor.SetFadingAttribute("DopplerSpread", DoubleValue(0));
        WifiRig rig(SPECTRUM, perTone ? indoor.GetLossModel() : ByBandMean(indoor.GetLossModel()));
        rig.AddNodes(1, {"ac", 80, 42});
        rig.AddNodes(1, {"ac", 20, 36});
        PlaceInOffice(rig);
        const auto& up = rig.Listen(0);
        const auto& down = rig.Listen(1);
        const WifiTxVector narrow = rig.GetTxVector(1);
        for (unsigned i = 0; i < 10; ++i)
        {
            Place(rig.GetDevice(1)->GetNode(), {30.3 + 0.13 * i, 3.2, 1.2});
            After(MicroSeconds(1), [&] { rig.Send(0, 100, narrow); });
            After(MicroSeconds(500), [&] { rig.Send(1, 100, narrow); });
            WifiRig::Run(MilliSeconds(1));
            // The two sample it at different tones.
            NS_TEST_EXPECT_MSG_EQ_TOL(up.at(i).signalDbm, down.at(i).signalDbm, 0.2, "place " << i);
        }
    }
}

INDOOR_TEST(g_suite, TheTraceGivesTheModelsMatrixAndFollowsItsSettings)
{
    IndoorChannelHelper indoor("office.json");
    indoor.SetFadingAttribute("DopplerSpread", DoubleValue(0));
    WifiRig rig(YANS, indoor.GetLossModel());
    rig.AddNodes(2, {"ac"});
    rig.SetStreams(0, 2);
    rig.SetStreams(1, 2);
    PlaceInOffice(rig);
    const auto states = WatchStates(DiversityHelper(indoor).Install(rig.GetDevice(1)).at(0));
    const Vector step(WAVELENGTH / 2, 0, 0);
    const Vector a(26.1, 7.1, 2.4);
    const Vector b(30.3, 3.2, 1.2);
    for (const unsigned reflections : {4, 1})
    {
        indoor.SetLossAttribute("MaxReflections", UintegerValue(reflections));
        Exchange(rig, 0, 1, 2);
        const IndoorChannelMatrix& got = states->back().channel;
        const auto expected =
            indoor.GetLossModel()->GetChannelMatrix({{{a}, {a + step}}, {{b}, {b + step}}, 5180e6},
                                                    got.firstFrequency - 5180e6,
                                                    got.step,
                                                    got.tones);
        NS_TEST_ASSERT_MSG_EQ(got.values.size(), 4 * 32, "values");
        NS_TEST_EXPECT_MSG_EQ((got.values == expected.values), true, reflections);
    }
}

INDOOR_TEST(g_suite, AnArrayTurnsWithItsNodeAndStaysSoWhenItStops)
{
    WifiRig rig(YANS);
    rig.AddNodes(1);
    const auto node = CreateObject<Node>();
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    node->AggregateObject(mobility);
    mobility->SetPosition(TapModel::GetPosition(1));
    rig.AddDevice(node, {});
    DiversityHelper diversity(rig.GetIndoor());
    diversity.SetAntennas(
        {{}, {Vector(0.1, 0, 0), IndoorAntenna(IndoorAntenna::DIPOLE, Vector(1, 0, 0))}});
    diversity.SetAttribute("TurnsWithHeading", BooleanValue(true));
    diversity.Install(rig.GetDevice(1));
    rig.GetTaps().Record();
    for (const Vector& heading : {Vector(1, 0, 0), Vector(0, -1, 0)})
    {
        Exchange(rig, 0, 1, 1);
        const IndoorLink::End end = rig.GetTaps().GetRecord().back().rx;
        const Vector offset = end.position - mobility->GetPosition();
        NS_TEST_EXPECT_MSG_LT(CalculateDistance(offset, Vector(heading.x / 10, heading.y / 10, 0)),
                              1e-9,
                              "offset");
        NS_TEST_EXPECT_MSG_LT(CalculateDistance(end.antenna.GetAxis(), heading), 1e-6, "axis");
        mobility->SetVelocity({0, -2, 0});
        mobility->SetVelocity({0, 0, 0});
    }
}

INDOOR_TEST(g_suite, TheBandMeanReceiverRefusesWhatNeedsTones)
{
    WifiRig rig(YANS, ByBandMean());
    rig.AddNodes(3, {"ac"});
    rig.SetStreams(2, 2);
    NS_TEST_EXPECT_MSG_EQ(
        Mentions(ErrorOf([&] { rig.AddDiversity(2, Combining::MRC, 2); }), "per-tone"),
        true,
        "streams");
    rig.AddDiversity(0, Combining::MMSE, 2);
    rig.GetTaps().SetFlat(1, 0, {1e-3});
    WifiRig::Run(MicroSeconds(1)); // newer PHYs find their positions at the start
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { rig.Send(1, 100); }), "per-tone"), true, "MMSE");
}

} // namespace
