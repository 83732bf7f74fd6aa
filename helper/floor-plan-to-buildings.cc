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

/// \return whether the upper storey can be the next floor of the lower one's Building
bool
Continues(const FloorPlan::Storey& lower, const FloorPlan::Storey& upper, double pitch)
{
    const Box a = GetBounds(lower);
    const Box b = GetBounds(upper);
    return Near(a.xMin, b.xMin) && Near(a.xMax, b.xMax) && Near(a.yMin, b.yMin) &&
           Near(a.yMax, b.yMax) && Near(b.zMin - a.zMin, pitch) &&
           upper.height < pitch + LENGTH_TOLERANCE &&
           CountRooms(lower, true) == CountRooms(upper, true) &&
           CountRooms(lower, false) == CountRooms(upper, false);
}

} // namespace

BuildingContainer
CreateBuildings(const FloorPlan& plan)
{
    plan.Check();
    std::vector<FloorPlan::Storey> storeys = plan.storeys;
    for (std::size_t i = 0; i < storeys.size(); ++i)
    {
        const Box box = GetBounds(storeys[i]);
        if (Near(box.xMin, box.xMax) || Near(box.yMin, box.yMax))
        {
            throw IndoorChannelError("CreateBuildings: storeys[" + std::to_string(i) +
                                     "] covers no area; give it an outline");
        }
    }
    std::sort(storeys.begin(), storeys.end(), [](const auto& a, const auto& b) {
        return a.elevation < b.elevation;
    });
    BuildingContainer buildings;
    for (auto first = storeys.begin(); first != storeys.end();)
    {
        auto end = first + 1;
        const double pitch =
            end == storeys.end() ? first->height : end->elevation - first->elevation;
        while (end != storeys.end() && Continues(*(end - 1), *end, pitch))
        {
            ++end;
        }
        Box box = GetBounds(*first);
        box.zMax = box.zMin + pitch * (end - first);
        if (end != storeys.end())
        {
            // MobilityBuildingInfo aborts on a point that two Buildings share.
            box.zMax = std::min(box.zMax, end->elevation - 1e-9);
        }
        const auto building = CreateObject<Building>();
        building->SetBoundaries(box);
        building->SetNFloors(end - first);
        building->SetNRoomsX(CountRooms(*first, true));
        building->SetNRoomsY(CountRooms(*first, false));
        building->SetExtWallsType(FindExternalWallType(plan, *first));
        buildings.Add(building);
        first = end;
    }
    return buildings;
}

} // namespace ns3
