// SPDX-License-Identifier: GPL-2.0-only

#include "support/error-capture.h"
#include "support/indoor-test.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/linear-attenuation-propagation-loss-model.h"
#include "ns3/multi-wall-propagation-loss-model.h"
#include "ns3/object-factory.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-baselines");

double
Loss(Ptr<PropagationLossModel> model, const Vector& from, const Vector& to)
{
    const auto a = CreateObject<ConstantPositionMobilityModel>();
    const auto b = CreateObject<ConstantPositionMobilityModel>();
    a->SetPosition(from);
    b->SetPosition(to);
    return -model->CalcRxPower(0, a, b);
}

double
Friis(double distance, double frequency = 5.18e9)
{
    const auto friis = CreateObject<FriisPropagationLossModel>();
    friis->SetFrequency(frequency);
    return Loss(friis, {}, {distance, 0, 0});
}

FloorPlan
PlanOf(const std::vector<FloorPlan::Wall>& walls)
{
    FloorPlan plan;
    for (const auto* name : {"wall", "door", "slab", "tiles"})
    {
        plan.constructions[name] = {{"itu-brick", 0.1}};
    }
    plan.storeys.resize(1);
    plan.storeys[0].height = 3;
    plan.storeys[0].walls = walls;
    return plan;
}

Ptr<MultiWallPropagationLossModel>
MultiWall(const FloorPlan& plan)
{
    const auto model = CreateObject<MultiWallPropagationLossModel>();
    model->SetFloorPlan(plan);
    return model;
}

/// \return the constructions between two points, in alphabetical order
std::string
Between(const FloorPlan& plan, const Vector& a, const Vector& b)
{
    std::vector<std::string> names;
    for (const auto& obstacle : MultiWall(plan)->GetObstacles(a, b))
    {
        names.push_back(obstacle.construction);
    }
    std::sort(names.begin(), names.end());
    std::string text;
    for (const auto& name : names)
    {
        text += (text.empty() ? "" : " ") + name;
    }
    return text;
}

INDOOR_TEST(g_suite, LinearAttenuationAddsToFreeSpace)
{
    const auto model = CreateObject<LinearAttenuationPropagationLossModel>();
    NS_TEST_EXPECT_MSG_EQ_TOL(Loss(model, {}, {12, 16, 0}), Friis(20) + 9, 1e-9, "0.45 dB/m");
    model->SetAttribute("Frequency", DoubleValue(0.9e9));
    model->SetAttribute("Attenuation", DoubleValue(0.6));
    NS_TEST_EXPECT_MSG_EQ_TOL(Loss(model, {}, {0, 0, 0.5}), Friis(0.5, 0.9e9) + 0.3, 1e-9, "near");
    NS_TEST_EXPECT_MSG_EQ(Loss(model, {}, {}), 0, "coincident ends gain nothing");
}

INDOOR_TEST(g_suite, MultiWallAddsEachWall)
{
    const auto model = MultiWall(PlanOf(
        {{{2, -5}, {2, 5}, "wall"}, {{4, 5}, {4, -5}, "door"}, {{12, 5}, {12, -5}, "wall"}}));
    const Vector a(0, 0, 1);
    const Vector b(10, 0, 1);
    NS_TEST_EXPECT_MSG_EQ_TOL(Loss(model, a, b), Friis(10) + 2 * 3.8, 1e-9, "two walls");
    model->SetConstructionLoss("door", 1);
    model->SetAttribute("Exponent", DoubleValue(3));
    NS_TEST_EXPECT_MSG_EQ_TOL(Loss(model, a, b),
                              Friis(1) + 30 + 3.8 + 1,
                              1e-9,
                              "a loss of its own");
    NS_TEST_EXPECT_MSG_EQ(Loss(model, a, a), 0, "coincident ends");
}

INDOOR_TEST(g_suite, PatchesAndHeightsCount)
{
    FloorPlan::Wall wall{{0, 0}, {10, 0}, "wall", 0, 2.5};
    wall.patches = {{1, 1, "door", {}, 2}, {1, 4, FloorPlan::OPENING, 1, 2}};
    const auto at = [&](double x, double z) {
        return Between(PlanOf({wall}), {x, -1, z}, {x, 1, z});
    };
    NS_TEST_EXPECT_MSG_EQ(at(1.5, 1.5), "door", "the first patch wins");
    NS_TEST_EXPECT_MSG_EQ(at(1.5, 2.2), "wall", "the lintel");
    NS_TEST_EXPECT_MSG_EQ(at(3, 1.5), "", "a hole");
    NS_TEST_EXPECT_MSG_EQ(at(3, 0), "wall", "ns-3's default height");
    NS_TEST_EXPECT_MSG_EQ(at(7, 2.7), "", "over the top");
}

INDOOR_TEST(g_suite, JointsNeitherLeakNorCountTwice)
{
    const FloorPlan::Wall east{{0, 0}, {5, 0}, "wall"};
    const FloorPlan::Wall west{{-5, 0}, {-0.0009, 0}, "wall"};
    const FloorPlan::Wall north{{0, 5}, {0, 0}, "wall"};
    const FloorPlan::Wall south{{0, 0}, {0, -5}, "wall"};
    const auto through = [](const std::vector<FloorPlan::Wall>& walls) {
        return Between(PlanOf(walls), {1, 1, 1}, {-1, -1, 1});
    };
    NS_TEST_EXPECT_MSG_EQ(through({east, west}), "wall", "pieces");
    NS_TEST_EXPECT_MSG_EQ(through({east, north}), "wall", "L");
    NS_TEST_EXPECT_MSG_EQ(through({east, west, north}), "wall", "T");
    NS_TEST_EXPECT_MSG_EQ(through({east, west, north, south}), "wall wall", "X");
    NS_TEST_EXPECT_MSG_EQ(through({{{-1, 0}, {1, 0}, "door"}, east, west}), "door", "drawn twice");
}

INDOOR_TEST(g_suite, SlabsAndObjectsCount)
{
    FloorPlan plan = PlanOf({});
    plan.storeys[0].floor = "slab";
    plan.storeys[0].ceiling = "tiles";
    plan.storeys[0].outline = {{0, 0}, {10, 0}, {10, 10}, {0, 10}};
    plan.storeys.push_back(plan.storeys[0]);
    plan.storeys[1].elevation = 3.5;
    plan.storeys[0].objects = {{{{7, 7}, {8, 7}, {8, 8}, {7, 8}}, "door", 0, 2}};
    NS_TEST_EXPECT_MSG_EQ(Between(plan, {1, 1, 0}, {2, 1, 3}), "", "floor to ceiling");
    NS_TEST_EXPECT_MSG_EQ(Between(plan, {1, 1, 0}, {1, 1, 3.5}), "slab", "one storey up");
    NS_TEST_EXPECT_MSG_EQ(Between(plan, {1, 1, 9}, {1, 1, -1}), "slab slab tiles", "right through");
    NS_TEST_EXPECT_MSG_EQ(Between(plan, {11, 1, 9}, {11, 1, -1}), "", "outside");
    NS_TEST_EXPECT_MSG_EQ(Between(plan, {6, 7.5, 1}, {9, 7.5, 1}), "door door", "two sides");
    NS_TEST_EXPECT_MSG_EQ(Between(plan, {6.5, 7.5, 1}, {8, 7.5, 2.5}), "door door", "side and top");
    NS_TEST_EXPECT_MSG_EQ_TOL(Loss(MultiWall(plan), {1, 1, 1}, {1, 1, 5}),
                              Friis(4) + 12.9,
                              1e-9,
                              "");
}

INDOOR_TEST(g_suite, AGridOfRoomsGivesTheManhattanCount)
{
    std::vector<FloorPlan::Wall> walls;
    for (int i = 0; i <= 6; ++i)
    {
        const auto at = static_cast<double>(i);
        walls.push_back({{at, 0}, {at, 6}, "wall"});
        walls.push_back({{6, at}, {0, at}, "wall"});
    }
    const auto model = MultiWall(PlanOf(walls));
    std::mt19937 random(1);
    const auto centre = [&] { return 0.5 + random() % 6; };
    for (int i = 0; i < 200; ++i)
    {
        const Vector a{centre(), centre(), 1};
        const Vector b{centre(), centre(), 2};
        const std::size_t rooms = std::lround(std::abs(a.x - b.x) + std::abs(a.y - b.y));
        NS_TEST_EXPECT_MSG_EQ(model->GetObstacles(a, b).size(), rooms, a << " to " << b);
        NS_TEST_EXPECT_MSG_EQ(Loss(model, a, b), Loss(model, b, a), "reciprocity");
    }
}

INDOOR_TEST(g_suite, MultiWallWorksFromItsTypeIdAndNamesMistakes)
{
    ObjectFactory factory("ns3::MultiWallPropagationLossModel");
    const auto bare = factory.Create<PropagationLossModel>();
    const std::string noPlan = ErrorOf([&] { Loss(bare, {}, {1, 0, 0}); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(noPlan, "FloorPlan"), true, noPlan);

    factory.Set("FloorPlan", StringValue(FindSampleFloorPlan("office.json")));
    const auto office = factory.Create<MultiWallPropagationLossModel>();
    NS_TEST_EXPECT_MSG_EQ_TOL(Loss(office, {2, 5, 1}, {2, 7, 1}), Friis(2) + 3.8, 1e-9, "one wall");
    const std::string misspelt = ErrorOf([&] { office->SetConstructionLoss("partion", 3); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(misspelt, "\"partition\""), true, misspelt);
    NS_TEST_EXPECT_MSG_NE(ErrorOf([&] { office->SetConstructionLoss("door", -3); }), "", "a gain");
}

INDOOR_TEST(g_suite, TheManualsSampleTellsDoorsFromWalls)
{
    // [multi-wall]
    auto model = CreateObject<MultiWallPropagationLossModel>();
    model->SetAttribute("FloorPlan", StringValue(FindSampleFloorPlan("office.json")));
    model->SetAttribute("Frequency", DoubleValue(2.44e9));
    model->SetConstructionLoss("outer", 13);
    model->SetConstructionLoss("door", 3);
    // [end]
    const double loss = Loss(model, {0.5, -1, 1}, {0.5, 7, 1});
    NS_TEST_EXPECT_MSG_EQ_TOL(loss,
                              Friis(8, 2.44e9) + 13 + 3,
                              1e-9,
                              "from outside to the corridor");
}

INDOOR_TEST(g_suite, MisplacedNodesAreReported)
{
    const auto model = CreateObject<MultiWallPropagationLossModel>();
    model->SetFloorPlan(PlanOf({{{0, 0}, {9, 0}, "wall"}, {{0, 6}, {9, 6}, "wall"}}));
    const auto getWarnings = [&](const Vector& to) {
        const ErrorCapture capture;
        Loss(model, {1, 1, 2}, to);
        return capture.GetText();
    };
    NS_TEST_EXPECT_MSG_EQ(getWarnings({5, 3, 1}), "", "well placed");
    NS_TEST_EXPECT_MSG_EQ(CountOf(getWarnings({5, 3, 0}), "is on the floor"), 1, "warned");
    model->SetAttribute("PlacementCheck", StringValue("error"));
    const std::string error = ErrorOf([&] { getWarnings({5, 6, 1}); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "is in a wall"), true, error);
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "MultiWallPropagationLossModel::"), true, error);
    model->SetAttribute("PlacementCheck", StringValue("off"));
    NS_TEST_EXPECT_MSG_EQ(getWarnings({5, 3, 0}), "", "off");
    Simulator::Destroy();
}

} // namespace
} // namespace ns3::indoortest
