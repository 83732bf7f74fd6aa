// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ROOM_GRID_H
#define INDOOR_CHANNEL_ROOM_GRID_H

#include "ns3/box.h"
#include "ns3/floor-plan.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// Lengths that differ by less are the same, m.
constexpr double LENGTH_TOLERANCE = 1e-3;

/// \return whether two lengths are the same
inline bool
Near(double a, double b)
{
    return std::abs(a - b) < LENGTH_TOLERANCE;
}

/// \return whether two boxes overlap, seen from above
inline bool
SharesGround(const Box& a, const Box& b)
{
    return std::min(a.xMax, b.xMax) - std::max(a.xMin, b.xMin) > LENGTH_TOLERANCE &&
           std::min(a.yMax, b.yMax) - std::max(a.yMin, b.yMin) > LENGTH_TOLERANCE;
}

/// A box of rooms in rows and columns, the same on every storey.
struct RoomGrid
{
    /// Which partitions have a door in each room.
    enum Doors
    {
        NO_DOORS,
        ALL_DOORS,
        CORRIDOR_DOORS, //!< three rows, the middle one undivided; doors lead only to it
    };

    std::vector<double> xs;                    //!< the walls' positions, ascending
    std::vector<double> ys;                    //!< likewise
    std::vector<double> zs;                    //!< the floors' top faces, then the roof's underside
    std::string external{"external-concrete"}; //!< construction
    bool windows{true};                        //!< whether each room has one in each external wall
    Doors doors{ALL_DOORS};                    //!< in the partitions
};

/// \return the parts + 1 values that divide [from, to] equally
std::vector<double> Divide(double from, double to, uint32_t parts);

/// \return a rectangle with sides along the axes
FloorPlan::Polygon Rectangle(double xMin, double xMax, double yMin, double yMax);

/// \return a plan without storeys, with the constructions that a RoomGrid may name
FloorPlan MakeEmptyPlan(const std::string& name);

/**
 * \param grid the building
 * \param name what to call it in a message
 * \return its storeys, lowest first
 * \throws IndoorChannelError if it has no rooms, too many, or rooms of no size
 */
std::vector<FloorPlan::Storey> MakeStoreys(const RoomGrid& grid, const std::string& name);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ROOM_GRID_H
