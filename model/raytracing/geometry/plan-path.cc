// SPDX-License-Identifier: GPL-2.0-only

#include "plan-path.h"

#include "../invariant.h"

#include <algorithm>

namespace ns3::tracer
{
namespace
{

/// Adds the hit of a ray that leaves a cell through a portal, or is reflected there.
void
AddHit(const Layout& layout,
       int index,
       const Vec2& origin,
       const Vec2& direction,
       double distance,
       bool reflects,
       std::vector<Hit>& hits)
{
    const Portal& portal = layout.bsp.GetPortals()[index];
    const Vec2 point = origin + distance * direction;
    const int profile = layout.facades[index].ProfileAt(portal.tangent.dot(point - portal.from));
    const int beyond = reflects ? portal.cell : layout.bsp.GetPortals()[portal.twin].cell;
    if (profile != EMPTY_PROFILE || reflects ||
        layout.contentsOfCell[beyond] != layout.contentsOfCell[portal.cell])
    {
        Hit hit{};
        hit.point = point;
        hit.distance = distance;
        hit.portal = &portal;
        hit.profile = &layout.profiles[profile];
        hit.beyond = &layout.GetContents(beyond);
        hit.cosine = static_cast<float>(std::abs(Cross(direction, portal.tangent)));
        hit.sine = static_cast<float>(-portal.tangent.dot(direction));
        hit.reflects = reflects;
        INDOOR_INVARIANT(hit.cosine <= 1.001F); // the direction is a unit vector
        hits.push_back(hit);
    }
}

/// \param left 1, or -1 if the ray has been mirrored
void
AddNearEdges(const Layout& layout,
             int index,
             const Vec2& origin,
             const Vec2& direction,
             double left,
             double reach,
             PlanPath& path)
{
    const Portal& portal = layout.bsp.GetPortals()[index];
    const auto add = [&](const Vec2& point) {
        const double offset = Cross(direction, point - origin);
        if (std::abs(offset) < reach)
        {
            const double share = direction.dot(point - origin) / path.length;
            path.edges.push_back({point, left * offset, std::clamp(share, 0.0, 1.0)});
        }
    };
    add(portal.from);
    add(portal.to);
    const auto& columns = layout.facades[index].columns;
    for (auto column = columns.begin(); column + 1 != columns.end(); ++column)
    {
        add(portal.from + column->end * portal.tangent);
    }
}

/// \return the portal through which a ray leaves a cell, or -1 if there is none to go through
int
FindExit(const BspTree& bsp, int cell, const Vec2& origin, const Vec2& direction)
{
    const auto& portals = bsp.GetPortals();
    const Cell& shape = bsp.GetCells()[cell];
    bool startsRight = Cross(direction, portals[shape.firstPortal].from - origin) <= 0;
    for (int index = shape.firstPortal; index < shape.endPortal; ++index)
    {
        const bool endsRight = Cross(direction, portals[index].to - origin) <= 0;
        if (startsRight && !endsRight)
        {
            return portals[index].twin < 0 ? -1 : index;
        }
        startsRight = endsRight;
    }
    return -1;
}

/// \return whether a ray meets the mirrors' lines in their order before it has gone that far
bool
MeetsInOrder(const std::vector<Portal>& portals,
             const Mirrors& mirrors,
             Vec2 image,
             Vec2 direction,
             double length)
{
    constexpr double SLACK = 1e-5; // m; the walk decides what is nearer than this
    double last = 0;
    for (const int index : mirrors)
    {
        const Portal& mirror = portals[index];
        const double distance =
            Cross(mirror.from - image, mirror.tangent) / Cross(direction, mirror.tangent);
        if (distance < last - SLACK || distance > length + SLACK)
        {
            return false;
        }
        last = distance;
        image = mirror.GetImage(image);
        direction = Mirror(direction, mirror.Inward());
    }
    return true;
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
    edges.clear();
}

__attribute__((flatten)) void
PlanPath::FollowSteps(const Layout& layout, const Spot& from, const Vec2& to)
{
    const Portal* portals = layout.bsp.GetPortals().data();
    Vec2 target = to;
    reflections = 0;
    for (const Step& step : m_steps)
    {
        if (step.reflected)
        {
            target = portals[step.portal].GetImage(target);
            ++reflections;
        }
    }
    Start(layout, from, to, target);

    Vec2 image = start;
    double distance = 0;
    for (auto step = m_steps.rbegin(); step != m_steps.rend(); ++step)
    {
        int exit = step->reflected ? step->portal : portals[step->portal].twin;
        const Portal& portal = portals[exit];
        // The order of the hits must survive rounding.
        distance = std::clamp(Cross(portal.from - image, portal.tangent) /
                                  std::max(Cross(arrival, portal.tangent), 1e-15),
                              distance,
                              length);
        // A reflected beam may span several portals in a line, and names the first.
        while (step->reflected && exit + 1 < layout.bsp.GetCells()[portal.cell].endPortal &&
               portals[exit + 1].line == portal.line &&
               portal.tangent.dot(image + distance * arrival - portals[exit].to) > 0)
        {
            ++exit;
        }
        AddHit(layout, exit, image, arrival, distance, step->reflected, hits);
        if (step->reflected)
        {
            image = portal.GetImage(image);
            arrival = Mirror(arrival, portal.Inward());
        }
    }
}

__attribute__((flatten)) bool
PlanPath::Walk(const Layout& layout,
               const Spot& from,
               const Vec2& to,
               const Mirrors& mirrors,
               double reach)
{
    const auto& portals = layout.bsp.GetPortals();
    Vec2 target = to;
    for (auto mirror = mirrors.rbegin(); mirror != mirrors.rend(); ++mirror)
    {
        target = portals[*mirror].GetImage(target);
    }
    Start(layout, from, to, target);
    reflections = static_cast<int>(mirrors.size());
    if (!MeetsInOrder(portals, mirrors, start, departure, length))
    {
        return false;
    }

    Vec2 image = start;
    auto mirror = mirrors.begin();
    int cell = from.cell;
    const std::size_t mostSteps = layout.bsp.GetCells().size() * (mirrors.size() + 1);
    for (std::size_t step = 0; step < mostSteps; ++step)
    {
        const int exit = FindExit(layout.bsp, cell, image, arrival);
        if (exit < 0)
        {
            break;
        }
        const Portal& portal = portals[exit];
        const double distance =
            Cross(portal.from - image, portal.tangent) / Cross(arrival, portal.tangent);
        if (!(distance < length - ROUNDING)) // a path to an edge ends on a portal
        {
            break;
        }
        if (reach > 0)
        {
            const double left = (mirror - mirrors.begin()) % 2 == 0 ? 1 : -1;
            AddNearEdges(layout, exit, image, arrival, left, reach * arrival.lpNorm<1>(), *this);
        }
        const bool reflects = mirror != mirrors.end() && portal.IsInLineWith(portals[*mirror]);
        AddHit(layout, exit, image, arrival, distance, reflects, hits);
        if (reflects)
        {
            if (hits.back().profile == &layout.profiles[EMPTY_PROFILE])
            {
                return false;
            }
            image = portal.GetImage(image);
            arrival = Mirror(arrival, portal.Inward());
            ++mirror;
        }
        else
        {
            cell = portals[portal.twin].cell;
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
