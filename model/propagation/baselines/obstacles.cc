// SPDX-License-Identifier: GPL-2.0-only

#include "obstacles.h"

#include "../../raytracing/geometry/plan-shapes.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::indoorchannel
{

namespace
{

using Point = FloorPlan::Point;

/// m; ends of walls this close are joined.
constexpr double JOINT = 1e-3;

/// The straight line, from its lower end.
struct Line
{
    Vector from; //!< at parameter 0
    Vector span; //!< to parameter 1

    Vector At(double t) const
    {
        return {from.x + t * span.x, from.y + t * span.y, from.z + t * span.z};
    }
};

/// Where the line meets a wall.
struct Hit
{
    double distance; //!< m along the line, in plan view
    double along;    //!< m from the wall's start
    double height;   //!< m above the floor
};

/// The walls that a line crosses.
class WallCrossings
{
  public:
    explicit WallCrossings(const Line& line)
        : m_line(line),
          m_length(std::hypot(line.span.x, line.span.y))
    {
    }

    void Add(const FloorPlan::Storey& storey)
    {
        for (const auto& wall : storey.walls)
        {
            const auto hit = Meet(wall.from, wall.to, storey.elevation);
            if (hit && Spans(wall.bottom, wall.top.value_or(storey.height), *hit))
            {
                Note(*hit, ConstructionAt(wall, *hit));
            }
        }
        for (const auto& object : storey.objects)
        {
            const auto& corners = object.outline;
            for (std::size_t i = 0; i < corners.size(); ++i)
            {
                const auto hit =
                    Meet(corners[i], corners[(i + 1) % corners.size()], storey.elevation);
                if (hit && Spans(object.bottom, object.top.value_or(storey.height), *hit))
                {
                    Note(*hit, object.construction);
                }
            }
        }
    }

    const Obstacles& Get() const
    {
        return m_obstacles;
    }

  private:
    static bool Spans(double bottom, double top, const Hit& hit)
    {
        return bottom <= hit.height && hit.height <= top;
    }

    static const std::string& ConstructionAt(const FloorPlan::Wall& wall, const Hit& hit)
    {
        for (const auto& patch : wall.patches)
        {
            if (patch.start <= hit.along && hit.along <= patch.start + patch.width &&
                Spans(patch.bottom.value_or(wall.bottom), patch.top.value_or(HUGE_VAL), hit))
            {
                return patch.construction;
            }
        }
        return wall.construction;
    }

    std::optional<Hit> Meet(const Point& from, const Point& to, double elevation) const
    {
        const Point wall{to.x - from.x, to.y - from.y};
        const Point offset{from.x - m_line.from.x, from.y - m_line.from.y};
        const double cross = m_line.span.x * wall.y - m_line.span.y * wall.x;
        if (cross == 0)
        {
            return std::nullopt;
        }
        const double t = (offset.x * wall.y - offset.y * wall.x) / cross;
        if (t <= 0 || t >= 1)
        {
            return std::nullopt;
        }
        const double length = std::sqrt(wall.x * wall.x + wall.y * wall.y);
        const double along = length * (offset.x * m_line.span.y - offset.y * m_line.span.x) / cross;
        if (along < -JOINT || along > length + JOINT)
        {
            return std::nullopt;
        }
        return Hit{t * m_length, std::clamp(along, 0.0, length), m_line.At(t).z - elevation};
    }

    /// Of the walls at one spot, the first counts.
    void Note(const Hit& hit, const std::string& construction)
    {
        const auto same = [&](double distance) {
            return std::abs(distance - hit.distance) <= JOINT;
        };
        if (std::none_of(m_distances.begin(), m_distances.end(), same))
        {
            m_distances.push_back(hit.distance);
            if (construction != FloorPlan::OPENING)
            {
                m_obstacles.push_back({construction, false});
            }
        }
    }

    Line m_line;                     //!< what is followed
    double m_length;                 //!< m, in plan view
    std::vector<double> m_distances; //!< of the hits so far, openings included
    Obstacles m_obstacles;           //!< the result
};

/// A line through a joint is moved just clear of it, to the side where fewer walls stand.
Obstacles
FindWalls(const FloorPlan& plan, const Line& line)
{
    const double length = std::hypot(line.span.x, line.span.y);
    if (length == 0)
    {
        return {};
    }
    const double scale = 5 * JOINT / length;
    const Vector aside(-scale * line.span.y, scale * line.span.x, 0);
    WallCrossings left({line.from + aside, line.span});
    WallCrossings right({line.from - aside, line.span});
    for (const auto& storey : plan.storeys)
    {
        left.Add(storey);
        right.Add(storey);
    }
    return left.Get().size() <= right.Get().size() ? left.Get() : right.Get();
}

/// \return whether the line passes the height within the outline, which is unbounded if empty
bool
Pierces(const Line& line, double z, const FloorPlan::Polygon& outline)
{
    const double rise = z - line.from.z;
    if (rise <= 0 || rise >= line.span.z)
    {
        return false;
    }
    const Vector point = line.At(rise / line.span.z);
    return outline.empty() || tracer::Covers(outline, {point.x, point.y});
}

void
AddSlabs(const FloorPlan& plan, const Line& line, Obstacles& obstacles)
{
    // An end that lies on a slab's face is in the room, so the slabs are taken just behind them.
    std::vector<std::tuple<double, bool, const std::string*>> slabs;
    for (const auto& storey : plan.storeys)
    {
        const double top = storey.elevation + storey.height;
        if (!storey.floor.empty() && Pierces(line, storey.elevation - JOINT, storey.outline))
        {
            slabs.emplace_back(storey.elevation, true, &storey.floor);
        }
        if (!storey.ceiling.empty() && Pierces(line, top + JOINT, storey.outline))
        {
            slabs.emplace_back(top - JOINT, false, &storey.ceiling);
        }
    }
    std::sort(slabs.begin(), slabs.end());
    for (std::size_t i = 0; i < slabs.size(); ++i)
    {
        // A ceiling and the floor above it are one obstacle between two storeys.
        const bool underFloor = i + 1 < slabs.size() && std::get<bool>(slabs[i + 1]);
        if (std::get<bool>(slabs[i]) || !underFloor)
        {
            obstacles.push_back({*std::get<const std::string*>(slabs[i]), true});
        }
    }
}

/// Adds the tops and undersides that stand clear of the slabs.
void
AddLids(const FloorPlan::Storey& storey, const Line& line, Obstacles& obstacles)
{
    for (const auto& object : storey.objects)
    {
        for (const double height : {object.bottom, object.top.value_or(storey.height)})
        {
            if (height > 0 && height < storey.height &&
                Pierces(line, storey.elevation + height, object.outline))
            {
                obstacles.push_back({object.construction, false});
            }
        }
    }
}

} // namespace

Obstacles
FindObstacles(const FloorPlan& plan, Vector a, Vector b)
{
    if (std::tie(b.z, b.x, b.y) < std::tie(a.z, a.x, a.y))
    {
        std::swap(a, b);
    }
    const Line line{a, b - a};
    Obstacles obstacles = FindWalls(plan, line);
    AddSlabs(plan, line, obstacles);
    for (const auto& storey : plan.storeys)
    {
        AddLids(storey, line, obstacles);
    }
    return obstacles;
}

} // namespace ns3::indoorchannel
