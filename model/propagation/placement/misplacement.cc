// SPDX-License-Identifier: GPL-2.0-only

#include "misplacement.h"

#include "../../support/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

using Level = PlanSpace::Level;

constexpr double ON_FLOOR = 0.01; // m
constexpr double ROUNDING = 1e-6; // m

/// Without a slab or walls to pass under, a storey's elevation changes nothing.
bool
HasBottom(const Level& level)
{
    return !level.storey->floor.empty() || !level.storey->walls.empty();
}

bool
HasTop(const Level& level)
{
    return !level.storey->ceiling.empty() || !level.storey->walls.empty();
}

/// \return whether the position is in a storey once its numbers are divided by the scale
bool
FitsWhenScaled(const PlanSpace& space, const Vector& position, double scale)
{
    const Vector scaled(position.x / scale, position.y / scale, position.z / scale);
    // A distance of some hundreds is no sign without a height to match.
    const bool large = std::max(std::abs(position.x), std::abs(position.y)) >= 1000;
    const auto& levels = space.GetLevels();
    return std::any_of(levels.begin(), levels.end(), [&](const Level& level) {
        const double height = scaled.z - level.storey->elevation;
        return level.Covers(scaled) && height <= level.storey->height &&
               ((height >= 0.3 && std::abs(scaled.z) >= 0.3) || (large && position.z == 0));
    });
}

/// \param climbing whether the node moves up or down
std::string
JudgeHeight(const PlanSpace& space, const Vector& position, bool climbing)
{
    const Level* below = nullptr; // the highest that starts at or under the node
    const Level* above = nullptr; // the lowest of the others
    double bottom = HUGE_VAL;
    double top = -HUGE_VAL;
    for (const Level& level : space.GetLevels())
    {
        const double elevation = level.storey->elevation;
        bottom = std::min(bottom, elevation);
        top = std::max(top, level.GetTop());
        if (!level.Covers(position))
        {
            continue;
        }
        if (elevation <= position.z + ROUNDING)
        {
            below = below != nullptr && below->storey->elevation >= elevation ? below : &level;
        }
        else
        {
            above = above != nullptr && above->storey->elevation <= elevation ? above : &level;
        }
    }
    if (below == nullptr && above == nullptr)
    {
        return position.z < bottom + ON_FLOOR ? "outside the building and on or under the ground"
                                              : "outside the building";
    }
    if (below == nullptr)
    {
        return HasBottom(*above) ? "under the floor" : "";
    }
    const bool between = above != nullptr || below->storey->elevation > bottom;
    if (climbing && between && position.z <= top)
    {
        return "";
    }
    if (position.z < below->storey->elevation + ON_FLOOR && HasBottom(*below))
    {
        return "on the floor";
    }
    // Beside a mezzanine, a storey with no ceiling is open to the top of the building.
    const bool open = below->storey->ceiling.empty() && above == nullptr && position.z <= top;
    if (position.z > below->GetTop() + ROUNDING && HasTop(*below) && !open)
    {
        return "above the ceiling";
    }
    const bool inSlab = above != nullptr &&
                        position.z > above->storey->elevation - above->floorThickness + ROUNDING;
    return inSlab ? "above the ceiling" : "";
}

} // namespace

std::string
FindMisplacement(const PlanSpace& space, const Vector& position, const Vector& velocity)
{
    std::vector<std::string> faults;
    if (const std::string fault = JudgeHeight(space, position, velocity.z != 0); !fault.empty())
    {
        for (const auto& [scale, unit] : {std::pair{1000, "millimetres"}, {100, "centimetres"}})
        {
            if (fault != "on the floor" && FitsWhenScaled(space, position, scale))
            {
                return std::string("outside the building, with numbers that look like ") + unit +
                       ", not metres";
            }
        }
        faults.push_back(fault);
    }
    const auto walls = space.FindWallsAt(position);
    if (std::any_of(walls.begin(), walls.end(), [&](const PlanSpace::Face& wall) {
            const double crossing = wall.normal.x * velocity.x + wall.normal.y * velocity.y;
            return std::abs(crossing) <= 1e-6 * velocity.GetLength();
        }))
    {
        faults.emplace_back("in a wall");
    }
    if (space.IsInObject(position))
    {
        faults.emplace_back("in a solid object");
    }
    return Join(faults, " and ");
}

} // namespace ns3::indoorchannel
