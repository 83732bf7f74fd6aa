// SPDX-License-Identifier: GPL-2.0-only

// Specular paths, against theory and against an exhaustive image method.

#include "../model/raytracing/em/layer-stack.h"
#include "support/channel-rig.h"
#include "support/image-method.h"
#include "support/indoor-test.h"

#include "ns3/cosine-antenna-model.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-tracer");

using Complex = std::complex<double>;

double
RelativeError(Complex actual, Complex expected)
{
    return std::abs(actual - expected) / std::abs(expected);
}

INDOOR_TEST(g_suite, FreeSpaceIsFriis)
{
    const Vector tx(1, 2, 1.5);
    const Vector rx(7.3, -4, 4.1);
    const double distance = CalculateDistance(tx, rx);
    const double cosine = (rx.z - tx.z) / distance;
    const double dipole = 1.6409 * std::pow(std::cos(M_PI / 2 * cosine), 2) / (1 - cosine * cosine);
    for (const auto& model : {MakeExactModel(MakeEmptyPlan(), 3),
                              MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0"}})})
    {
        for (const auto& [pattern, gain] :
             {std::pair(IndoorAntenna::ISOTROPIC, 1.0),
              std::pair(IndoorAntenna::SHORT_DIPOLE, 1.5 * (1 - cosine * cosine)),
              std::pair(IndoorAntenna::DIPOLE, dipole)})
        {
            const auto h = model->GetChannel(Between(tx, rx, pattern));
            NS_TEST_EXPECT_MSG_LT(RelativeError(h, gain * Friis(distance)), 1e-4, pattern);
        }
    }
}

INDOOR_TEST(g_suite, AntennaModelsShapeBothEnds)
{
    const auto sector = CreateObject<CosineAntennaModel>();
    const auto model = MakeExactModel(MakeEmptyPlan(), 0);
    IndoorLink link = Between({0, 0, 1}, {5, 3, 1});
    link.tx.antenna = IndoorAntenna(sector);
    const double expected = sector->GetGainDb(Angles(std::atan2(3, 5), M_PI / 2)) +
                            IndoorGainToDb(std::norm(Friis(std::hypot(5, 3))));
    for (const auto& way : {link, Reversed(link)})
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(std::norm(model->GetChannel(way))),
                                  expected,
                                  0.01,
                                  "gain");
    }
}

INDOOR_TEST(g_suite, GroundGivesTheTwoRayLimit)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].floor = "metal";
    auto h = MakeExactModel(plan, 1)->GetChannel(Between({0, 0, 2}, {10, 0, 1}));
    NS_TEST_EXPECT_MSG_LT(RelativeError(h, Friis(std::hypot(10, 1)) + Friis(std::hypot(10, 3))),
                          1e-3,
                          "on metal a vertical dipole's image adds");

    plan.storeys[0].floor = "concrete";
    IndoorLink far = Between({0, 0, 2}, {5000, 0, 1});
    far.tx.antenna = far.rx.antenna = IndoorAntenna(IndoorAntenna::ISOTROPIC, {0, 1, 0});
    h = MakeExactModel(plan, 1)->GetChannel(far);
    NS_TEST_EXPECT_MSG_EQ_TOL(std::abs(h) * 5000 * 5000, 2.0 * 1.0, 0.02, "far away, h1 h2 / d^2");
}

INDOOR_TEST(g_suite, LosslessStacksConserveEnergy)
{
    Dice dice;
    for (int trial = 0; trial < 200; ++trial)
    {
        std::vector<tracer::Layer> layers(1 + trial % 4);
        for (auto& layer : layers)
        {
            layer = {dice(1, 9), dice(0.001, 0.3), false};
        }
        layers.back().conductor = trial % 7 == 0;
        const double cosine = trial < 8 ? trial % 2 : dice(0, 1);
        for (const auto polarisation : {tracer::Polarisation::S, tracer::Polarisation::P})
        {
            const auto [r, t] = tracer::SolveStack(layers, WAVENUMBER, cosine, polarisation);
            NS_TEST_ASSERT_MSG_EQ_TOL(std::norm(r) + std::norm(t), 1, 1e-7, "trial " << trial);
        }
    }
}

INDOOR_TEST(g_suite, AnEmptyBoxHasTheLatticesPaths)
{
    // The second link is as symmetric as can be, so that its rays run into edges and corners.
    const auto model = MakeExactModel(MakeRoom(8, 6, "concrete"), 3);
    for (const auto& link :
         {Between({1.1, 2.3, 0.7}, {6.2, 4.9, 1.9}), Between({2, 1.5, 0.75}, {6, 4.5, 2.25})})
    {
        std::array<int, 4> counts{};
        for (const auto& path : model->GetPaths(link))
        {
            ++counts.at(path.interactions.size());
        }
        NS_TEST_EXPECT_MSG_EQ((counts == std::array{1, 6, 18, 38}),
                              true,
                              counts[1] << ", " << counts[2] << ", " << counts[3]);
    }
}

INDOOR_TEST(g_suite, ModelsAreSubsets)
{
    FloorPlan plan = MakeRoom(8, 6, "concrete");
    const auto count = [&](const std::string& name, const Vector& rx) {
        return MakeExactModel(plan, 2, {{"Model", name}})->GetPaths(Between({1, 2, 2}, rx)).size();
    };
    // The plan view has 1 + 4 + 8 images.
    NS_TEST_EXPECT_MSG_EQ(count("2d", {6, 3, 1}), 13, "no slab");
    NS_TEST_EXPECT_MSG_EQ(count("2d-floor", {6, 3, 1}), 14, "the floor ray");
    NS_TEST_EXPECT_MSG_EQ(count("2.5d", {6, 3, 1}), 15, "and the ceiling ray");
    NS_TEST_EXPECT_MSG_EQ(count("2d-floor", {9, 3, 1}), count("2d", {9, 3, 1}), "out of sight");
}

INDOOR_TEST(g_suite, MoreReflectionsOrALowerFloorKeepEveryPath)
{
    const FloorPlan office = ReadOffice();
    const auto link = Between({12.3, 7.1, 2.4}, {18.9, 3.2, 1.2});
    const auto countMissing = [](const auto& few, const auto& many, double floor) {
        return std::count_if(few.begin(), few.end(), [&](const IndoorPath& path) {
            return std::norm(path.amplitude) >= floor &&
                   std::none_of(many.begin(), many.end(), [&](const IndoorPath& other) {
                       return other.delay == path.delay && other.amplitude == path.amplitude;
                   });
        });
    };
    auto fewer = MakeExactModel(office, 0)->GetPaths(link);
    for (int limit = 1; limit <= 3; ++limit)
    {
        const auto more = MakeExactModel(office, limit)->GetPaths(link);
        NS_TEST_EXPECT_MSG_GT(more.size(), fewer.size(), "limit " << limit);
        NS_TEST_EXPECT_MSG_EQ(countMissing(fewer, more, 0), 0, "limit " << limit);
        fewer = more;
    }
    const auto pruned = MakeExactModel(office, 3, {{"MinGain", "-95"}})->GetPaths(link);
    NS_TEST_EXPECT_MSG_LT(pruned.size(), fewer.size(), "the floor prunes");
    NS_TEST_EXPECT_MSG_EQ(countMissing(fewer, pruned, std::pow(10, -9.5)),
                          0,
                          "but nothing above it");
}

FloorPlan
DrawPlan(Dice& dice, int storeys, bool bounded)
{
    const std::vector<std::string> constructions{"board", "wood", "concrete", "metal"};
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys.clear();
    for (int level = 0; level < storeys; ++level)
    {
        FloorPlan::Storey storey{3.2 * level, 3, "concrete", level + 1 == storeys ? "wood" : ""};
        if (bounded)
        {
            storey.outline = {{-1, -1}, {11, -1}, {11, 9}, {-1, 9}};
        }
        for (std::size_t i = 0; i < 4; ++i)
        {
            FloorPlan::Wall wall{{dice(0, 4), dice(0, 8)},
                                 {dice(6, 10), dice(0, 8)},
                                 constructions[i]};
            wall.top = i == 3 ? dice(1, 2) : 3;
            wall.patches = {{0.2, 0.7, FloorPlan::OPENING, {}, 0.9}, {1, 0.9, "wood", {}, 0.95}};
            storey.walls.push_back(wall);
        }
        const double x = dice(0, 8);
        const double y = dice(0, 6);
        storey.objects.push_back({{{x, y}, {x + 2, y}, {x + 2, y + 1.5}, {x, y + 1.5}},
                                  bounded ? "metal" : "board",
                                  0.3,
                                  1.7});
        plan.storeys.push_back(storey);
    }
    return plan;
}

INDOOR_TEST(g_suite, RandomPlansAgreeWithTheImageMethod)
{
    Dice dice;
    for (int trial = 0; trial < 12; ++trial)
    {
        const int storeys = 1 + trial % 2;
        const int reflections = 4 - storeys;
        const FloorPlan plan = DrawPlan(dice, storeys, trial % 4 >= 2);
        const auto model = MakeExactModel(plan, reflections);
        for (int i = 0; i < 5; ++i)
        {
            const Vector tx = dice.In(10, 8, 0.1, 2.9);
            const Vector rx = dice.In(14, 12, -0.5, 3.2 * storeys + 0.5); // some are outside
            const Vector txAxis = dice.Axis();
            const Vector rxAxis = dice.Axis();
            const auto expected = SumImages(plan, CARRIER, reflections, tx, txAxis, rx, rxAxis);
            const auto state =
                model->GetState({{tx, IndoorAntenna(IndoorAntenna::SHORT_DIPOLE, txAxis)},
                                 {rx, IndoorAntenna(IndoorAntenna::SHORT_DIPOLE, rxAxis)}});
            NS_TEST_EXPECT_MSG_EQ(state.paths, expected.paths, "plan " << trial << ", link " << i);
            NS_TEST_EXPECT_MSG_LT_OR_EQ(std::abs(state.channel - expected.field),
                                        3e-3 * std::sqrt(state.meanGain),
                                        "plan " << trial << ", link " << i);
        }
    }
}

INDOOR_TEST(g_suite, JointsDoNotLeak)
{
    // Four metal rooms give L, T and X joints. Drawn sloppily, they must still be joined.
    for (const double slack : {0.0, 0.0006})
    {
        FloorPlan plan = MakeRoom(8, 6, "metal");
        auto& walls = plan.storeys[0].walls;
        walls[0].to.x -= slack;
        walls.push_back({{4, slack}, {4, 6 - slack}, "metal"});
        walls.push_back({{slack, 3}, {4 - slack, 3}, "metal"});
        walls.push_back({{8 - slack, 3 + slack}, {4 + slack, 3}, "metal"});
        for (const auto& model :
             {MakeExactModel(plan, 4, {{"Diffraction", "true"}}), MakeModel(plan)})
        {
            for (const Vector& rx : {Vector(6, 4.5, 1.5),
                                     Vector(6, -1.5, 1.5),
                                     Vector(-2, -1.5, 1.5),
                                     Vector(-2, 4.5, 1.5),
                                     Vector(6, 1.5, 1.5),
                                     Vector(2, -1.5, -1.5),
                                     Vector(4.001, 1.5, 1.5)})
            {
                NS_TEST_EXPECT_MSG_EQ(std::abs(model->GetChannel(Between({2, 1.5, 1.5}, rx))),
                                      0,
                                      "to " << rx << " with slack " << slack);
            }
        }
    }
}

INDOOR_TEST(g_suite, ARayThroughAJointCountsOnce)
{
    const std::vector<FloorPlan::Point> tips{{3, 0}, {0, 3}, {-3, 0}, {0, -3}};
    for (std::size_t arms = 2; arms <= 4; ++arms)
    {
        FloorPlan plan = MakeEmptyPlan();
        for (std::size_t i = 0; i < arms; ++i)
        {
            plan.storeys[0].walls.push_back({{0, 0}, tips[i], "board"});
        }
        const auto model = MakeExactModel(plan, 0);
        const auto paths = model->GetPaths(Between({1, 1, 1}, {-1, -1, 1}));
        NS_TEST_ASSERT_MSG_EQ(paths.size(), 1, arms << " arms");
        const auto errorBeside = [&](double shift) {
            return RelativeError(
                paths[0].amplitude,
                model->GetChannel(Between({1, 1, 1}, {-1 + shift, -1 - shift, 1})));
        };
        NS_TEST_EXPECT_MSG_LT(std::min(errorBeside(1e-5), errorBeside(-1e-5)),
                              1e-3,
                              arms << " arms");
    }
}

INDOOR_TEST(g_suite, OverlapsCountOnce)
{
    FloorPlan whole = MakeRoom(8, 6, "board");
    FloorPlan drawnTwice = whole;
    drawnTwice.storeys[0].walls.push_back({{7, 0.0004}, {2, 0.0004}, "metal"});
    const auto link = Between({3, 2, 1}, {5, -2, 2});
    NS_TEST_EXPECT_MSG_LT(RelativeError(MakeExactModel(drawnTwice, 3)->GetChannel(link),
                                        MakeExactModel(whole, 3)->GetChannel(link)),
                          1e-3,
                          "the first wall wins");
}

INDOOR_TEST(g_suite, ClutterCountsWithinTheStoreyAlone)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].clutterLoss = 0.5;
    plan.storeys[0].outline = {{0, -5}, {10, -5}, {10, 5}, {0, 5}};
    const auto model = MakeExactModel(plan, 0);
    const auto getLoss = [&](const Vector& rx) {
        const Vector tx(2, 0, 1);
        return IndoorGainToDb(
            std::norm(Friis(CalculateDistance(tx, rx)) / model->GetChannel(Between(tx, rx))));
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(getLoss({8, 0, 1}), 3, 1e-3, "inside");
    NS_TEST_EXPECT_MSG_EQ_TOL(getLoss({30, 0, 1}), 4, 1e-3, "out through the side");
    NS_TEST_EXPECT_MSG_EQ_TOL(getLoss({5, 0, 5}), 1.25, 1e-3, "out through the top");
}

INDOOR_TEST(g_suite, OddPositionsGiveFiniteValues)
{
    FloorPlan plan = MakeRoom(8, 6, "board");
    plan.storeys[0].walls.push_back({{4, 0}, {4, 3}, "concrete", 0, 1.5});
    const std::vector<Vector> places{{2, 2, 1.5},
                                     {6, 2, 1.5},
                                     {2, 2, 2.5},
                                     {4, 1, 1.5},
                                     {4, 5, 1.5},
                                     {4, 3, 1},
                                     {0, 0, 0},
                                     {2, 1e-9, 3},
                                     {7, 1e-9, 3},
                                     {2, 2, -0.01},
                                     {1e6, 0, 1}};
    for (const auto& model : {MakeExactModel(plan, 2, {{"Diffraction", "true"}}), MakeModel(plan)})
    {
        for (const Vector& tx : places)
        {
            for (const Vector& rx : places)
            {
                const auto state = model->GetState(Between(tx, rx));
                const bool bounded = std::abs(state.channel) <= 1 + 1e-9 && state.meanGain <= 1 &&
                                     state.rmsDelaySpread < 1;
                NS_TEST_EXPECT_MSG_EQ(bounded, true, tx << " to " << rx << ": " << state.channel);
            }
        }
    }
}

INDOOR_TEST(g_suite, PathsTellWhereTheyRun)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].walls = {{{-9, 0}, {9, 0}, "metal"}, {{2.5, 0.5}, {2.5, 5}, "board"}};
    const Vector tx(1, 1, 1);
    const Vector rx(3, 2, 2);
    for (const auto& model : {MakeExactModel(plan, 1), MakeModel(plan, {{"Diffraction", "false"}})})
    {
        const auto paths = model->GetPaths(Between(tx, rx));
        NS_TEST_ASSERT_MSG_EQ(paths.size(), 2, "direct and reflected");
        const auto& bounce = paths[1];
        const double length = CalculateDistance({1, -1, 1}, rx);
        NS_TEST_EXPECT_MSG_EQ_TOL(bounce.delay * 299792458, length, 1e-3, "delay");
        NS_TEST_EXPECT_MSG_LT(
            CalculateDistance(bounce.departure, {2 / length, -3 / length, 1 / length}),
            1e-5,
            "departure");
        NS_TEST_EXPECT_MSG_LT(
            CalculateDistance(bounce.arrival, {-2 / length, -3 / length, -1 / length}),
            1e-5,
            "arrival");
        NS_TEST_ASSERT_MSG_EQ(bounce.interactions.size(), 2, "interactions");
        NS_TEST_EXPECT_MSG_EQ(bounce.interactions[0].kind,
                              IndoorPath::Interaction::WALL_REFLECTION,
                              "first");
        NS_TEST_EXPECT_MSG_LT(
            CalculateDistance(bounce.interactions[0].position, {5.0 / 3, 0, 4.0 / 3}),
            1e-5,
            "first");
        NS_TEST_EXPECT_MSG_EQ(bounce.interactions[1].kind,
                              IndoorPath::Interaction::WALL_TRANSMISSION,
                              "second");
        NS_TEST_EXPECT_MSG_LT(CalculateDistance(bounce.interactions[1].position, {2.5, 1.25, 1.75}),
                              1e-5,
                              "second");
    }
}

INDOOR_TEST(g_suite, HugeTracesAreRefusedOrSampled)
{
    const FloorPlan sealed = MakeRoom(5, 4, "metal");
    const auto link = Between({1, 1, 2}, {3.3, 2.1, 1});
    const auto exact = MakeExactModel(sealed, 100, {{"MaxBeams", "100000"}});
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { exact->GetChannel(link); }), "MaxReflections"),
                          true,
                          "paths");
    const auto deep = MakeExactModel(ReadOffice(), 30);
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { deep->GetChannel(link); }), "MaxBeams"),
                          true,
                          "beams");
    const auto narrow = MakeModel(ReadOffice(), {{"MaxBeams", "100"}});
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { narrow->GetChannel(link); }), "MaxBeams"),
                          true,
                          "stored beams");

    // With no loss anywhere, the local mean is the sum of 1 / d^2 over the lattice of images.
    double expected = 0;
    const auto image = [](int n, double size, double at) {
        return n * size + (n % 2 == 0 ? at : size - at);
    };
    for (int i = -100; i <= 100; ++i)
    {
        for (int j = std::abs(i) - 100; j <= 100 - std::abs(i); ++j)
        {
            expected += std::norm(
                Friis(CalculateDistance({image(i, 5, 1), image(j, 4, 1), 2}, link.rx.position)));
        }
    }
    const auto sampled = MakeModel(sealed,
                                   {{"MaxReflections", "100"},
                                    {"Model", "2d"},
                                    {"Diffraction", "false"},
                                    {"ScatteringFactor", "0"}});
    NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(sampled->GetState(link).meanGain),
                              IndoorGainToDb(expected),
                              0.3,
                              "sampling keeps the power");
}

INDOOR_TEST(g_suite, AGridOfCrossingWallsIsRefused)
{
    FloorPlan plan = MakeEmptyPlan();
    for (int i = 0; i < 1000; ++i)
    {
        plan.storeys[0].walls.push_back({{0, 1.0 * i}, {999, 1.0 * i}, "board"});
        plan.storeys[0].walls.push_back({{1.0 * i, 0}, {1.0 * i, 999}, "board"});
    }
    const std::string error = ErrorOf([&] {
        MakeModel(plan)->GetChannel(Between({0.5, 0.5, 2}, {2.5, 0.5, 1}));
    });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "400000 cells") && Mentions(error, "MaxBeams"),
                          true,
                          error);
}

INDOOR_TEST(g_suite, TheGroundReflectsOutsideAnOutline)
{
    const auto getFarField = [](const FloorPlan& plan, bool exact) {
        IndoorLink far = Between({0, -10, 2}, {2000, -10, 1});
        far.tx.antenna = far.rx.antenna = IndoorAntenna(IndoorAntenna::ISOTROPIC, {0, 1, 0});
        const auto model = MakeExactModel(plan, 1, {{"Exact", exact ? "true" : "false"}});
        return std::abs(model->GetChannel(far));
    };
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].outline = {{0, 0}, {8, 0}, {8, 6}, {0, 6}};
    NS_TEST_EXPECT_MSG_EQ_TOL(getFarField(plan, true) / std::abs(Friis(2000)), 1, 1e-3, "no floor");
    plan.storeys[0].floor = "wood";
    FloorPlan cellared = plan;
    cellared.storeys.insert(cellared.storeys.begin(), plan.storeys[0])->elevation = -3.2;
    for (const bool exact : {true, false})
    {
        for (const FloorPlan& each : {plan, cellared})
        {
            NS_TEST_EXPECT_MSG_EQ_TOL(getFarField(each, exact) * 2000 * 2000,
                                      2.0 * 1.0,
                                      0.04,
                                      "h1 h2 / d^2, exact " << exact << ", storeys "
                                                            << each.storeys.size());
        }
    }
}

INDOOR_TEST(g_suite, TheGroundReflectsAsFresnelSaysAtASteepAngle)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].outline = {{0, 0}, {8, 0}, {8, 6}, {0, 6}};
    plan.storeys[0].floor = "wood";
    IndoorLink link = Between({0, -10, 2}, {1, -10, 1});
    link.tx.antenna = link.rx.antenna = IndoorAntenna(IndoorAntenna::ISOTROPIC, {0, 1, 0});
    // Medium dry ground of ITU-R P.2040, and Snell's law.
    const double ghz = CARRIER / 1e9;
    const Complex n =
        std::sqrt(Complex(15 * std::pow(ghz, -0.1), -17.98 * 0.035 * std::pow(ghz, 0.63)));
    const double incidence = std::atan2(1, 3);
    const Complex refraction = std::asin(std::sin(incidence) / n);
    const Complex gamma = -std::sin(incidence - refraction) / std::sin(incidence + refraction);
    const Complex reflected = MakeExactModel(plan, 1)->GetChannel(link) - Friis(std::hypot(1, 1));
    NS_TEST_EXPECT_MSG_LT(RelativeError(reflected, gamma * Friis(std::hypot(1, 3))), 2e-3, gamma);
}

INDOOR_TEST(g_suite, ALayeredCeilingIsTheMirrorImageOfTheReversedFloor)
{
    FloorPlan below = MakeEmptyPlan();
    below.constructions["lined"] = {{"tarng-concrete", 0.05}, {"metal", 0}};
    FloorPlan above = below;
    above.constructions["lined"] = {{"metal", 0}, {"tarng-concrete", 0.05}};
    below.storeys[0].floor = above.storeys[0].ceiling = "lined";
    const auto floor = MakeExactModel(below, 1)->GetChannel(Between({0, 0, 2}, {4, 0, 0.5}));
    const auto ceiling = MakeExactModel(above, 1)->GetChannel(Between({0, 0, 1}, {4, 0, 2.5}));
    NS_TEST_EXPECT_MSG_LT(RelativeError(ceiling, floor), 1e-3, "layers are listed downwards");
}

INDOOR_TEST(g_suite, TheDefaultGainFloorFollowsTheFrequency)
{
    // Friis gives -108 dB at 100 m and 60 GHz, and the wall takes over 22 dB more.
    FloorPlan plan = MakeEmptyPlan();
    plan.constructions["thin"] = {{"itu-concrete", 0.04}};
    plan.storeys[0].walls = {{{50, -99}, {50, 99}, "thin"}};
    IndoorLink link = Between({0, 0, 2}, {100, 0, 1});
    link.frequency = 60e9;
    const auto getGain = [&](const AttributeTexts& attributes) {
        return IndoorGainToDb(MakeExactModel(plan, 0, attributes)->GetState(link).meanGain);
    };
    const double expected = getGain({});
    NS_TEST_ASSERT_MSG_LT(expected, -130, "below the floor of the lower bands");
    NS_TEST_EXPECT_MSG_EQ_TOL(getGain({{"Exact", "false"}}), expected, 0.1, "by default");
    NS_TEST_EXPECT_MSG_EQ(getGain({{"Exact", "false"}, {"MinGain", "-130"}}), -300, "as set");
}

INDOOR_TEST(g_suite, SlabsPutOutOfReachOnlyWhatIsBelowTheFloor)
{
    FloorPlan plan = MakeEmptyPlan();
    plan.constructions["slab"] = {{"itu-concrete", 0.2}};
    plan.storeys.clear();
    for (int level = 0; level < 9; ++level)
    {
        plan.storeys.push_back({3.2 * level, 3, "slab", "", {{0, 0}, {9, 0}, {9, 9}, {0, 9}}});
    }
    const auto exact = MakeExactModel(plan, 0);
    const auto model = MakeExactModel(plan, 0, {{"Exact", "false"}});
    for (const auto& storey : plan.storeys)
    {
        const auto link = Between({1, 1, 1}, {8, 7, storey.elevation + 2});
        const double expected = IndoorGainToDb(exact->GetState(link).meanGain);
        NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(model->GetState(link).meanGain),
                                  (expected < -130 ? -300 : expected),
                                  0.1,
                                  storey.elevation);
    }
}

} // namespace
} // namespace ns3::indoortest
