// SPDX-License-Identifier: GPL-2.0-only

#include "room-grid.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr double SLAB_THICKNESS = 0.2;
constexpr double MIN_ROOM_SIZE = 0.5;
constexpr double MAX_ROOMS = 1e5;

constexpr double DOOR_WIDTH = 0.9;
constexpr double DOOR_HEIGHT = 2.1;
constexpr double DOOR_INSET = 0.3; // from the room's corner
constexpr double WINDOW_SHARE = 0.4;

void
CheckDivisions(const std::vector<double>& cuts, const std::string& name, const std::string& what)
{
    if (cuts.size() < 2)
    {
        throw IndoorChannelError(name + ": the number of " + what + " must be 1 or more");
    }
    const double size = cuts[1] - cuts[0];
    if (!std::isfinite(size) || size < MIN_ROOM_SIZE)
    {
        throw IndoorChannelError(name + ": its " + what +
                                 " must measure 0.5 m or more; set a larger size, or fewer");
    }
}

std::vector<FloorPlan::Patch>
MakeDoors(const std::vector<double>& cuts, double height)
{
    std::vector<FloorPlan::Patch> doors;
    for (std::size_t i = 0; i + 1 < cuts.size(); ++i)
    {
        const double room = cuts[i + 1] - cuts[i];
        const double width = std::min(DOOR_WIDTH, 0.8 * room);
        const double start = cuts[i] - cuts[0] + std::min(DOOR_INSET, (room - width) / 2);
        doors.push_back({start, width, "door", std::nullopt, std::min(DOOR_HEIGHT, height)});
    }
    return doors;
}

std::vector<FloorPlan::Patch>
MakeWindows(const std::vector<double>& cuts, double height)
{
    std::vector<FloorPlan::Patch> windows;
    for (std::size_t i = 0; i + 1 < cuts.size(); ++i)
    {
        const double room = cuts[i + 1] - cuts[i];
        const double start = cuts[i] - cuts[0] + room * (1 - WINDOW_SHARE) / 2;
        windows.push_back({start, room * WINDOW_SHARE, "window", height / 3, height * 5 / 6});
    }
    return windows;
}

std::vector<FloorPlan::Wall>
MakeWalls(const RoomGrid& grid, double height)
{
    std::vector<FloorPlan::Wall> walls;
    const auto add = [&](FloorPlan::Point from, FloorPlan::Point to, bool external) {
        const auto& cuts = from.y == to.y ? grid.xs : grid.ys;
        FloorPlan::Wall wall{from, to, external ? grid.external : "partition"};
        if (external && grid.windows)
        {
            wall.patches = MakeWindows(cuts, height);
        }
        else if (!external && (grid.doors == RoomGrid::ALL_DOORS ||
                               (grid.doors == RoomGrid::CORRIDOR_DOORS && from.y == to.y)))
        {
            wall.patches = MakeDoors(cuts, height);
        }
        walls.push_back(wall);
    };
    const auto& xs = grid.xs;
    const auto& ys = grid.ys;
    for (const double y : ys)
    {
        add({xs.front(), y}, {xs.back(), y}, y == ys.front() || y == ys.back());
    }
    for (const double x : xs)
    {
        const bool external = x == xs.front() || x == xs.back();
        if (!external && grid.doors == RoomGrid::CORRIDOR_DOORS)
        {
            add({x, ys[0]}, {x, ys[1]}, false);
            add({x, ys[2]}, {x, ys[3]}, false);
        }
        else
        {
            add({x, ys.front()}, {x, ys.back()}, external);
        }
    }
    return walls;
}

} // namespace

std::vector<double>
Divide(double from, double to, uint32_t parts)
{
    if (parts > MAX_ROOMS)
    {
        throw IndoorChannelError("a generated plan holds up to 100000 rooms; ask for fewer");
    }
    std::vector<double> cuts;
    for (uint32_t i = 0; i < parts; ++i)
    {
        cuts.push_back(from + (to - from) * i / parts);
    }
    cuts.push_back(to);
    return cuts;
}

FloorPlan::Polygon
Rectangle(double xMin, double xMax, double yMin, double yMax)
{
    return {{xMin, yMin}, {xMax, yMin}, {xMax, yMax}, {xMin, yMax}};
}

FloorPlan
MakeEmptyPlan(const std::string& name)
{
    FloorPlan plan;
    plan.name = name;
    plan.constructions = {
        {"external-wood", {{"itu-wood", 0.15}}},
        {"external-concrete", {{"itu-concrete", 0.2}}},
        {"external-stone", {{"itu-brick", 0.4}}},
        {"partition", {{"itu-plasterboard", 0.0125}, {"air", 0.075}, {"itu-plasterboard", 0.0125}}},
        {"slab", {{"itu-concrete", SLAB_THICKNESS}}},
        {"door", {{"itu-wood", 0.04}}},
        {"window", {{"itu-glass", 0.004}, {"air", 0.016}, {"itu-glass", 0.004}}},
    };
    return plan;
}

std::vector<FloorPlan::Storey>
MakeStoreys(const RoomGrid& grid, const std::string& name)
{
    CheckDivisions(grid.xs, name, "rooms along x");
    CheckDivisions(grid.ys, name, "rooms along y");
    CheckDivisions(grid.zs, name, "floors");
    if (1.0 * (grid.xs.size() - 1) * (grid.ys.size() - 1) * (grid.zs.size() - 1) > MAX_ROOMS)
    {
        throw IndoorChannelError(name + ": more than 100000 rooms; ask for fewer");
    }
    std::vector<FloorPlan::Storey> storeys;
    for (std::size_t i = 0; i + 1 < grid.zs.size(); ++i)
    {
        const bool top = i + 2 == grid.zs.size();
        FloorPlan::Storey storey;
        storey.name = name + ", floor " + std::to_string(i + 1);
        storey.elevation = grid.zs[i];
        storey.height = grid.zs[i + 1] - grid.zs[i] - (top ? 0 : SLAB_THICKNESS);
        storey.floor = "slab";
        storey.ceiling = top ? "slab" : "";
        storey.outline =
            Rectangle(grid.xs.front(), grid.xs.back(), grid.ys.front(), grid.ys.back());
        storey.walls = MakeWalls(grid, storey.height);
        storeys.push_back(storey);
    }
    return storeys;
}

} // namespace ns3::indoorchannel
