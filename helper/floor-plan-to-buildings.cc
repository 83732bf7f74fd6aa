// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-buildings.h"
#include "internal/floor-area.h"
#include "internal/room-grid.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>

namespace ns3
{

using namespace indoorchannel;

namespace
{

/// \return the number of equal rooms that walls divide a storey into along x, or along y
uint16_t
CountRooms(const FloorPlan::Storey& storey, bool alongX)
{
    const auto turn = [alongX](double x, double y) {
        return alongX ? FloorPlan::Point{x, y} : FloorPlan::Point{y, x};
    };
    const Box box = GetBounds(storey);
    const auto low = turn(box.xMin, box.yMin);
    const auto high = turn(box.xMax, box.yMax);
    std::map<int64_t, double>
        lengths; // of the walls across, by position in steps of LENGTH_TOLERANCE
    for (const auto& wall : storey.walls)
    {
        const auto from = turn(wall.from.x, wall.from.y);
        const auto to = turn(wall.to.x, wall.to.y);
        if (Near(from.x, to.x) && from.x > low.x + LENGTH_TOLERANCE &&
            from.x < high.x - LENGTH_TOLERANCE)
        {
            lengths[std::llround((from.x - low.x) / LENGTH_TOLERANCE)] += std::abs(to.y - from.y);
        }
    }
    const double size = (high.x - low.x) / (lengths.size() + 1.0);
    uint16_t rooms = 1;
    for (const auto& [position, length] : lengths)
    {
        if (!Near(position * LENGTH_TOLERANCE, size * rooms++) || length < (high.y - low.y) / 2)
        {
            return 1;
        }
    }
    return rooms;
}

/// \return the type nearest to the thickest layer of the wall that reaches furthest out
Building::ExtWallsType_t
FindExternalWallType(const FloorPlan& plan, const FloorPlan::Storey& storey)
{
    const auto wall = std::min_element(
        storey.walls.begin(),
        storey.walls.end(),
        [](const auto& a, const auto& b) { return a.from.y + a.to.y < b.from.y + b.to.y; });
    if (wall == storey.walls.end())
    {
        return Building::ConcreteWithWindows;
    }
    FloorPlan::Layer main;
    for (const auto& layer : plan.constructions.at(wall->construction))
    {
        if (layer.material != "air" && layer.thickness >= main.thickness)
        {
            main = layer;
        }
    }
    const auto is = [&main](const char* word) {
        return main.material.find(word) != std::string::npos;
    };
    if (is("wood") || is("board"))
    {
        return Building::Wood;
    }
    if (is("brick") || is("stone") || is("marble"))
    {
        return Building::StoneBlocks;
    }
    return wall->patches.empty() && !is("glass") ? Building::ConcreteWithoutWindows
                                                 : Building::ConcreteWithWindows;
}

/// The storeys of one Building, lowest first.
using Stack = std::vector<const FloorPlan::Storey*>;

/// \return whether the storey can be the next floor of that Building
bool
Continues(const Stack& stack, const FloorPlan::Storey& upper)
{
    const FloorPlan::Storey& lower = *stack.back();
    const Box a = GetBounds(lower);
    const Box b = GetBounds(upper);
    const double pitch = b.zMin - a.zMin;
    const bool even = stack.size() == 1 || Near(pitch, stack[1]->elevation - stack[0]->elevation);
    return even && upper.height < pitch + LENGTH_TOLERANCE && Near(a.xMin, b.xMin) &&
           Near(a.xMax, b.xMax) && Near(a.yMin, b.yMin) && Near(a.yMax, b.yMax) &&
           CountRooms(lower, true) == CountRooms(upper, true) &&
           CountRooms(lower, false) == CountRooms(upper, false);
}

std::vector<Stack>
FindStacks(const FloorPlan& plan)
{
    Stack storeys;
    for (const auto& storey : plan.storeys)
    {
        const Box box = GetBounds(storey);
        if (Near(box.xMin, box.xMax) || Near(box.yMin, box.yMax))
        {
            throw IndoorChannelError("CreateBuildings: storeys[" + std::to_string(storeys.size()) +
                                     "] covers no area; give it an outline");
        }
        storeys.push_back(&storey);
    }
    std::stable_sort(storeys.begin(), storeys.end(), [](const auto* a, const auto* b) {
        return a->elevation < b->elevation;
    });
    std::vector<Stack> stacks;
    for (const auto* storey : storeys)
    {
        const auto below = std::find_if(stacks.rbegin(), stacks.rend(), [&](const Stack& stack) {
            return SharesGround(GetBounds(*stack.back()), GetBounds(*storey));
        });
        if (below != stacks.rend() && Continues(*below, *storey))
        {
            below->push_back(storey);
        }
        else
        {
            stacks.push_back({storey});
        }
    }
    return stacks;
}

/// \return a box of equal floors, which ends just short of any Building above it
Box
GetBoundaries(const Stack& stack, const std::vector<Stack>& all)
{
    Box box = GetBounds(*stack[0]);
    if (stack.size() > 1)
    {
        box.zMax = box.zMin + (stack[1]->elevation - box.zMin) * stack.size();
    }
    for (const Stack& other : all)
    {
        const Box above = GetBounds(*other[0]);
        if (above.zMin > stack.back()->elevation && SharesGround(box, above))
        {
            // MobilityBuildingInfo aborts on a point that two Buildings share.
            box.zMax = std::min(box.zMax, above.zMin - 1e-9);
        }
    }
    return box;
}

} // namespace

BuildingContainer
CreateBuildings(const FloorPlan& plan)
{
    plan.Check();
    const std::vector<Stack> stacks = FindStacks(plan);
    BuildingContainer buildings;
    for (const Stack& stack : stacks)
    {
        const auto building = CreateObject<Building>();
        building->SetBoundaries(GetBoundaries(stack, stacks));
        building->SetNFloors(stack.size());
        building->SetNRoomsX(CountRooms(*stack[0], true));
        building->SetNRoomsY(CountRooms(*stack[0], false));
        building->SetExtWallsType(FindExternalWallType(plan, *stack[0]));
        buildings.Add(building);
    }
    return buildings;
}

} // namespace ns3
