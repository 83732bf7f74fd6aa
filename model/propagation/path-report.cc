// SPDX-License-Identifier: GPL-2.0-only

#include "path-report.h"

#include <algorithm>
#include <map>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec3;

Vector
ToVector(const Vec3& v)
{
    return {v.x(), v.y(), v.z()};
}

using Interactions = std::vector<tracer::Interaction>;

/// Slides a leg's points along their surfaces until they join these ends (the image method).
void
MoveLeg(Vec3 start, Vec3 end, Interactions::iterator first, Interactions::iterator last)
{
    std::vector<Vec3> images;
    for (auto at = first; at != last; ++at)
    {
        if (at->kind == tracer::Interaction::WALL_REFLECTION ||
            at->kind == tracer::Interaction::SLAB_REFLECTION)
        {
            start -= 2 * at->normal.dot(start - at->position) * at->normal;
        }
        images.push_back(start);
    }
    for (; last != first; images.pop_back())
    {
        --last;
        const Vec3 way = images.back() - end;
        if (const double approach = last->normal.dot(way); std::abs(approach) > 1e-9)
        {
            last->position = end + way * last->normal.dot(last->position - end) / approach;
        }
        end = last->position;
    }
}

/// Takes a path's points from the lattice to the link's true ends. An edge's point stays.
void
MovePoints(const Vec3& source, const Vec3& receiver, Interactions& points)
{
    const auto isEdge = [](const auto& point) {
        return point.kind == tracer::Interaction::DIFFRACTION;
    };
    const auto edge = std::find_if(points.begin(), points.end(), isEdge);
    if (edge == points.end())
    {
        MoveLeg(source, receiver, points.begin(), edge);
        return;
    }
    MoveLeg(source, edge->position, points.begin(), edge);
    const auto lastEdge = std::find_if(points.rbegin(), points.rend(), isEdge);
    MoveLeg(lastEdge->position, receiver, lastEdge.base(), points.end());
}

/// \return the direction from an end to a point, or the traced one where they coincide
Vector
GetDirection(const Vec3& end, const Vec3& point, const Vec3& traced)
{
    return ToVector((point - end).norm() > 1e-3 ? (point - end).normalized() : traced);
}

/// \param impulse of a set with a record, or the line of sight
IndoorPath
Describe(const Link& link, const Impulse& impulse)
{
    IndoorPath described{};
    described.amplitude = impulse.amplitude;
    described.delay = impulse.length / tracer::SPEED_OF_LIGHT;
    Interactions points;
    if (impulse.set != nullptr)
    {
        const Trace& trace = *impulse.set->GetRecord();
        const Vec3& source = (impulse.reversed ? link.lower : link.upper).position;
        const Vec3& receiver = (impulse.reversed ? link.upper : link.lower).position;
        points = trace.list.interactions[impulse.index];
        described.weight = trace.list.paths[impulse.index].weight;
        if (source == trace.source && receiver == trace.receiver)
        {
            described.delay = trace.list.paths[impulse.index].length / tracer::SPEED_OF_LIGHT;
        }
        else
        {
            MovePoints(source, receiver, points);
        }
    }
    if (impulse.reversed == link.senderIsUpper)
    {
        std::reverse(points.begin(), points.end());
    }
    const auto [fromUpper, atLower] = LinkPaths::GetDirections(link, impulse);
    const Vec3& sender = (link.senderIsUpper ? link.upper : link.lower).position;
    const Vec3& receiver = (link.senderIsUpper ? link.lower : link.upper).position;
    described.departure = GetDirection(sender,
                                       points.empty() ? receiver : points.front().position,
                                       link.senderIsUpper ? fromUpper : -atLower);
    described.arrival = GetDirection(receiver,
                                     points.empty() ? sender : points.back().position,
                                     link.senderIsUpper ? -atLower : fromUpper);
    for (const auto& point : points)
    {
        described.interactions.push_back(
            {static_cast<IndoorPath::Interaction::Kind>(point.kind), ToVector(point.position)});
    }
    return described;
}

/// \return the weak paths of a set with a record, as a set in which they can be moved
PathSet
GetWeakSample(const PathSet& set)
{
    Trace sample = *set.GetRecord();
    const auto coherent = static_cast<std::ptrdiff_t>(set.CountCoherent());
    auto& [paths, power, recording, interactions, boundaries] = sample.list;
    paths.erase(paths.begin(), paths.begin() + coherent);
    interactions.erase(interactions.begin(), interactions.begin() + coherent);
    const std::vector<bool> all(paths.size(), true);
    return {std::move(sample), all};
}

/// Adds the weak paths. One that several traces of a cross-fade have gets their weighted power.
void
AddWeakPaths(const Link& link,
             const LinkPaths& paths,
             const Passages::DoorFactor& door,
             std::vector<IndoorPath>& report)
{
    std::map<uint32_t, std::size_t> places; // in the report, of the paths of the searches before
    for (const auto& [set, weight, reversed] : paths.GetRests())
    {
        const PathSet sample = GetWeakSample(*set);
        std::vector<Impulse> impulses;
        PathSet::Moved moved;
        sample.Move((reversed ? link.lower : link.upper).position,
                    (reversed ? link.upper : link.lower).position,
                    moved);
        sample.List(moved, weight, reversed, impulses);
        const std::size_t before = report.size();
        for (Impulse& impulse : impulses)
        {
            for (const tracer::Interaction& at :
                 sample.GetRecord()->list.interactions[impulse.index])
            {
                impulse.amplitude *= at.door.leaf >= 0 ? door(at.door) : 1;
            }
            const double power = weight * std::norm(impulse.amplitude);
            if (power == 0)
            {
                continue;
            }
            const auto [place, isNew] = places.try_emplace(impulse.id, report.size());
            const bool known = !isNew && place->second < before;
            IndoorPath& path =
                known ? report[place->second] : report.emplace_back(Describe(link, impulse));
            const double growth = known ? 1 + power / std::norm(path.amplitude) : weight;
            path.coherent = false;
            path.amplitude *= std::sqrt(growth);
            path.weight *= growth;
        }
    }
}

} // namespace

std::vector<IndoorPath>
ReportPaths(const Link& link,
            const LinkPaths& paths,
            const Modification* modification,
            const Passages::DoorFactor& door)
{
    std::vector<Impulse> impulses;
    paths.Sum(link, &impulses);
    if (modification != nullptr)
    {
        modification->Apply(link, impulses);
    }
    paths.Merge(impulses);
    std::vector<IndoorPath> report;
    report.reserve(impulses.size());
    for (const Impulse& impulse : impulses)
    {
        if (impulse.amplitude == 0.0)
        {
            continue;
        }
        IndoorPath& path = report.emplace_back(Describe(link, impulse));
        if (modification != nullptr && impulse.scatterer >= 0)
        {
            const Vec3 chest = modification->scatterers[impulse.scatterer].body.GetChest();
            const auto getDirection = [&](const Link::End& end) {
                return GetDirection(end.position, chest, Vec3::UnitX());
            };
            path.interactions = {{IndoorPath::Interaction::BODY_SCATTERING, ToVector(chest)}};
            path.departure = getDirection(link.senderIsUpper ? link.upper : link.lower);
            path.arrival = getDirection(link.senderIsUpper ? link.lower : link.upper);
        }
    }
    AddWeakPaths(link, paths, door, report);
    std::stable_sort(report.begin(), report.end(), [](const IndoorPath& a, const IndoorPath& b) {
        return a.GetGain() > b.GetGain();
    });
    return report;
}

} // namespace ns3::indoorchannel
