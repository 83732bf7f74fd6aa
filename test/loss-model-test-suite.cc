// SPDX-License-Identifier: GPL-2.0-only

// The default settings against exact traces, the caches, and the model as an ns-3 object.

#include "../model/fading/scatterers.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-loss-model");

std::vector<IndoorLink>
DrawOfficeLinks(int sources, int receiversEach)
{
    Dice dice;
    std::vector<IndoorLink> links;
    for (int source = 0; source < sources; ++source)
    {
        const Vector tx = dice.In(60, 14, 2.4, 2.4);
        for (int i = 0; i < receiversEach; ++i)
        {
            links.push_back({{tx}, {dice.In(60, 14, 1.2, 1.2)}, 0, 0.1 * i});
        }
    }
    return links;
}

/// \return the sizes in dB of the differences in local mean, where the second is above -105 dB
std::vector<double>
CompareMeans(const std::vector<IndoorLinkState>& a, const std::vector<IndoorLinkState>& b)
{
    std::vector<double> errors;
    for (std::size_t i = 0; i < a.size(); ++i)
    {
        if (IndoorGainToDb(b[i].meanGain) > -105)
        {
            errors.push_back(
                std::abs(IndoorGainToDb(a[i].meanGain) - IndoorGainToDb(b[i].meanGain)));
        }
    }
    return errors;
}

INDOOR_TEST(g_suite, ResultsDependOnTheLinkAlone)
{
    const FloorPlan office = ReadOffice();
    const auto links = DrawOfficeLinks(3, 4);
    const auto expected = MakeModel(office, {{"Threads", "1"}})->GetStates(links);
    const auto threaded = MakeModel(office, {{"Threads", "4"}})->GetStates(links);
    const auto uncached = MakeModel(office, {{"CacheBudget", "0"}});
    const auto warmed = MakeModel(office);
    for (std::size_t i = links.size(); i-- > 0;)
    {
        NS_TEST_EXPECT_MSG_EQ(threaded[i].channel, expected[i].channel, "threads, link " << i);
        NS_TEST_EXPECT_MSG_EQ(uncached->GetChannel(links[i]),
                              expected[i].channel,
                              "no cache, link " << i);
        IndoorLink neighbour = links[i];
        neighbour.rx.position.x += 0.01;
        warmed->TraceAhead({neighbour});
        for (const auto& link : {Reversed(links[i]), links[i], links[i]})
        {
            NS_TEST_EXPECT_MSG_EQ(warmed->GetChannel(link),
                                  expected[i].channel,
                                  "order, link " << i);
        }
    }
}

INDOOR_TEST(g_suite, ThreadsShareOneSource)
{
    const FloorPlan room = MakeRoom(8, 6, "board");
    Dice dice;
    std::vector<IndoorLink> links(300);
    for (auto& link : links)
    {
        link = {{{1, 1, 2.5}}, {dice.In(9, 7, 1, 1)}};
    }
    const auto alone = MakeModel(room, {{"Threads", "1"}})->GetStates(links);
    const auto shared = MakeModel(room, {{"Threads", "4"}, {"CacheBudget", "1"}})->GetStates(links);
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        NS_TEST_ASSERT_MSG_EQ(shared[i].channel, alone[i].channel, "link " << i);
    }
}

INDOOR_TEST(g_suite, TheLocalMeanIsThatOfAnExactTrace)
{
    const FloorPlan office = ReadOffice();
    const auto links = DrawOfficeLinks(1, 60);
    const auto quick =
        MakeModel(office,
                  {{"MaxReflections", "5"}, {"ScatteringFactor", "0"}, {"UseZones", "false"}});
    const auto exact = MakeExactModel(office, 5, {{"MinGain", "-130"}, {"Diffraction", "true"}});
    const auto errors = CompareMeans(quick->GetStates(links), exact->GetStates(links));
    NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.5), 0.3, "median");
    NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.95), 1, "95th percentile");
}

INDOOR_TEST(g_suite, LeavingOutFarStoreysKeepsTheLocalMean)
{
    FloorPlan tower = MakeRoom(12, 8, "concrete");
    tower.storeys[0].ceiling = "";
    for (int level = 1; level < 4; ++level)
    {
        auto storey = tower.storeys[0];
        storey.elevation = 3.2 * level;
        storey.walls.push_back({{3.0 * level, 0}, {3.0 * level, 8}, "board"});
        tower.storeys.push_back(storey);
    }
    Dice dice;
    std::vector<IndoorLink> links;
    links.reserve(40);
    for (int i = 0; i < 40; ++i)
    {
        links.push_back(
            {{{1.3, 2.1, 5.6}}, {dice.In(12, 8, 1.2, 1.2) + Vector(0, 0, 3.2 * (i % 3))}});
    }
    const auto quick =
        MakeModel(tower,
                  {{"MaxReflections", "4"}, {"Diffraction", "false"}, {"ScatteringFactor", "0"}});
    const auto errors =
        CompareMeans(quick->GetStates(links), MakeExactModel(tower, 4)->GetStates(links));
    NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.5), 0.3, "median");
    NS_TEST_EXPECT_MSG_LT(Quantile(errors, 0.95), 1, "95th percentile");
}

INDOOR_TEST(g_suite, CellBordersBarelyShiftTheLocalMean)
{
    auto before = DrawOfficeLinks(2, 100);
    auto after = before;
    for (std::size_t i = 0; i < before.size(); ++i)
    {
        const auto axis = i % 2 == 0 ? &Vector::x : &Vector::y;
        const double border = std::round(before[i].rx.position.*axis * 2) / 2;
        const double inside = std::clamp(border, 0.5, axis == &Vector::x ? 59.5 : 13.5);
        before[i].rx.position.*axis = inside - 1e-6;
        after[i].rx.position.*axis = inside + 1e-6;
    }
    const auto model = MakeModel(ReadOffice());
    NS_TEST_EXPECT_MSG_LT(
        Quantile(CompareMeans(model->GetStates(before), model->GetStates(after)), 0.95),
        1,
        "95th percentile");
}

INDOOR_TEST(g_suite, MovedPathsKeepTheirPhases)
{
    // So few paths that all stay coherent, off walls that reflect the same at any angle.
    const FloorPlan room = MakeRoom(8, 6, "metal");
    const auto exact = MakeExactModel(room, 2);
    const auto quick = MakeModel(room,
                                 {{"MaxReflections", "2"},
                                  {"Diffraction", "false"},
                                  {"DynamicRange", "100"},
                                  {"ScatteringFactor", "0"}});
    Dice dice;
    for (int i = 0; i < 30; ++i)
    {
        const auto link = Between(dice.In(8, 6, 1.5, 2.5), dice.In(8, 6, 0.5, 1.5));
        const auto expected = exact->GetState(link);
        NS_TEST_EXPECT_MSG_LT(std::abs(quick->GetChannel(link) - expected.channel),
                              0.02 * std::sqrt(expected.meanGain),
                              "link " << i);
    }
}

INDOOR_TEST(g_suite, PathsAreNotReusedAcrossAWallOrASlab)
{
    FloorPlan plan = MakeRoom(8, 6, "metal");
    plan.storeys[0].height = 2.99;
    plan.storeys[0].walls.push_back({{4.03, 0}, {4.03, 6}, "metal"});
    const auto model = MakeModel(plan);
    const auto isHeard = [&](const Vector& rx) {
        return std::abs(model->GetChannel(Between({1, 1, 2}, rx))) > 0;
    };
    NS_TEST_EXPECT_MSG_EQ(isHeard({4.029, 3, 1}), true, "before the wall");
    NS_TEST_EXPECT_MSG_EQ(isHeard({4.031, 3, 1}), false, "behind it");
    NS_TEST_EXPECT_MSG_EQ(isHeard({2, 3, 2.989}), true, "under the ceiling");
    NS_TEST_EXPECT_MSG_EQ(isHeard({2, 3, 2.991}), false, "over it");
}

INDOOR_TEST(g_suite, EveryInstructionSetGivesTheSameBits)
{
    using namespace indoorchannel;
    Dice dice;
    std::vector<double> draws(Scatterers::DRAWS);
    std::generate(draws.begin(), draws.end(), [&] { return dice(1e-9, 1); });
    const Scatterers field({0.4, true, {}, 0.5, 1, 4, {}, 5e-9, 2e-8, 1, 1, 1, 1, true, true, 0.2},
                           draws);
    PathBlock block{};
    AmplitudeBlock amplitudes{};
    for (Lanes* lanes : {&amplitudes.re,
                         &block.length,
                         &block.arrival[0],
                         &block.departure[1],
                         &block.unfolding[2]})
    {
        std::generate(lanes->begin(), lanes->end(), [&] { return dice(0.5, 1); });
    }
    const auto run = [&](const PhaseSums& sums) {
        Phasors shares;
        Phasors rotations;
        sums.sampleWaves(field.scattered,
                         {{1, 2, 3}, {0, 0.6, 0.8}},
                         {{4e4, 5, 6}, {1, 0, 0}},
                         1e9,
                         1,
                         shares);
        sums.rotate(field.wholeMotion, 1234.5, rotations);
        for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
        {
            const auto error = std::complex<double>(rotations.re[i], rotations.im[i]) -
                               std::polar(1.0, 2 * M_PI * field.wholeMotion.frequency[i] * 1234.5);
            NS_TEST_EXPECT_MSG_LT(std::abs(error), 2e-6, "rotation " << i);
        }
        TapBlock taps{amplitudes.re, block.length, block.arrival[0], block.departure[1]};
        std::vector<std::complex<double>> results(3);
        sums.sweep(&taps, 1, results.data(), results.size());
        WeakTaps weak;
        RandomTerms terms{3e7, 0.5, 1e-7, 1.5, {1, 2, 3}, {1e-7, 2e-7, 3e-7}};
        results.push_back(sums.shapeWaves(field.scattered, terms, shares, weak));
        results.push_back(sums.dot(shares, rotations));
        results.push_back(
            sums.movePaths(&block, &amplitudes, 1, {0.1, 0, 0}, {0.05, 0.1, 0}, 0.12, nullptr)
                .field);
        std::array<Lanes, LANES> coupling{};
        const std::array arrivals{block.arrival[0], block.length};
        sums.coupleOverArea(&arrivals, LANES, 5.25F, coupling.data());
        results.emplace_back(sums.averageOverArea(&amplitudes, LANES, coupling.data()).steady);
        return results;
    };
    NS_TEST_EXPECT_MSG_EQ((run(GetPortablePhaseSums()) == run(GetPhaseSums())), true, "bits");
}

INDOOR_TEST(g_suite, ItWorksFromItsTypeIdAndFollowsNodes)
{
    const std::string plan = SourcePath("examples/floors/office.json");
    Config::SetDefault("ns3::SiteSpecificPropagationLossModel::FloorPlan", StringValue(plan));
    CommandLine().Parse({"test",
                         "--ns3::SiteSpecificPropagationLossModel::Frequency=2.44e9",
                         "--ns3::ScatteringFadingModel::DopplerSpread=9"});
    const auto model =
        ObjectFactory("ns3::SiteSpecificPropagationLossModel").Create<PropagationLossModel>();
    model->AssignStreams(0);
    Config::Reset();

    const auto reference = MakeModel(ReadOffice(), {{"DopplerSpread", "9"}});
    for (int simulation = 0; simulation < 2; ++simulation)
    {
        const auto fixed = CreateObject<ConstantPositionMobilityModel>();
        fixed->SetPosition({10, 7, 2.4});
        const auto walker = CreateObject<ConstantVelocityMobilityModel>();
        walker->SetPosition({15, 3, 1.2});
        walker->SetVelocity({1, 0, 0});
        Simulator::Stop(Seconds(2));
        Simulator::Run();
        const auto h = reference->GetChannel({{{10, 7, 2.4}}, {{17, 3, 1.2}}, 0, 2});
        NS_TEST_EXPECT_MSG_EQ_TOL(model->CalcRxPower(20, fixed, walker),
                                  20 + 10 * std::log10(std::norm(h)),
                                  1e-6,
                                  "simulation " << simulation);
        Simulator::Destroy();
    }
    model->Dispose();
}

INDOOR_TEST(g_suite, ChangesTakeEffectAtOnce)
{
    const auto link = Between({1, 1, 2}, {5, 4, 1});
    const auto model = MakeModel(MakeRoom(8, 6, "concrete"));
    model->GetChannel(link);
    model->GetChannel(link);
    model->SetAttribute("Model", StringValue("2d"));
    NS_TEST_EXPECT_MSG_EQ(
        model->GetChannel(link),
        MakeModel(MakeRoom(8, 6, "concrete"), {{"Model", "2d"}})->GetChannel(link),
        "an attribute");
    model->SetFloorPlan(MakeEmptyPlan());
    NS_TEST_EXPECT_MSG_EQ(model->GetChannel(link),
                          MakeModel(MakeEmptyPlan())->GetChannel(link),
                          "the plan");
    model->SetAttribute("Fading", PointerValue());
    NS_TEST_EXPECT_MSG_LT(std::abs(model->GetChannel(link) / Friis(std::sqrt(26)) - 1.0),
                          1e-5,
                          "no fading");
}

INDOOR_TEST(g_suite, BadInputIsNamed)
{
    const auto link = Between({1, 1, 2}, {5, 4, 1});
    const auto errorOf = [](const TracedModel& model, const IndoorLink& bad) {
        return ErrorOf([&] { model->GetChannel(bad); });
    };
    const auto model = MakeModel(MakeEmptyPlan());
    NS_TEST_EXPECT_MSG_EQ(
        Mentions(errorOf(CreateObject<SiteSpecificPropagationLossModel>(), link), "FloorPlan"),
        true,
        "no plan");
    NS_TEST_EXPECT_MSG_EQ(Mentions(errorOf(model, Between({1, NAN, 2}, {5, 4, 1})), "position"),
                          true,
                          "position");
    NS_TEST_EXPECT_MSG_EQ(Mentions(errorOf(model, {link.tx, link.rx, 2.44}), "hertz"),
                          true,
                          "frequency");
    model->GetChannel(link);
    model->GetChannel(link);
    NS_TEST_EXPECT_MSG_EQ(Mentions(errorOf(model, {link.tx, link.rx, 0, NAN}), "time"),
                          true,
                          "time, on a cached link");
    NS_TEST_EXPECT_MSG_EQ(
        Mentions(errorOf(MakeModel(MakeEmptyPlan(), {{"TxAxis", "0:0:0"}}), link), "axis"),
        true,
        "axis");
    NS_TEST_EXPECT_MSG_EQ(model->SetAttributeFailSafe("MaxReflections", StringValue("101")),
                          false,
                          "range");
}

} // namespace
} // namespace ns3::indoortest
