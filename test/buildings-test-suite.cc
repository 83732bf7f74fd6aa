// SPDX-License-Identifier: GPL-2.0-only

#include "support/indoor-test.h"

#include "ns3/boolean.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/floor-plan-buildings.h"
#include "ns3/floor-plan-file.h"
#include "ns3/floor-plan-generators.h"
#include "ns3/mobility-building-info.h"
#include "ns3/object-factory.h"
#include "ns3/simulator.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/uinteger.h"

#include <algorithm>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-buildings");

Ptr<Building>
MakeBuilding(const Box& box, uint16_t roomsX, uint16_t roomsY, uint16_t floors)
{
    const auto building = CreateObject<Building>();
    building->SetBoundaries(box);
    building->SetNRoomsX(roomsX);
    building->SetNRoomsY(roomsY);
    building->SetNFloors(floors);
    return building;
}

/// What the straight path between two points passes through, as the tracer sees the plan.
std::string
Crossed(const FloorPlan& plan, const Vector& a, const Vector& b)
{
    const auto model =
        CreateObjectWithAttributes<SiteSpecificPropagationLossModel>("MaxReflections",
                                                                     UintegerValue(0),
                                                                     "Diffraction",
                                                                     BooleanValue(false),
                                                                     "Exact",
                                                                     BooleanValue(true));
    model->SetFloorPlan(plan);
    std::string crossed;
    const auto paths = model->GetPaths({{a}, {b}, 2.4e9});
    for (const auto& interaction : paths.at(0).interactions)
    {
        crossed += interaction.kind == IndoorPath::Interaction::WALL_TRANSMISSION ? "W" : "S";
    }
    return crossed;
}

INDOOR_TEST(g_suite, PathsCrossTheWallsAndFloorsThatABuildingCounts)
{
    const auto building = MakeBuilding(Box(-5, 15, 10, 19, 1, 10), 4, 3, 3);
    const FloorPlan plan = FloorPlanFromBuildings();
    const Vector a(-3.1, 11.2, 2.3);
    for (const Vector& b : {Vector(-1, 12, 3), Vector(13, 17.3, 2), Vector(3, 14.1, 8.4)})
    {
        const std::string crossed = Crossed(plan, a, b);
        NS_TEST_EXPECT_MSG_EQ(std::count(crossed.begin(), crossed.end(), 'W'),
                              building->GetRoomX(b) + building->GetRoomY(b) - 2,
                              "walls to " << b);
        NS_TEST_EXPECT_MSG_EQ(std::count(crossed.begin(), crossed.end(), 'S'),
                              building->GetFloor(b) - 1,
                              "floors to " << b);
    }
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, a, {-20, 11, 2}), "W", "to the outside");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, a, {-3, 11, 12}), "SSS", "through the roof");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, BuildingsOfUnequalHeightKeepTheirRoofsAndTheAirBetween)
{
    MakeBuilding(Box(0, 10, 0, 10, 0, 3), 1, 1, 1);
    MakeBuilding(Box(20, 30, 0, 10, 0, 9), 1, 1, 3);
    MakeBuilding(Box(40, 50, 5, 15, 0, 6), 1, 1, 2);
    const FloorPlan plan = FloorPlanFromBuildings();
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {5, 5, 1}, {6, 5, 12}), "S", "the low one");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {25, 5, 1}, {26, 5, 12}), "SSS", "the tall one");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {45, 8, 1}, {46, 8, 12}), "SS", "the middle one");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {15, 1, 1}, {16, 1, 12}), "", "between them");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {5, 7, 1}, {45, 7, 1}), "WWWW", "through all");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {5, 7, 7}, {45, 7, 7}), "WW", "above two");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, BuildingsMayHaveFloorsAtDifferentLevels)
{
    MakeBuilding(Box(0, 10, 0, 10, 0, 4), 1, 1, 1);
    MakeBuilding(Box(20, 30, 0, 10, 0, 6), 2, 1, 2);
    const FloorPlan plan = FloorPlanFromBuildings();
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {5, 5, 1}, {6, 5, 3.9}), "", "within the hall");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {22, 5, 1}, {23, 5, 4}), "S", "upstairs");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {5, 5, 3.5}, {28, 5, 3.5}), "WWW", "across");
    NS_TEST_EXPECT_MSG_EQ(Crossed(plan, {5, 5, 5}, {28, 5, 5}), "WW", "above the hall");
    const BuildingContainer copies = CreateBuildings(plan);
    NS_TEST_ASSERT_MSG_EQ(copies.GetN(), 2, "and back");
    NS_TEST_EXPECT_MSG_EQ(copies.Get(0)->GetBoundaries().zMax, 4, "the hall");
    NS_TEST_EXPECT_MSG_EQ(copies.Get(1)->GetNFloors(), 2, "its neighbour");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ABuildingSurvivesTheRoundTrip)
{
    for (const auto type : {Building::Wood,
                            Building::ConcreteWithWindows,
                            Building::ConcreteWithoutWindows,
                            Building::StoneBlocks})
    {
        const auto original = MakeBuilding(Box(1, 11, -4, 4, 2, 14), 3, 2, 4);
        original->SetExtWallsType(type);
        const BuildingContainer copies = CreateBuildings(FloorPlanFromBuildings(original));
        NS_TEST_ASSERT_MSG_EQ(copies.GetN(), 1, "buildings");
        const auto copy = copies.Get(0);
        const Box box = copy->GetBoundaries();
        NS_TEST_EXPECT_MSG_EQ(Vector(box.xMin, box.yMin, box.zMin), Vector(1, -4, 2), "corner");
        NS_TEST_EXPECT_MSG_EQ(Vector(box.xMax, box.yMax, box.zMax), Vector(11, 4, 14), "corner");
        NS_TEST_EXPECT_MSG_EQ(Vector(copy->GetNRoomsX(), copy->GetNRoomsY(), copy->GetNFloors()),
                              Vector(3, 2, 4),
                              "rooms and floors");
        NS_TEST_EXPECT_MSG_EQ(copy->GetExtWallsType(), type, "external walls");
    }
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, MobilityBuildingInfoFindsNodesInAPlan)
{
    FloorPlan plan = MakeRoomGridPlan(3, 2, {4, 5, 3}, 3);
    plan.storeys[2].outline = {{0, 0}, {4, 0}, {4, 5}, {0, 5}};
    plan.storeys[2].walls.clear();
    const BuildingContainer buildings = CreateBuildings(plan);
    NS_TEST_ASSERT_MSG_EQ(buildings.GetN(), 2, "the penthouse is a box of its own");
    const auto node = CreateObject<ConstantPositionMobilityModel>();
    const auto info = CreateObject<MobilityBuildingInfo>();
    node->AggregateObject(info);
    node->SetPosition({9, 6, 4});
    NS_TEST_ASSERT_MSG_EQ(info->IsIndoor(), true, "upstairs");
    NS_TEST_EXPECT_MSG_EQ(
        Vector(info->GetRoomNumberX(), info->GetRoomNumberY(), info->GetFloorNumber()),
        Vector(3, 2, 2),
        "room and floor");
    node->SetPosition({9, 6, 7});
    NS_TEST_EXPECT_MSG_EQ(info->IsIndoor(), false, "on the terrace");
    node->SetPosition({1, 1, 6});
    NS_TEST_EXPECT_MSG_EQ(info->IsIndoor(), true, "on the penthouse's floor");
    NS_TEST_EXPECT_MSG_EQ(info->GetBuilding(), buildings.Get(1), "on the penthouse's floor");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, UnequalRoomsAreOneRoomToABuilding)
{
    const auto building =
        CreateBuildings(ReadFloorPlan(SourcePath("examples/floors/office.json"))).Get(0);
    NS_TEST_EXPECT_MSG_EQ(building->GetNRoomsX() * building->GetNRoomsY(), 1, "rooms");
    NS_TEST_EXPECT_MSG_EQ(building->GetBoundaries().zMax, 2.7, "height");
    NS_TEST_EXPECT_MSG_EQ(building->GetExtWallsType(), Building::ConcreteWithWindows, "walls");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, GeneratedPlansHaveTheirLayouts)
{
    const FloorPlan office = MakeOfficePlan(5, {4, 5, 3}, 2);
    NS_TEST_EXPECT_MSG_EQ(Crossed(office, {0.5, 6, 1}, {19.5, 6, 1}), "", "along the corridor");
    NS_TEST_EXPECT_MSG_EQ(Crossed(office, {0.5, 9, 1}, {19.5, 9, 1}), "WWWW", "along the offices");
    NS_TEST_EXPECT_MSG_EQ(Crossed(office, {2, 1, 1}, {2, 11, 1}), "WW", "across");

    const auto measure = [](const FloorPlan& plan) {
        const auto building = CreateBuildings(plan).Get(0);
        const Box box = building->GetBoundaries();
        return std::pair(
            Vector(box.xMax, box.yMax, box.zMax),
            Vector(building->GetNRoomsX(), building->GetNRoomsY(), building->GetNFloors()));
    };
    const auto flats = measure(MakeTgaxResidentialPlan());
    NS_TEST_EXPECT_MSG_EQ(flats.first, Vector(100, 20, 15), "residential size");
    NS_TEST_EXPECT_MSG_EQ(flats.second, Vector(10, 2, 5), "flats");
    const auto offices = measure(MakeTgaxEnterprisePlan());
    NS_TEST_EXPECT_MSG_EQ(offices.first, Vector(80, 40, 3), "enterprise size");
    NS_TEST_EXPECT_MSG_EQ(offices.second, Vector(4, 2, 1), "offices");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, MistakesSayWhatToChange)
{
    const auto expect = [this](const auto& call, const std::string& part) {
        const std::string error = ErrorOf(call);
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, part), true, part << " in: " << error);
    };
    const auto convert = [] { FloorPlanFromBuildings(); };
    expect(convert, "create them first");
    const auto building = CreateObject<Building>();
    expect(convert, "Building 0: its rooms along x");
    building->SetBoundaries(Box(0, 5, 0, 5, 0, 3));
    MakeBuilding(Box(4, 9, 0, 5, 0, 3), 1, 1, 1);
    expect(convert, "Building 0 overlaps Building 1");
    expect([] { MakeRoomGridPlan(2, 0); }, "rooms along y must be 1 or more");
    expect([] { MakeRoomGridPlan(1000, 1000); }, "ask for fewer");
    expect([] { MakeOfficePlan(2, {4, 5, 3}, -1); }, "corridor");
    FloorPlan open;
    open.storeys = {{0, 3}};
    expect([&open] { CreateBuildings(open); }, "give it an outline");
    Simulator::Destroy();
}

} // namespace
