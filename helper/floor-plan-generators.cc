// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-generators.h"

#include "internal/room-grid.h"

#include "ns3/indoor-channel-error.h"

#include <cmath>

namespace ns3
{

using namespace indoorchannel;

namespace
{

constexpr double LIGHT_CLUTTER = 0.3;
constexpr double HEAVY_CLUTTER = 0.7;

RoomGrid
EqualRooms(uint32_t roomsX, uint32_t roomsY, const Vector& room, uint32_t storeys)
{
    return {Divide(0, roomsX * room.x, roomsX),
            Divide(0, roomsY * room.y, roomsY),
            Divide(0, storeys * room.z, storeys)};
}

FloorPlan
MakePlan(const std::string& name, const RoomGrid& grid)
{
    FloorPlan plan = MakeEmptyPlan(name);
    plan.storeys = MakeStoreys(grid, name);
    return plan;
}

} // namespace

FloorPlan
MakeRoomGridPlan(uint32_t roomsX, uint32_t roomsY, const Vector& room, uint32_t storeys)
{
    return MakePlan("Room grid", EqualRooms(roomsX, roomsY, room, storeys));
}

FloorPlan
MakeOfficePlan(uint32_t roomsPerSide, const Vector& room, double corridorWidth, uint32_t storeys)
{
    if (!std::isfinite(corridorWidth) || corridorWidth < 0.5)
    {
        throw IndoorChannelError("Office: the corridor must be 0.5 m wide or more");
    }
    RoomGrid grid = EqualRooms(roomsPerSide, 1, room, storeys);
    grid.ys = {0, room.y, room.y + corridorWidth, 2 * room.y + corridorWidth};
    grid.doors = RoomGrid::CORRIDOR_DOORS;
    FloorPlan plan = MakePlan("Office", grid);
    for (auto& storey : plan.storeys)
    {
        storey.zones = {
            {Rectangle(0, grid.xs.back(), grid.ys[1], grid.ys[2]), LIGHT_CLUTTER, "corridor"}};
    }
    return plan;
}

FloorPlan
MakeTgaxResidentialPlan(uint32_t flatsPerRow, uint32_t storeys)
{
    RoomGrid grid = EqualRooms(flatsPerRow, 2, Vector(10, 10, 3), storeys);
    grid.doors = RoomGrid::NO_DOORS;
    FloorPlan plan = MakePlan("802.11ax residential scenario", grid);
    plan.constructions["partition"] = {{"itu-brick", 0.12}};
    return plan;
}

FloorPlan
MakeTgaxEnterprisePlan()
{
    FloorPlan plan = MakePlan("802.11ax enterprise scenario", EqualRooms(4, 2, {20, 20, 3}, 1));
    plan.constructions["partition"] = {{"itu-concrete", 0.1}};
    plan.storeys[0].zones = {{plan.storeys[0].outline, HEAVY_CLUTTER, "cubicles"}};
    return plan;
}

} // namespace ns3
