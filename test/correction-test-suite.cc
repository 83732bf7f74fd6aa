// SPDX-License-Identifier: GPL-2.0-only

// What measurements put into a plan: a survey's correction, and layers given by their loss.

#include "../model/floor-plan/calibrated-plan.h"
#include "../model/floor-plan/survey-correction.h"
#include "../model/propagation/correction-field.h"
#include "../model/propagation/plan-error.h"
#include "../model/support/text-file.h"
#include "support/error-capture.h"
#include "support/indoor-test.h"

#include "ns3/floor-plan-file.h"
#include "ns3/global-value.h"
#include "ns3/simulator.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <random>
#include <tuple>

namespace
{

using namespace ns3;
using namespace ns3::indoorchannel;
using namespace ns3::indoortest;
using Position = CorrectionField::Position;

Suite g_suite("indoor-channel-correction");

constexpr Position STATION{1, 1, 2.2};
constexpr double FREQUENCY = 2.4e9;

FloorPlan
ReadSample()
{
    return ReadFloorPlan(SourcePath("test/data/calibrated.json"));
}

Ptr<SiteSpecificPropagationLossModel>
MakeModel(const FloorPlan& plan)
{
    auto model = CreateObject<SiteSpecificPropagationLossModel>();
    model->SetFloorPlan(plan);
    model->AssignStreams(0);
    return model;
}

IndoorLink
MakeLink(const Vector& tx, const Vector& rx, double frequency)
{
    IndoorLink link;
    link.tx.position = tx;
    link.rx.position = rx;
    link.frequency = frequency;
    return link;
}

INDOOR_TEST(g_suite, GridIsInterpolatedAtItsStation)
{
    const CorrectionField field(ReadSample());
    for (const auto& [at, gain, deviation] : {std::tuple{Position{4, 2, 1}, -6.0, 1.0},
                                              {{6, 4, 1.4}, 4, 2},
                                              {{5, 3, 1}, -3.5, 1.5},
                                              {{3, 2, 1}, -3, 2.5},
                                              {{30, 2, 1}, 0, 4},
                                              {{4, 2, 4}, 0, 4}})
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(field.GetGainDb(STATION, at, FREQUENCY), gain, 1e-9, at[0]);
        NS_TEST_EXPECT_MSG_EQ_TOL(field.GetDeviationDb(STATION, at, FREQUENCY),
                                  deviation,
                                  1e-9,
                                  "");
    }
    const Position at{4, 2, 1};
    NS_TEST_EXPECT_MSG_EQ_TOL(field.GetGainDb({2, 1, 2.2}, at, FREQUENCY),
                              8,
                              1e-9,
                              "its neighbour");
    NS_TEST_EXPECT_MSG_EQ_TOL(field.GetGainDb(STATION, at, 2.484e9), -6, 1e-9, "the same band");
    NS_TEST_EXPECT_MSG_EQ(field.GetGainDb(STATION, at, 5.18e9), 0, "another band");
    NS_TEST_EXPECT_MSG_EQ(field.GetGainDb({1, 5, 2.2}, at, FREQUENCY), 0, "another sender");
}

INDOOR_TEST(g_suite, CorrectionIsReciprocalAndContinuous)
{
    const CorrectionField field(ReadSample());
    std::mt19937 random(1);
    const auto draw = [&](double low, double high) {
        return std::uniform_real_distribution<double>(low, high)(random);
    };
    // Walks both ends and the frequency, in small steps, from the data to far from it.
    for (int walk = 0; walk < 50; ++walk)
    {
        const Position u{draw(-4, 4), draw(-4, 4), draw(-1, 1)};
        const Position v{draw(-9, 9), draw(-9, 9), draw(-3, 3)};
        const double growth = draw(-1, 1);
        double last = -6;
        for (int step = 0; step <= 4000; ++step)
        {
            const double t = step / 4000.0;
            const Position a{1 + t * u[0], 1 + t * u[1], 2.2 + t * u[2]};
            const Position b{4 + t * v[0], 2 + t * v[1], 1 + t * v[2]};
            const double frequency = FREQUENCY * std::exp(t * growth);
            const double gain = field.GetGainDb(a, b, frequency);
            NS_TEST_ASSERT_MSG_EQ(gain, field.GetGainDb(b, a, frequency), "reciprocal");
            NS_TEST_ASSERT_MSG_EQ_TOL(gain, last, 0.3, "walk " << walk << " at " << t);
            last = gain;
        }
    }
}

INDOOR_TEST(g_suite, EveryQueryIsCorrectedInBothDirections)
{
    FloorPlan plan = ReadSample();
    const auto corrected = MakeModel(plan);
    plan.correction.reset();
    const auto plain = MakeModel(plan);
    const double factor = std::pow(10, -6 / 20.0);
    const Vector station(1, 1, 2.2);
    const Vector desk(4, 2, 1);
    for (const IndoorLink& link :
         {MakeLink(station, desk, FREQUENCY), MakeLink(desk, station, FREQUENCY)})
    {
        const auto expect =
            [&](std::complex<double> with, std::complex<double> without, const char* what) {
                NS_TEST_EXPECT_MSG_LT(std::abs(with / without - factor), 1e-4, what);
            };
        expect(corrected->GetChannel(link), plain->GetChannel(link), "channel");
        const auto a = corrected->GetStates({link})[0];
        const auto b = plain->GetStates({link})[0];
        expect(a.channel, b.channel, "state");
        expect(a.traced, b.traced, "traced");
        expect(std::sqrt(a.meanGain), std::sqrt(b.meanGain), "mean");
        expect(a.tracedEnvelope, b.tracedEnvelope, "envelope");
        NS_TEST_EXPECT_MSG_EQ_TOL(a.rmsDelaySpread / b.rmsDelaySpread, 1, 1e-4, "delays stay");
        const auto taps = corrected->GetImpulseResponse(link).GetTaps();
        const auto plainTaps = plain->GetImpulseResponse(link).GetTaps();
        NS_TEST_ASSERT_MSG_EQ(taps.size(), plainTaps.size(), "taps");
        expect(taps.front().amplitude, plainTaps.front().amplitude, "first tap");
        expect(taps.back().amplitude, plainTaps.back().amplitude, "last tap");
        const IndoorArrayLink arrays{{link.tx}, {link.rx}, FREQUENCY};
        expect(corrected->GetChannelMatrix(arrays, -1e7, 1e7, 3)(2, 0, 0),
               plain->GetChannelMatrix(arrays, -1e7, 1e7, 3)(2, 0, 0),
               "matrix");
    }
}

INDOOR_TEST(g_suite, TracedLossIsTheStatedOne)
{
    for (const auto& [loss, frequency, thickness] : {std::tuple{0.0, 2.4e9, 0.1},
                                                     {0.5, 2.4e9, 0.01},
                                                     {3, 9e8, 0.1},
                                                     {9, 2.4e9, 0.1},
                                                     {25, 5.5e9, 0.004},
                                                     {12, 60e9, 0.3},
                                                     {45, 2.4e9, 0.25}})
    {
        FloorPlan plan;
        plan.constructions["stated"] = {plan.MakeLayerOfLoss(loss, frequency, thickness)};
        plan.storeys = {{0, 10, "", "stated"}};
        plan.storeys[0].walls = {{{0, -50}, {0, 50}, "stated"}};
        const auto model = MakeModel(plan);
        model->SetAttribute("Exact", StringValue("true"));
        model->SetAttribute("MaxReflections", UintegerValue(0));
        model->SetAttribute("Diffraction", StringValue("false"));
        model->SetAttribute("MinGain", StringValue("-200"));
        const double friis = 20 * std::log10(299792458 / frequency / (4 * M_PI * 4));
        IndoorLink upwards = MakeLink({9, 0, 8}, {9, 0, 12}, frequency);
        upwards.tx.antenna = upwards.rx.antenna = IndoorAntenna(IndoorAntenna::DIPOLE, {1, 0, 0});
        for (const auto& link : {MakeLink({-2, 0, 5}, {2, 0, 5}, frequency), upwards})
        {
            const double gain = 20 * std::log10(std::abs(model->GetStates({link})[0].traced));
            NS_TEST_EXPECT_MSG_EQ_TOL(friis + 20 * std::log10(1.6409) - gain,
                                      loss,
                                      0.01,
                                      frequency);
        }
    }
}

INDOOR_TEST(g_suite, WritingLosesNothing)
{
    const std::string path = CreateTempDirFilename("calibrated.json");
    FloorPlan plan = ReadSample();
    WriteFloorPlan(plan, path);
    const std::string text = ReadTextFile(path, PrintWarning);
    for (const char* part :
         {R"({"name": "core", "loss_db": 6, "frequency": 5200000000, "thickness": 0.12})",
          R"({"loss_db": 9, "frequency": 2400000000, "thickness": 0.1})",
          R"("position": [1, 1, 2.2])",
          R"("origin": [4, 2])",
          R"("z": 1,)",
          R"("step": 2,)",
          R"("deviation_db": 4,)",
          "[-10,4,0]",
          "[1,2,4]",
          "made up",
          "desks"})
    {
        NS_TEST_EXPECT_MSG_EQ(Mentions(text, part), true, part << " is not in: " << text);
    }
    NS_TEST_EXPECT_MSG_EQ(Mentions(text, "permittivity"), false, "reading derives it again");
    WriteFloorPlan(ReadFloorPlan(path), path);
    NS_TEST_EXPECT_MSG_EQ(ReadTextFile(path, PrintWarning), text, "a second time");

    // Once its material is changed, as by a calibration, the stated loss no longer holds.
    plan.materials.at(plan.constructions["lined"][0].material).permittivity = 11;
    WriteFloorPlan(plan, path);
    plan = ReadFloorPlan(path);
    NS_TEST_EXPECT_MSG_EQ(plan.materials.at(plan.constructions["lined"][0].material).permittivity,
                          11,
                          "");
}

INDOOR_TEST(g_suite, AnEarlierCalibrationKeepsItsModel)
{
    NS_TEST_EXPECT_MSG_EQ(ReadSample().fittings, 0, "with a correction");
    const std::string path = CreateTempDirFilename("earlier.json");
    for (const auto& [top, loss, fittings, warnings] :
         {std::tuple<std::string, std::string, double, std::size_t>{"", "0.25", 1, 0},
          {"", "0.30000000000000004", 1, 0},
          {"", "0.2317483920174452", 0, 1},
          {R"("fittings": 1,)", "0.2317483920174452", 1, 0},
          {R"("fittings": 0,)", "0.25", 0, 0}})
    {
        const std::string storeys = R"("storeys": [{"height": 3, "clutter_loss": )" + loss + "}]";
        WriteTextFiles({{path, Join({"{", top, storeys, "}"}, "")}});
        std::vector<std::string> remarks;
        const FloorPlan plan = ReadFloorPlan(path, remarks);
        NS_TEST_EXPECT_MSG_EQ(plan.fittings, fittings, top << loss);
        WriteFloorPlan(plan, path);
        NS_TEST_EXPECT_MSG_EQ(ReadFloorPlan(path, remarks).fittings, fittings, "written again");
        NS_TEST_EXPECT_MSG_EQ(remarks.size(), warnings, top << loss);
    }
}

INDOOR_TEST(g_suite, AnEditAfterCalibrationGetsOneWarning)
{
    FloorPlan fitted = ReadSample();
    auto correction = std::make_shared<SurveyCorrection>(*fitted.correction);
    correction->fingerprint = GetFingerprint(fitted);
    fitted.correction = correction;
    const std::string path = CreateTempDirFilename("edited.json");
    using Edit = void (*)(FloorPlan&);
    int line = 0;
    for (const auto& [edit, warnings] :
         {std::pair<Edit, std::size_t>{[](FloorPlan&) {}, 0},
          {[](FloorPlan& plan) { plan.storeys[0].walls[0].name = "east"; }, 0},
          {[](FloorPlan& plan) { plan.storeys[0].walls[0].to.x += 0.01; }, 1},
          {[](FloorPlan& plan) { plan.storeys[0].walls[0].patches.clear(); }, 1},
          {[](FloorPlan& plan) { plan.materials["itu-wood"] = {3}; }, 1},
          {[](FloorPlan& plan) { plan.fittings = 1; }, 1}})
    {
        FloorPlan plan = fitted;
        edit(plan);
        WriteFloorPlan(plan, path);
        for (const bool fromFile : {false, true})
        {
            const ErrorCapture capture;
            MakeModel(fromFile ? ReadFloorPlan(path) : plan)
                ->GetChannel(MakeLink({1, 1, 2}, {3, 3, 1}, FREQUENCY));
            Simulator::Destroy();
            NS_TEST_EXPECT_MSG_EQ(CountOf(capture.GetText(), "was edited"), warnings, line);
        }
        ++line;
    }
}

INDOOR_TEST(g_suite, TheDrawnErrorHasItsDeviationAndCorrelation)
{
    // The sample's deviation is 1 dB at the first point, and 4 dB away from its data.
    const FloorPlan plan = ReadSample();
    const Position a{40, 0, 2};
    const Position b{70, 0, 1};
    constexpr int DRAWS = 4000;
    std::array<double, 7> moments{};
    for (int seed = 0; seed < DRAWS; ++seed)
    {
        const PlanError error(plan, seed);
        const auto get = [&](const Position& from, const Position& to) {
            return error.GetGainDb(from, to, FREQUENCY) / 4;
        };
        const double own = get(a, b);
        NS_TEST_ASSERT_MSG_EQ(own, get(b, a), "reciprocal");
        const std::array<double, 7> terms{own,
                                          std::abs(own) < 1.645 ? 1.0 : 0.0,
                                          std::pow(get(a, {40.5, 0, 2}), 2),
                                          std::pow(4 * get(STATION, {4, 2, 1}), 2),
                                          own * get(a, {70, 3, 1}),
                                          own * get(a, {40, 50, 1}),
                                          own * get({0, 90, 2}, {40, 50, 1})};
        for (std::size_t i = 0; i < terms.size(); ++i)
        {
            moments[i] += terms[i] / DRAWS;
        }
    }
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[0], 0, 0.05, "mean");
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[1], 0.9, 0.015, "within the normal law's 90 %");
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[2], 1, 0.07, "a short link's variance");
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[3], 1, 0.07, "smaller near readings");
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[4], 0.1 + 0.9 / M_E, 0.05, "one end moved by 3 m");
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[5], 0.1, 0.05, "one end shared");
    NS_TEST_EXPECT_MSG_EQ_TOL(moments[6], 0, 0.05, "nothing shared");
}

INDOOR_TEST(g_suite, PlanErrorScalesEveryQueryOfARunAlike)
{
    const auto plain = MakeModel(ReadSample());
    const auto drawn = MakeModel(ReadSample());
    const IndoorLink link = MakeLink({1, 5, 2}, {7, 1, 1}, FREQUENCY);
    drawn->GetChannel(link);
    drawn->SetAttribute("PlanError", StringValue("true"));
    constexpr int RUNS = 200;
    double variance = 0;
    for (int run = 0; run < RUNS; ++run)
    {
        plain->AssignStreams(run);
        drawn->AssignStreams(run);
        const double factor =
            std::sqrt(drawn->GetState(link).meanGain / plain->GetState(link).meanGain);
        variance += std::pow(20 * std::log10(factor), 2) / RUNS;
        const auto expected = plain->GetChannel(link) * factor;
        const IndoorArrayLink back{{link.rx}, {link.tx}, FREQUENCY};
        for (const auto h : {drawn->GetChannel(link),
                             drawn->GetImpulseResponse(link).GetFrequencyResponse(0),
                             std::complex<double>(drawn->GetChannelMatrix(back, 0, 0, 1)(0, 0, 0))})
        {
            NS_TEST_ASSERT_MSG_LT(std::abs(h / expected - 1.0), 1e-3, "run " << run);
        }
    }
    NS_TEST_EXPECT_MSG_EQ_TOL(std::sqrt(variance), 4, 0.6, "the plan's deviation");
}

INDOOR_TEST(g_suite, MistakesNameTheirPlace)
{
    const std::string sample = ReadTextFile(SourcePath("test/data/calibrated.json"), PrintWarning);
    const std::string path = CreateTempDirFilename("mistake.json");
    for (const auto& [right, wrong, part] :
         {std::tuple<std::string, std::string, std::string>{"[-10, 4, 0]",
                                                            "[-10, 4]",
                                                            "grids[0].gain_db[1]: has 2 values"},
          {"[[1, 2, 3], ", "[", "grids[0]: \"gain_db\" and \"deviation_db\" need the same rows"},
          {"[[8]]", "[[800]]", "stations[1].grids[0].gain_db: must be at most 200"},
          {"\"step\": 200", "\"step\": 0", "grids[0].step: must be at least"},
          {"[100, 100, 220]", "[100, 100]", "stations[0].position: a position is three"},
          {"\"loss_db\": 9", "\"loss_db\": -9", "walls[0]: a loss must be from 0 to 200 dB"},
          {"\"format\": 1", "\"fittings\": -1", "fittings: must be at least 0"},
          {"5.2e9", "5.2", "lined[0]: a loss's frequency must be"},
          {"\"frequency\": 5.2e9,", "", "lined[0]: \"frequency\" is missing"},
          {"\"loss_db\": 9",
           R"("loss_db": 9, "construction": "lined")",
           "loss_db: is ignored beside"},
          {"\"format\": 1",
           R"("materials": {"block": {"attenuation_db": 9}})",
           "is missing; for a loss in dB, give the wall or layer \"loss_db\""}})
    {
        WriteTextFiles(
            {{path, std::string(sample).replace(sample.find(right), right.size(), wrong)}});
        std::vector<std::string> remarks;
        const std::string error = ErrorOf([&] { ReadFloorPlan(path, remarks); });
        const std::string said = Join(remarks, "\n") + error;
        NS_TEST_EXPECT_MSG_EQ(Mentions(said, part), true, part << " is not in: " << said);
    }
    UintegerValue usual;
    GlobalValue::GetValueByName("IndoorMaxCorrectionPoints", usual);
    GlobalValue::Bind("IndoorMaxCorrectionPoints", UintegerValue(6));
    const std::string over = ErrorOf(ReadSample);
    GlobalValue::Bind("IndoorMaxCorrectionPoints", usual);
    NS_TEST_EXPECT_MSG_EQ(Mentions(over, "7 points are more than the limit of 6"), true, over);
}

} // namespace
