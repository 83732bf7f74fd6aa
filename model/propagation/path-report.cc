// SPDX-License-Identifier: GPL-2.0-only

#include "path-report.h"

#include <algorithm>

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
MovePoints(const Link& link, Interactions& points)
{
    const auto isEdge = [](const auto& point) {
        return point.kind == tracer::Interaction::DIFFRACTION;
    };
    const auto edge = std::find_if(points.begin(), points.end(), isEdge);
    if (edge == points.end())
    {
        MoveLeg(link.upper.position, link.lower.position, points.begin(), edge);
        return;
    }
    MoveLeg(link.upper.position, edge->position, points.begin(), edge);
    const auto lastEdge = std::find_if(points.rbegin(), points.rend(), isEdge);
    MoveLeg(lastEdge->position, link.lower.position, lastEdge.base(), points.end());
}

/// \return the direction from an end to a point, or the traced one where they coincide
Vector
GetDirection(const Vec3& end, const Vec3& point, const Vec3& traced)
{
    return ToVector((point - end).norm() > 1e-3 ? (point - end).normalized() : traced);
}

/// \param path and points from the upper end to the lower
IndoorPath
Describe(const Link& link,
         tracer::Path path,
         const Impulse& impulse,
         Interactions points,
         bool coherent)
{
    Vec3 sender = link.upper.position;
    Vec3 receiver = link.lower.position;
    if (!link.senderIsUpper)
    {
        path.Reverse();
        std::reverse(points.begin(), points.end());
        std::swap(sender, receiver);
    }
    IndoorPath described{};
    described.amplitude = impulse.amplitude;
    described.delay = impulse.length / tracer::SPEED_OF_LIGHT;
    described.departure = GetDirection(sender,
                                       points.empty() ? receiver : points.front().position,
                                       path.departure.Forward());
    described.arrival = GetDirection(receiver,
                                     points.empty() ? sender : points.back().position,
                                     -path.arrival.Forward());
    described.coherent = coherent;
    described.weight = path.weight;
    for (const auto& point : points)
    {
        described.interactions.push_back(
            {static_cast<IndoorPath::Interaction::Kind>(point.kind), ToVector(point.position)});
    }
    return described;
}

void
AddMoved(const Trace& trace,
         const Link& link,
         const std::vector<bool>& coherent,
         std::vector<IndoorPath>& report)
{
    const auto& paths = trace.list.paths;
    PathBundle bundle(trace.link, paths.size());
    for (const tracer::Path& path : paths)
    {
        bundle.Add(path);
    }
    std::vector<Impulse> impulses;
    bundle.Sum(link, &impulses);
    for (std::size_t i = 0; i < paths.size(); ++i)
    {
        if (!paths[i].shortlisted)
        {
            Interactions points = trace.list.interactions[i];
            MovePoints(link, points);
            report.push_back(Describe(link, paths[i], impulses[i], points, coherent[i]));
        }
    }
}

std::vector<IndoorPath>
SortByPower(std::vector<IndoorPath> paths)
{
    std::stable_sort(paths.begin(), paths.end(), [](const IndoorPath& a, const IndoorPath& b) {
        return a.GetGain() > b.GetGain();
    });
    return paths;
}

Impulse
ToImpulse(const tracer::Path& path, const Link& link)
{
    return {path.length, path.GetPhasor(link.GetWavelength())};
}

} // namespace

std::vector<IndoorPath>
ReportPaths(const Trace& exact)
{
    std::vector<IndoorPath> report;
    for (std::size_t i = 0; i < exact.list.paths.size(); ++i)
    {
        const tracer::Path& path = exact.list.paths[i];
        report.push_back(Describe(exact.link,
                                  path,
                                  ToImpulse(path, exact.link),
                                  exact.list.interactions[i],
                                  true));
    }
    return SortByPower(std::move(report));
}

std::vector<IndoorPath>
ReportPaths(const LatticeTracer::Record& record, const Link& link)
{
    std::vector<IndoorPath> report;
    AddMoved(record.dominant, link, std::vector(record.dominant.list.paths.size(), true), report);
    AddMoved(record.residual, link, ResidualPaths::ChooseCoherent(record.residual.list), report);
    if (record.sight)
    {
        if (const tracer::Path direct = record.sight->GetPath(link); direct.GetPower() > 0)
        {
            report.push_back(Describe(link, direct, ToImpulse(direct, link), {}, true));
        }
    }
    return SortByPower(std::move(report));
}

} // namespace ns3::indoorchannel
