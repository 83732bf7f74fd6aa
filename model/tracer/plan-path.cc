// SPDX-License-Identifier: GPL-2.0-only

#include "plan-path.h"

#include <algorithm>

namespace ns3::tracer
{
namespace
{

/// Adds the hit of a ray that leaves a cell through a side, or is reflected there.
void
AddHit(const Layout& layout, int index, const Vec2& direction, Hit hit, std::vector<Hit>& hits)
{
    const Side& side = layout.partition.GetSides()[index];
    const int profile = layout.facades[index].ProfileAt(side.tangent.dot(hit.point - side.from));
    const int beyond = hit.reflects ? side.cell : layout.partition.GetSides()[side.twin].cell;
    if (profile == EMPTY_PROFILE && !hit.reflects &&
        layout.contentsOfCell[beyond] == layout.contentsOfCell[side.cell])
    {
        return;
    }
    hit.profile = &layout.profiles[profile];
    hit.beyond = &layout.GetContents(beyond);
    hit.cosine = static_cast<float>(std::abs(Cross(direction, side.tangent)));
    hit.sine = static_cast<float>(-side.tangent.dot(direction));
    hits.push_back(hit);
}

} // namespace

void
PlanPath::Unfold(const Layout& layout, const std::vector<Beam>& beams, int index, const Vec2& point)
{
    const Side* sides = layout.partition.GetSides().data();
    const Beam* beam = &beams[index];
    end = point;
    length = std::max((point - beam->image).norm(), 1e-12);
    arrival = (point - beam->image) / length;
    reflections = static_cast<int>(beam->reflections);
    hits.clear();

    Vec2 direction = arrival;
    double distance = length;
    for (; beam->parent >= 0; beam = &beams[beam->parent])
    {
        const Side& side = sides[beam->side];
        const Vec2 normal = side.Inward();
        distance =
            std::min(distance,
                     normal.dot(side.from - beam->image) / std::max(normal.dot(direction), 1e-15));
        const bool reflects = beam->reflected != 0;
        AddHit(layout,
               reflects ? static_cast<int>(beam->side) : side.twin,
               direction,
               {distance, beam->image + distance * direction, nullptr, nullptr, 0, 0, reflects},
               hits);
        if (reflects)
        {
            direction = Mirror(direction, normal);
        }
    }
    std::reverse(hits.begin(), hits.end());
    start = beam->image;
    departure = direction;
    contents = &layout.GetContents(sides[beam->side].cell);
}

void
PlanPath::Walk(const Layout& layout, const Spot& from, const Vec2& to)
{
    start = from.point;
    end = to;
    length = std::max((end - start).norm(), 1e-12);
    departure = arrival = (end - start) / length;
    reflections = 0;
    contents = &layout.GetContents(from.cell);
    hits.clear();

    const auto& sides = layout.partition.GetSides();
    const auto& cells = layout.partition.GetCells();
    int cell = from.cell;
    for (std::size_t step = 0; step < cells.size(); ++step)
    {
        int exit = -1;
        for (int index = cells[cell].firstSide; index < cells[cell].endSide; ++index)
        {
            if (Cross(departure, sides[index].from - start) <= 0 &&
                Cross(departure, sides[index].to - start) > 0)
            {
                exit = index;
            }
        }
        if (exit < 0 || sides[exit].twin < 0)
        {
            return;
        }
        const Side& side = sides[exit];
        const double distance =
            Cross(side.from - start, side.tangent) / Cross(departure, side.tangent);
        if (!(distance < length))
        {
            return;
        }
        const Vec2 point = start + distance * departure;
        AddHit(layout, exit, departure, {distance, point, nullptr, nullptr, 0, 0, false}, hits);
        cell = sides[side.twin].cell;
    }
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
