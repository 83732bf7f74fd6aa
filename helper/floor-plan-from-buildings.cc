// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-buildings.h"
#include "internal/room-grid.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>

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
    if (SharesGround(a, b) &&
        std::min(a.zMax, b.zMax) - std::max(a.zMin, b.zMin) > LENGTH_TOLERANCE)
    {
        throw IndoorChannelError(NameOf(first) + " overlaps " + NameOf(second) +
                                 "; change their boundaries, or pass only one of them");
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
    FloorPlan plan = MakeEmptyPlan("ns-3 buildings");
    for (uint32_t i = 0; i < buildings.GetN(); ++i)
    {
        const Building& building = *buildings.Get(i);
        const auto storeys = MakeStoreys(GridOf(building), NameOf(building));
        plan.storeys.insert(plan.storeys.end(), storeys.begin(), storeys.end());
        for (uint32_t j = 0; j < i; ++j)
        {
            CheckApart(*buildings.Get(j), building);
        }
    }
    return plan;
}

} // namespace ns3
