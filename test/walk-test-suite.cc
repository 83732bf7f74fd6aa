// SPDX-License-Identifier: GPL-2.0-only

#include "support/indoor-test.h"
#include "support/throwing-event.h"

#include "ns3/box.h"
#include "ns3/double.h"
#include "ns3/floor-plan-file.h"
#include "ns3/floor-plan-generators.h"
#include "ns3/floor-plan-position-allocator.h"
#include "ns3/integer.h"
#include "ns3/mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <set>
#include <tuple>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-walk");

using Complex = std::complex<double>;

Ptr<FloorPlanPositionAllocator>
MakeAllocator(const FloorPlan& plan)
{
    const auto allocator = CreateObject<FloorPlanPositionAllocator>();
    allocator->SetFloorPlan(plan);
    allocator->AssignStreams(1);
    return allocator;
}

Ptr<MobilityModel>
MakeWalker(Ptr<FloorPlanPositionAllocator> allocator, const Vector& start)
{
    ObjectFactory factory("ns3::FloorPlanWalkMobilityModel");
    factory.Set("PositionAllocator", PointerValue(allocator));
    const auto walker = factory.Create<MobilityModel>();
    walker->AssignStreams(2);
    walker->SetPosition(start);
    return walker;
}

void
Record(std::vector<Vector>* corners, Ptr<const MobilityModel> walker)
{
    corners->push_back(walker->GetPosition());
}

/// \return where a walker changes course
std::vector<Vector>
Walk(const FloorPlan& plan, const Vector& start, double seconds)
{
    std::vector<Vector> corners{start};
    const auto walker = MakeWalker(MakeAllocator(plan), start);
    walker->TraceConnectWithoutContext("CourseChange", MakeBoundCallback(&Record, &corners));
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    Simulator::Destroy();
    return corners;
}

/// \return how far along the wall the step crosses it, if it does
std::optional<double>
FindCrossing(const FloorPlan::Wall& wall, const Vector& a, const Vector& b)
{
    const Complex from(wall.from.x, wall.from.y);
    const Complex along = Complex(wall.to.x, wall.to.y) - from;
    const Complex p = (Complex(a.x, a.y) - from) / along;
    const Complex q = (Complex(b.x, b.y) - from) / along;
    if ((p.imag() > 0) == (q.imag() > 0))
    {
        return std::nullopt;
    }
    const double share = (p + (q - p) * p.imag() / (p.imag() - q.imag())).real();
    return share >= 0 && share <= 1 ? std::optional(share * std::abs(along)) : std::nullopt;
}

/// \return how often the track passes each construction, an object's sides included
std::map<std::string, int>
CountCrossings(const FloorPlan::Storey& storey, const std::vector<Vector>& track)
{
    std::vector<FloorPlan::Wall> walls = storey.walls;
    for (const auto& object : storey.objects)
    {
        const auto& corners = object.outline;
        for (std::size_t i = 0; i < corners.size(); ++i)
        {
            walls.push_back({corners[i], corners[(i + 1) % corners.size()], object.construction});
        }
    }
    std::map<std::string, int> counts;
    for (std::size_t i = 1; i < track.size(); ++i)
    {
        for (const auto& wall : walls)
        {
            if (const auto at = FindCrossing(wall, track[i - 1], track[i]))
            {
                std::string construction = wall.construction;
                for (const auto& patch : wall.patches)
                {
                    if (*at > patch.start && *at < patch.start + patch.width)
                    {
                        construction = patch.construction;
                    }
                }
                ++counts[construction];
            }
        }
    }
    return counts;
}

INDOOR_TEST(g_suite, PositionsAreUniformOverTheStoreys)
{
    FloorPlan plan;
    plan.storeys = {{0, 3, "", "", {{0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 20}, {0, 20}}},
                    {4, 3, "", "", {{0, 0}, {10, 0}, {10, 10}, {0, 10}}}};
    const auto allocator = MakeAllocator(plan);
    std::map<std::tuple<bool, bool, double>, int> squares;
    for (int i = 0; i < 4000; ++i)
    {
        const Vector p = allocator->GetNext();
        NS_TEST_ASSERT_MSG_EQ(Box(0, 20, 0, 20, 0, 7).IsInside(p), true, p);
        ++squares[{p.x > 10, p.y > 10, p.z}];
    }
    NS_TEST_ASSERT_MSG_EQ(squares.size(), 4, "three squares below and one above");
    for (const auto& [square, count] : squares)
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(count, 1000, 150, "unequal margins, and four deviations");
    }
    allocator->SetAttribute("Storey", IntegerValue(1));
    allocator->SetAttribute("Height", DoubleValue(2));
    NS_TEST_EXPECT_MSG_EQ(allocator->GetNext().z, 6, "height");
}

INDOOR_TEST(g_suite, WithoutAnOutlinePositionsStayBetweenWallsAndOutOfObjects)
{
    FloorPlan plan = MakeRoomGridPlan(1, 1);
    auto& storey = plan.storeys[0];
    storey.outline.clear();
    storey.walls.clear();
    const FloorPlan::Polygon u{{0, 0}, {9, 0}, {9, 9}, {6, 9}, {6, 3}, {3, 3}, {3, 9}, {0, 9}};
    for (std::size_t i = 0; i < u.size(); ++i)
    {
        storey.walls.push_back({u[i], u[(i + 1) % u.size()], "partition"});
    }
    storey.objects = {{{{1, 1}, {2, 1}, {2, 5}, {1, 5}}, "door", 0, 0.8}};
    const auto allocator = MakeAllocator(plan);
    for (int i = 0; i < 2000; ++i)
    {
        const Vector p = allocator->GetNext();
        NS_TEST_ASSERT_MSG_EQ(Box(0.25, 8.75, 0.25, 8.75, 0, 3).IsInside(p), true, p);
        NS_TEST_ASSERT_MSG_EQ(Box(2.85, 6.15, 2.85, 9, 0, 3).IsInside(p), false, p << " in yard");
        NS_TEST_ASSERT_MSG_EQ(Box(0.85, 2.15, 0.85, 5.15, 0, 3).IsInside(p),
                              false,
                              p << " on desk");
    }
}

INDOOR_TEST(g_suite, AWalkInTheOfficePassesOnlyDoorsHoweverThePlanIsTurned)
{
    for (const double angle : {0.0, 0.6})
    {
        const auto turn = [angle](FloorPlan::Point& point) {
            const Complex turned = Complex(point.x, point.y) * std::polar(1.0, angle);
            point = {turned.real(), turned.imag()};
        };
        FloorPlan plan = ReadFloorPlan(SourcePath("examples/floors/office.json"));
        auto& storey = plan.storeys[0];
        std::for_each(storey.outline.begin(), storey.outline.end(), turn);
        for (auto& wall : storey.walls)
        {
            turn(wall.from);
            turn(wall.to);
        }
        for (auto& object : storey.objects)
        {
            std::for_each(object.outline.begin(), object.outline.end(), turn);
        }
        auto crossings = CountCrossings(storey, Walk(plan, MakeAllocator(plan)->GetNext(), 3000));
        NS_TEST_EXPECT_MSG_GT(crossings["door"], 100, "two doors on most walks of some 30 s");
        NS_TEST_EXPECT_MSG_EQ(crossings.size(), 1, "nothing but doors");
    }
}

INDOOR_TEST(g_suite, AWalkReachesEveryRoomWithADoorAndNoOther)
{
    const auto countRooms = [](const FloorPlan& plan, const Vector& start, double size) {
        std::set<std::pair<int, int>> rooms;
        for (const Vector& p : Walk(plan, start, 1000))
        {
            rooms.emplace(std::floor(p.x / size), std::floor(p.y / size));
        }
        return rooms.size();
    };
    const FloorPlan grid = MakeRoomGridPlan(3, 2, {4, 4, 3}, 2);
    NS_TEST_EXPECT_MSG_EQ(countRooms(grid, {1, 1, 4.2}, 4), 6, "all rooms upstairs");
    NS_TEST_EXPECT_MSG_EQ(countRooms(grid, {1, 1, 2.5}, 4), 1, "too tall for the doors");
    const FloorPlan flats = MakeTgaxResidentialPlan(2, 1);
    NS_TEST_EXPECT_MSG_EQ(countRooms(flats, {9.99, 5, 1}, 10), 1, "from just before a wall");
    NS_TEST_EXPECT_MSG_EQ(countRooms(flats, {10.01, 5, 1}, 10), 1, "from just behind it");
}

INDOOR_TEST(g_suite, PositionFollowsVelocityWithoutJumps)
{
    const auto walker = MakeWalker(MakeAllocator(MakeOfficePlan(3)), {1, 1, 1.2});
    walker->SetAttribute("Speed", StringValue("ns3::ConstantRandomVariable[Constant=1.5]"));
    walker->SetAttribute("Pause", StringValue("ns3::ConstantRandomVariable[Constant=0]"));
    double distance = 0;
    for (int i = 0; i < 6000; ++i)
    {
        const Vector before = walker->GetPosition();
        Simulator::Stop(MilliSeconds(10));
        Simulator::Run();
        const double step = CalculateDistance(before, walker->GetPosition());
        NS_TEST_ASSERT_MSG_LT(step, 0.015 + 1e-6, "a jump");
        NS_TEST_ASSERT_MSG_EQ_TOL(walker->GetVelocity().GetLength(), 1.5, 1e-9, "speed");
        distance += step;
    }
    NS_TEST_EXPECT_MSG_EQ_TOL(distance, 90, 0.5, "a minute's walk, less the corners cut");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, MistakesInPlacementSayWhatToChange)
{
    const auto expect = [this](const auto& call, const std::string& part) {
        const std::string error = ErrorOf(call);
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, part), true, part << " in: " << error);
        Simulator::Destroy();
    };
    expect([] { CreateObject<FloorPlanPositionAllocator>()->GetNext(); }, "SetFloorPlan");
    const FloorPlan room = MakeRoomGridPlan(1, 1);
    const auto allocator = MakeAllocator(room);
    allocator->SetAttribute("Height", DoubleValue(4));
    expect([&] { allocator->GetNext(); }, "Height");
    allocator->SetAttribute("Storey", IntegerValue(1));
    expect([&] { allocator->GetNext(); }, "the plan's last is 0");
    [[maybe_unused]] const ExpectThrowingEvent throwing{};
    expect([&] { Walk(room, {-3, 1, 1}, 1); }, "not on the free floor");
    expect([&] { Walk(room, {1, 1, 9}, 1); }, "not on the free floor");
}

} // namespace
