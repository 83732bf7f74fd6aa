// SPDX-License-Identifier: GPL-2.0-only

#include "footprint.h"

#include "../../floor-plan/plan-extent.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS // Boost.Geometry 1.74 includes one itself
#include <algorithm>
#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/geometries/multi_point.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr int PROBES = 7;           // each way across the walls' extent
constexpr double OPEN_MARGIN = 100; // m; nodes may well stand on both sides of a lone wall

/// \return whether walls lie to the east, the west, the north and the south of the point
bool
IsEnclosed(const std::vector<FloorPlan::Wall>& walls, const FloorPlan::Point& point)
{
    using Point = FloorPlan::Point;
    const auto isBetweenWalls = [&](double Point::*along, double Point::*across) {
        bool before = false;
        bool after = false;
        for (const auto& wall : walls)
        {
            const double from = wall.from.*across - point.*across;
            const double to = wall.to.*across - point.*across;
            if ((from < 0) != (to < 0))
            {
                const double at = (wall.from.*along * to - wall.to.*along * from) / (to - from);
                (at < point.*along ? before : after) = true;
            }
        }
        return before && after;
    };
    return isBetweenWalls(&Point::x, &Point::y) && isBetweenWalls(&Point::y, &Point::x);
}

FloorPlan::Polygon
GetHull(const std::vector<FloorPlan::Wall>& walls)
{
    using Point = boost::geometry::model::d2::point_xy<double>;
    boost::geometry::model::multi_point<Point> ends;
    for (const auto& wall : walls)
    {
        ends.emplace_back(wall.from.x, wall.from.y);
        ends.emplace_back(wall.to.x, wall.to.y);
    }
    boost::geometry::model::ring<Point, true, false> ring;
    boost::geometry::convex_hull(ends, ring);
    FloorPlan::Polygon hull;
    for (const Point& corner : ring)
    {
        hull.push_back({corner.x(), corner.y()});
    }
    return hull;
}

} // namespace

FloorPlan::Polygon
FindFootprint(const FloorPlan::Storey& storey)
{
    if (!storey.outline.empty() || storey.walls.empty())
    {
        return storey.outline;
    }
    PlanExtent extent;
    for (const auto& wall : storey.walls)
    {
        extent.Add({wall.from, wall.to});
    }
    const auto [low, high] = extent;
    for (int column = 0; column < PROBES; ++column)
    {
        for (int row = 0; row < PROBES; ++row)
        {
            if (IsEnclosed(storey.walls,
                           {low.x + (high.x - low.x) * (column + 0.5) / PROBES,
                            low.y + (high.y - low.y) * (row + 0.5) / PROBES}))
            {
                return GetHull(storey.walls);
            }
        }
    }
    const double margin = std::max({OPEN_MARGIN, high.x - low.x, high.y - low.y});
    return {{low.x - margin, low.y - margin},
            {high.x + margin, low.y - margin},
            {high.x + margin, high.y + margin},
            {low.x - margin, high.y + margin}};
}

} // namespace ns3::indoorchannel
