// SPDX-License-Identifier: GPL-2.0-only

#include "plan-path.h"

#include <algorithm>

namespace ns3::tracer
{
namespace
{

/// Adds the hit of a ray that leaves a cell through a side, or is reflected there.
void
AddHit(const Layout& layout,
       int index,
       const Vec2& origin,
       const Vec2& direction,
       double distance,
       bool reflects,
       std::vector<Hit>& hits)
{
    const Side& side = layout.partition.GetSides()[index];
    const Vec2 point = origin + distance * direction;
    const int profile = layout.facades[index].ProfileAt(side.tangent.dot(point - side.from));
    const int beyond = reflects ? side.cell : layout.partition.GetSides()[side.twin].cell;
    if (profile != EMPTY_PROFILE || reflects ||
        layout.contentsOfCell[beyond] != layout.contentsOfCell[side.cell])
    {
        hits.push_back({point,
                        distance,
                        &side,
                        &layout.profiles[profile],
                        &layout.GetContents(beyond),
                        static_cast<float>(std::abs(Cross(direction, side.tangent))),
                        static_cast<float>(-side.tangent.dot(direction)),
                        reflects});
    }
}

/// \return the side through which a ray leaves a cell, or -1 if there is none to go through
int
FindExit(const Partition& partition, int cell, const Vec2& origin, const Vec2& direction)
{
    const auto& sides = partition.GetSides();
    const Cell& shape = partition.GetCells()[cell];
    bool startsRight = Cross(direction, sides[shape.firstSide].from - origin) <= 0;
    for (int index = shape.firstSide; index < shape.endSide; ++index)
    {
        const bool endsRight = Cross(direction, sides[index].to - origin) <= 0;
        if (startsRight && !endsRight)
        {
            return sides[index].twin < 0 ? -1 : index;
        }
        startsRight = endsRight;
    }
    return -1;
}

} // namespace

void
PlanPath::Start(const Layout& layout, const Spot& from, const Vec2& to, const Vec2& target)
{
    start = from.point;
    end = to;
    length = std::max((target - start).norm(), 1e-12);
    departure = arrival = (target - start) / length;
    contents = &layout.GetContents(from.cell);
    hits.clear();
}

__attribute__((flatten)) void
PlanPath::FollowSteps(const Layout& layout, const Spot& from, const Vec2& to)
{
    const Side* sides = layout.partition.GetSides().data();
    Vec2 target = to;
    reflections = 0;
    for (const Step& step : m_steps)
    {
        if (step.reflected)
        {
            target = sides[step.side].GetImage(target);
            ++reflections;
        }
    }
    Start(layout, from, to, target);

    Vec2 image = start;
    double distance = 0;
    for (auto step = m_steps.rbegin(); step != m_steps.rend(); ++step)
    {
        const int exit = step->reflected ? step->side : sides[step->side].twin;
        const Side& side = sides[exit];
        // The order of the hits must survive rounding.
        distance = std::clamp(Cross(side.from - image, side.tangent) /
                                  std::max(Cross(arrival, side.tangent), 1e-15),
                              distance,
                              length);
        AddHit(layout, exit, image, arrival, distance, step->reflected, hits);
        if (step->reflected)
        {
            image = side.GetImage(image);
            arrival = Mirror(arrival, side.Inward());
        }
    }
}

__attribute__((flatten)) bool
PlanPath::Walk(const Layout& layout, const Spot& from, const Vec2& to, const Mirrors& mirrors)
{
    const auto& sides = layout.partition.GetSides();
    Vec2 target = to;
    for (auto mirror = mirrors.rbegin(); mirror != mirrors.rend(); ++mirror)
    {
        target = sides[*mirror].GetImage(target);
    }
    Start(layout, from, to, target);
    reflections = static_cast<int>(mirrors.size());

    Vec2 image = start;
    auto mirror = mirrors.begin();
    int cell = from.cell;
    const std::size_t mostSteps = layout.partition.GetCells().size() * (mirrors.size() + 1);
    for (std::size_t step = 0; step < mostSteps; ++step)
    {
        const int exit = FindExit(layout.partition, cell, image, arrival);
        if (exit < 0)
        {
            break;
        }
        const Side& side = sides[exit];
        const double distance =
            Cross(side.from - image, side.tangent) / Cross(arrival, side.tangent);
        if (!(distance < length - ROUNDING)) // a path to an edge ends on a side
        {
            break;
        }
        const bool reflects = mirror != mirrors.end() && side.IsInLineWith(sides[*mirror]);
        AddHit(layout, exit, image, arrival, distance, reflects, hits);
        if (reflects)
        {
            image = side.GetImage(image);
            arrival = Mirror(arrival, side.Inward());
            ++mirror;
        }
        else
        {
            cell = sides[side.twin].cell;
        }
    }
    return mirror == mirrors.end();
}

void
PlanPath::Reverse()
{
    for (Hit& hit : hits)
    {
        hit.distance = length - hit.distance;
        hit.sine = hit.reflects ? -hit.sine : hit.sine;
        std::swap(hit.beyond, contents);
    }
    std::reverse(hits.begin(), hits.end());
    std::swap(start, end);
    std::swap(departure, arrival);
    departure = -departure;
    arrival = -arrival;
}

Vec2
PlanPath::GetPoint(double distance) const
{
    const auto next = std::find_if(hits.begin(), hits.end(), [distance](const Hit& hit) {
        return hit.distance > distance;
    });
    const Vec2& from = next == hits.begin() ? start : (next - 1)->point;
    const Vec2& to = next == hits.end() ? end : next->point;
    const double before = next == hits.begin() ? 0 : (next - 1)->distance;
    return from + (to - from).normalized() * (distance - before);
}

} // namespace ns3::tracer
