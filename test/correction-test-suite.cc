// SPDX-License-Identifier: GPL-2.0-only

// What measurements put into a plan: a survey's correction, and layers given by their loss.

#include "../model/floor-plan/survey-correction.h"
#include "../model/propagation/correction-field.h"
#include "../model/support/text-file.h"
#include "support/indoor-test.h"

#include "ns3/floor-plan-file.h"
#include "ns3/global-value.h"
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
