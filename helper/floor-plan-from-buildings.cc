// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-buildings.h"
#include "internal/room-grid.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace ns3
{

using namespace indoorchannel;

namespace
{

std::string
NameOf(const Building& building)
{
    return "Building " + std::to_string(building.GetId());
}

RoomGrid
GridOf(const Building& building)
{
    const Box box = building.GetBoundaries();
    RoomGrid grid{Divide(box.xMin, box.xMax, building.GetNRoomsX()),
                  Divide(box.yMin, box.yMax, building.GetNRoomsY()),
                  Divide(box.zMin, box.zMax, building.GetNFloors())};
    const auto type = building.GetExtWallsType();
    grid.windows = type == Building::ConcreteWithWindows;
    if (type == Building::Wood || type == Building::StoneBlocks)
    {
        grid.external = type == Building::Wood ? "external-wood" : "external-stone";
    }
    return grid;
}

void
CheckApart(const Building& first, const Building& second)
{
    const Box a = first.GetBoundaries();
    const Box b = second.GetBoundaries();
    if (std::min({std::min(a.xMax, b.xMax) - std::max(a.xMin, b.xMin),
                  std::min(a.yMax, b.yMax) - std::max(a.yMin, b.yMin),
                  std::min(a.zMax, b.zMax) - std::max(a.zMin, b.zMin)}) > LENGTH_TOLERANCE)
    {
        throw IndoorChannelError(NameOf(first) + " overlaps " + NameOf(second) +
                                 "; change their boundaries, or pass only one of them");
    }
}

/// A storey has one outline, so a further footprint hangs on it by a bridge of no width.
void
AddFootprint(FloorPlan::Polygon& outline, const FloorPlan::Polygon& footprint)
{
    const bool bridged = !outline.empty();
    if (bridged)
    {
        outline.push_back(outline.front());
    }
    outline.insert(outline.end(), footprint.begin(), footprint.end());
    if (bridged)
    {
        outline.push_back(footprint.front());
    }
}

/// Adds a building whose floors lie at the lowest levels of those that are there.
void
AddBeside(std::vector<FloorPlan::Storey>& storeys,
          const std::vector<FloorPlan::Storey>& building,
          std::size_t floors)
{
    for (std::size_t i = 0; i < floors; ++i)
    {
        auto& walls = storeys[i].walls;
        walls.insert(walls.end(), building[i].walls.begin(), building[i].walls.end());
        AddFootprint(storeys[i].outline, building[i].outline);
        storeys[i].name = "floor " + std::to_string(i + 1);
    }
    if (floors < storeys.size())
    {
        // The lower storey's outline holds this building's roof too.
        storeys[floors - 1].ceiling = "slab";
        storeys[floors].floor.clear();
    }
}

/// Adds a building to a storey as tall as all of them, its upper slabs as objects.
void
AddWithin(FloorPlan::Storey& all, const std::vector<FloorPlan::Storey>& building)
{
    if (Near(building[0].elevation, all.elevation))
    {
        AddFootprint(all.outline, building[0].outline);
    }
    for (const auto& storey : building)
    {
        const double base = storey.elevation - all.elevation;
        const double top = base + storey.height;
        for (FloorPlan::Wall wall : storey.walls)
        {
            wall.bottom = base;
            wall.top = top;
            for (auto& patch : wall.patches)
            {
                patch.bottom = base + patch.bottom.value_or(0);
                patch.top = base + patch.top.value_or(storey.height);
            }
            all.walls.push_back(wall);
        }
        all.objects.push_back({storey.outline, "half-slab", top, top + SLAB_THICKNESS});
        all.height = std::max(all.height, top + SLAB_THICKNESS);
    }
}

} // namespace

FloorPlan
FloorPlanFromBuildings(const BuildingContainer& buildings)
{
    if (buildings.GetN() == 0)
    {
        throw IndoorChannelError("FloorPlanFromBuildings: there is no Building; create them first");
    }
    std::vector<RoomGrid> grids;
    std::vector<std::vector<FloorPlan::Storey>> storeys;
    uint32_t tallest = 0;
    for (uint32_t i = 0; i < buildings.GetN(); ++i)
    {
        grids.push_back(GridOf(*buildings.Get(i)));
        storeys.push_back(MakeStoreys(grids[i], NameOf(*buildings.Get(i))));
        tallest = grids[i].zs.size() > grids[tallest].zs.size() ? i : tallest;
        for (uint32_t j = 0; j < i; ++j)
        {
            CheckApart(*buildings.Get(j), *buildings.Get(i));
        }
    }
    const std::vector<double> levels = grids[tallest].zs;
    FloorPlan plan = MakeEmptyPlan("ns-3 buildings");
    if (std::all_of(grids.begin(), grids.end(), [&levels](const RoomGrid& grid) {
            return std::equal(grid.zs.begin(), grid.zs.end(), levels.begin(), Near);
        }))
    {
        plan.storeys = storeys[tallest];
        for (uint32_t i = 0; i < grids.size(); ++i)
        {
            if (i != tallest)
            {
                grids[i].zs = levels;
                const auto name = NameOf(*buildings.Get(i));
                AddBeside(plan.storeys, MakeStoreys(grids[i], name), storeys[i].size());
            }
        }
        return plan;
    }
    std::clog << "FloorPlanFromBuildings: warning: the buildings' floors lie at different levels, "
                 "so all but the lowest attenuate without reflecting; to trace one building "
                 "fully, pass it alone\n";
    plan.constructions["half-slab"] = {{"itu-concrete", SLAB_THICKNESS / 2}};
    FloorPlan::Storey all{levels[0], 0, "slab"};
    for (const auto& grid : grids)
    {
        all.elevation = std::min(all.elevation, grid.zs[0]);
    }
    for (const auto& building : storeys)
    {
        AddWithin(all, building);
    }
    plan.storeys = {all};
    return plan;
}

} // namespace ns3
