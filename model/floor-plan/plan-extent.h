// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_EXTENT_H
#define INDOOR_CHANNEL_PLAN_EXTENT_H

#include "floor-plan.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

/// \return m; the length of the wall's centre line
inline double
GetLength(const FloorPlan::Wall& wall)
{
    return std::hypot(wall.to.x - wall.from.x, wall.to.y - wall.from.y);
}

/// The smallest upright rectangle round some points of the plan view.
struct PlanExtent
{
    FloorPlan::Point low{HUGE_VAL, HUGE_VAL};    //!< the least x and y
    FloorPlan::Point high{-HUGE_VAL, -HUGE_VAL}; //!< the greatest x and y

    /// Grows to hold the points.
    void Add(const FloorPlan::Polygon& points)
    {
        for (const auto& point : points)
        {
            low = {std::min(low.x, point.x), std::min(low.y, point.y)};
            high = {std::max(high.x, point.x), std::max(high.y, point.y)};
        }
    }

    /// \return whether it holds no point
    bool IsEmpty() const
    {
        return low.x > high.x;
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_EXTENT_H
