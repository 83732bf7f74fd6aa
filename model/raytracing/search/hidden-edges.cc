// SPDX-License-Identifier: GPL-2.0-only

#include "hidden-edges.h"

#include "edge-passage.h"

#include <algorithm>
#include <utility>

namespace ns3::tracer
{
namespace
{

constexpr double SHADOW = 0.1;        // of free space: a link or a wall that leaves less is in one
constexpr double NEAR = 0.5;          // m from the direct path, besides what the ends may move
constexpr std::size_t MOST_EDGES = 8; // the nearest
constexpr double WEAKEST_SHARE = 0.1; // of the link's power

bool
CastsShadow(const Scene& scene, const VerticalEdge& edge, double z)
{
    return std::any_of(edge.arms.begin(), edge.arms.end(), [&](const VerticalEdge::Arm& arm) {
        const SurfaceId id = SurfaceAt(scene.layout.profiles[arm.profile], z);
        return id != OPEN && FirstPower(scene.surfaces[id].transmission(1)) < SHADOW;
    });
}

/// \return distances from the direct path and indices of vertical edges, the nearest first
std::vector<std::pair<double, int>>
FindCandidates(const PathCollector& link, double reach)
{
    const Vec2& start = link.source.spot.point;
    const Vec2 span = link.receiver.spot.point - start;
    const Vec2 perLength = span / std::max(span.squaredNorm(), ROUNDING);
    const auto& edges = link.scene.edges.vertical;
    std::vector<std::pair<double, int>> near;
    for (int index = 0; index < static_cast<int>(edges.size()); ++index)
    {
        const Vec2 offset = edges[index].point - start;
        const double share = std::clamp(offset.dot(perLength), 0.0, 1.0);
        const double squared = (offset - share * span).squaredNorm();
        if (squared < Square(reach) &&
            CastsShadow(link.scene,
                        edges[index],
                        link.source.z + share * (link.receiver.z - link.source.z)))
        {
            near.emplace_back(squared, index);
        }
    }
    std::sort(near.begin(), near.end());
    near.resize(std::min(near.size(), MOST_EDGES));
    return near;
}

/// \return an end moved almost to a point, or to its cell's border if that comes first
Spot
MoveTowards(const BspTree& bsp, const Spot& end, const Vec2& point)
{
    const Vec2 way = point - end.point;
    double share = 1;
    const Cell& cell = bsp.GetCells()[end.cell];
    for (int index = cell.firstPortal; index < cell.endPortal; ++index)
    {
        const Portal& portal = bsp.GetPortals()[index];
        if (const double approach = -portal.Inward().dot(way); approach > 0)
        {
            share = std::min(share, portal.Inward().dot(end.point - portal.from) / approach);
        }
    }
    return {end.point + 0.97 * std::max(share, 0.0) * way, end.cell};
}

} // namespace

bool
HasShadowedEdge(const Scene& scene, int cell, const Vec2& lowCorner, double size, double z)
{
    const auto& edges = scene.edges.verticalOfCell[cell];
    return std::any_of(edges.begin(), edges.end(), [&](int index) {
        const VerticalEdge& edge = scene.edges.vertical[index];
        const Vec2 offset = edge.point - lowCorner - Vec2::Constant(size / 2);
        return offset.cwiseAbs().maxCoeff() < 0.6 * size && CastsShadow(scene, edge, z);
    });
}

void
AddHiddenEdges(PathCollector& link,
               const std::array<Vec2, 2>& lowCorners,
               double size,
               Shortlist& shortlist)
{
    const Scene& scene = link.scene;
    const double distance = (link.source.GetPosition() - link.receiver.GetPosition()).norm();
    if (link.list.power > SHADOW * Square(scene.GetSpreading(distance)) *
                              link.source.antenna->GetMaxGain() *
                              link.receiver.antenna->GetMaxGain())
    {
        return;
    }
    const auto candidates = FindCandidates(link, NEAR + size);
    const auto straight = FindVerticalPaths(scene, link.limits, link.source.z, link.receiver.z, 0);
    if (candidates.empty() || straight.empty())
    {
        return;
    }
    Limits limits = link.limits;
    limits.minGain = std::max(limits.minGain, WEAKEST_SHARE * link.list.power);
    PathList found;
    PathCollector probe(scene, limits, link.source, link.receiver, found);
    EdgePassage passage(probe);
    const auto findPath = [&link](int edge) {
        auto& paths = link.list.paths;
        const auto path = std::find_if(paths.begin(), paths.end(), [edge](const Path& each) {
            return each.edge == edge;
        });
        return path == paths.end() ? nullptr : &*path;
    };
    for (const auto& [nearness, edge] : candidates)
    {
        if (const Path* known = findPath(edge); known != nullptr && known->shortlisted)
        {
            continue;
        }
        const std::size_t before = found.paths.size();
        for (int corner = 0; corner < 4 && found.paths.size() == before; ++corner)
        {
            // Both ends move the same way, so that each takes its four extremes.
            const Vec2 step(corner % 2 == 0 ? 0 : size, corner < 2 ? 0 : size);
            const Vec2& point = scene.edges.vertical[edge].point;
            passage.in.Walk(scene.layout,
                            MoveTowards(scene.layout.bsp, link.source.spot, lowCorners[0] + step),
                            point);
            passage.out.Walk(
                scene.layout,
                MoveTowards(scene.layout.bsp, link.receiver.spot, lowCorners[1] + step),
                point);
            passage.out.Reverse();
            passage.AddVertical(edge, straight[0]);
        }
    }
    shortlist.AddEdges(found);
    for (const Path& path : found.paths)
    {
        if (Path* known = path.shortlisted ? findPath(path.edge) : nullptr)
        {
            known->shortlisted = true;
        }
    }
}

} // namespace ns3::tracer
