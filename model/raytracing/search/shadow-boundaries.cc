// SPDX-License-Identifier: GPL-2.0-only

#include "shadow-boundaries.h"

#include <utility>

namespace ns3::tracer
{
namespace
{

constexpr double SAME_EDGE = 1e-3;      // m sideways
constexpr double SAME_LENGTH = 0.1;     // m by which a path at its shadow boundary may be shorter
constexpr float LEAST_FACTORED = 0.01F; // of a change's power; a weaker path is added to

/// \return whether two paths with one plan view have one vertical path too
bool
IsSame(const Path& a, const Path& b)
{
    return std::abs(a.departure.sinElevation - b.departure.sinElevation) < 1e-11 &&
           std::abs(a.arrival.sinElevation - b.arrival.sinElevation) < 1e-11;
}

/// \return how many doors a recorded path meets, which the list's user will open and shut
std::ptrdiff_t
CountDoors(const Scene& scene, const PathList& list, std::size_t path)
{
    const auto isDoor = [&](const Interaction& at) { return scene.IsDoor(at.surface); };
    return list.recording ? std::count_if(list.interactions[path].begin(),
                                          list.interactions[path].end(),
                                          isDoor)
                          : 0;
}

/// An edge's own wave jumps at the boundary by just what keeps the sum of the two continuous.
void
Compensate(PathCollector& link,
           ShadowBoundary boundary,
           std::complex<float> change,
           const Vec2& point)
{
    const auto& edges = link.scene.edges.vertical;
    const auto& paths = link.list.paths;
    const double length = paths[boundary.path].length;
    const auto diffracted = std::find_if(paths.begin(), paths.end(), [&](const Path& path) {
        return path.edge >= 0 && path.edge < static_cast<int>(edges.size()) &&
               (edges[path.edge].point - point).norm() < SAME_EDGE &&
               std::abs(path.length - length) < SAME_LENGTH;
    });
    if (diffracted != paths.end())
    {
        boundary.path = diffracted - paths.begin();
        boundary.change = -change;
        boundary.factor = 0;
        link.list.boundaries.push_back(boundary);
    }
}

} // namespace

void
AddShadowBoundaries(PathCollector& link,
                    TracedPlanPath traced,
                    const std::vector<VerticalPath>& verticalPaths,
                    double weakest)
{
    const Layout& layout = link.scene.layout;
    PathList& list = link.list;
    const Vec2 sourceLeft = Left(traced.departure);
    Vec2 receiverLeft = sourceLeft;
    for (const int mirror : *traced.mirrors)
    {
        receiverLeft = Mirror(receiverLeft, layout.bsp.GetPortals()[mirror].Inward());
    }

    // The list's paths of this plan view, each with its amplitude before the next edge.
    boost::container::small_vector<std::pair<std::size_t, std::complex<float>>, 8> known;
    for (std::size_t index = traced.firstPath; index < traced.endPath; ++index)
    {
        known.emplace_back(index, 0);
    }
    std::sort(traced.edges.begin(), traced.edges.end(), [](const auto& a, const auto& b) {
        return std::pair(a.offset < 0, std::abs(a.offset)) <
               std::pair(b.offset < 0, std::abs(b.offset));
    });
    thread_local PathList beyond; // kept for their storage
    thread_local PlanPath plan;
    beyond.recording = list.recording;
    PathCollector probe(link.scene, link.limits, link.source, link.receiver, beyond);
    double shift = 0;
    for (const PlanPath::NearEdge& edge : traced.edges)
    {
        if (shift == 0 || (shift < 0) != (edge.offset < 0))
        {
            for (auto& [index, amplitude] : known)
            {
                amplitude = list.paths[index].amplitude;
            }
        }
        else if (std::abs(edge.offset) < std::abs(shift))
        {
            continue;
        }
        shift = edge.offset + (edge.offset < 0 ? -SAME_EDGE : SAME_EDGE);
        const Spot from{link.source.spot.point + shift * sourceLeft, link.source.spot.cell};
        const Vec2 to = link.receiver.spot.point + shift * receiverLeft;
        if (layout.bsp.Locate(from.point) != from.cell ||
            layout.bsp.Locate(to) != link.receiver.spot.cell)
        {
            continue;
        }
        beyond.paths.clear();
        beyond.interactions.clear();
        if (plan.Walk(layout, from, to, *traced.mirrors))
        {
            probe.AddSpecular(plan, verticalPaths, traced.slabReflections);
        }
        for (std::size_t i = 0; i < beyond.paths.size(); ++i)
        {
            const Path& path = beyond.paths[i];
            const auto isSame = [&](const auto& own) {
                return IsSame(list.paths[own.first], path);
            };
            if (path.GetPower() > weakest && std::none_of(known.begin(), known.end(), isSame))
            {
                known.emplace_back(list.paths.size(), 0);
                list.paths.push_back(path);
                list.paths.back().amplitude = 0;
                list.paths.back().clear = false;
                if (list.recording)
                {
                    list.interactions.push_back(beyond.interactions[i]);
                }
            }
        }
        for (auto& [index, amplitude] : known)
        {
            const Path& own = list.paths[index];
            const auto same = std::find_if(beyond.paths.begin(),
                                           beyond.paths.end(),
                                           [&own](const Path& path) { return IsSame(own, path); });
            const auto change = (same == beyond.paths.end() ? 0 : same->amplitude) - amplitude;
            // A path has one list of doors, so it cannot gain or lose one here.
            if (std::norm(change) > weakest &&
                (same == beyond.paths.end() ||
                 CountDoors(link.scene, beyond, same - beyond.paths.begin()) ==
                     CountDoors(link.scene, list, index)))
            {
                ShadowBoundary boundary{index,
                                        change,
                                        0,
                                        edge.offset,
                                        (1 - edge.share) * sourceLeft,
                                        edge.share * receiverLeft};
                // As a factor it holds whichever of the path's other edges have been passed.
                if (std::norm(amplitude) > LEAST_FACTORED * std::norm(change))
                {
                    boundary.factor = std::exchange(boundary.change, 0) / amplitude;
                }
                amplitude += change;
                list.boundaries.push_back(boundary);
                Compensate(link, boundary, change, edge.point);
            }
        }
    }
}

} // namespace ns3::tracer
