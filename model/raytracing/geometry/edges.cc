// SPDX-License-Identifier: GPL-2.0-only

#include "edges.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::tracer
{
namespace
{

/// \return whether the two arms are one wall that runs straight through
bool
IsSeam(const Layout& layout, const Catalogue& catalogue, const VerticalEdge& edge)
{
    if (edge.arms.size() != 2 || !AreInLine(edge.arms[0].angle, edge.arms[1].angle))
    {
        return false;
    }
    const Profile& a = layout.profiles[edge.arms[0].profile];
    const Profile& b = layout.profiles[edge.arms[1].profile];
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [&](const Band& x, const Band& y) {
        return x.top == y.top && x.surface == catalogue.Reverse(y.surface);
    });
}

struct Candidate
{
    VerticalEdge edge;
    std::set<int> cells;
};

using Candidates = std::map<std::pair<long long, long long>, Candidate>; // by square

/// \return the candidate at a point, new if need be. Portals round one point in different ways.
Candidate&
FindCandidate(Candidates& candidates, const Vec2& point)
{
    const long long x = std::llround(point.x() / (10 * ROUNDING));
    const long long y = std::llround(point.y() / (10 * ROUNDING));
    for (long long column = x - 1; column <= x + 1; ++column)
    {
        const auto near = candidates.lower_bound({column, y - 1});
        if (near != candidates.end() && near->first <= std::pair(column, y + 1))
        {
            return near->second;
        }
    }
    return candidates[{x, y}] = {{point, {}}, {}};
}

void
FindVerticalEdges(const Layout& layout, const Catalogue& catalogue, Edges& edges)
{
    // A facade's column gives an arm at its start. The twin portal gives the one at its end.
    Candidates candidates;
    const auto& portals = layout.bsp.GetPortals();
    for (std::size_t index = 0; index < portals.size(); ++index)
    {
        const Portal& portal = portals[index];
        double start = 0;
        for (const Column& column : layout.facades[index].columns)
        {
            const Vec2 point = portal.from + start * portal.tangent;
            Candidate& candidate = FindCandidate(candidates, point);
            candidate.cells.insert(portal.cell);
            if (column.profile != EMPTY_PROFILE)
            {
                candidate.edge.arms.push_back({AngleOf(portal.tangent), column.profile});
            }
            start = column.end;
        }
    }
    for (const auto& [place, candidate] : candidates)
    {
        if (candidate.edge.arms.empty() || IsSeam(layout, catalogue, candidate.edge))
        {
            continue;
        }
        for (const int cell : candidate.cells)
        {
            edges.verticalOfCell[cell].push_back(static_cast<int>(edges.vertical.size()));
        }
        edges.vertical.push_back(candidate.edge);
    }
}

bool
TouchesSlab(const Layout& layout, int cell, double z)
{
    for (std::size_t i = 0; i < layout.slabs.size(); ++i)
    {
        const Slab& slab = layout.slabs[i];
        if (layout.GetContents(cell).hasSlab[i] != 0 && z > slab.bottom - JOIN_DISTANCE &&
            z < slab.top + JOIN_DISTANCE)
        {
            return true;
        }
    }
    return false;
}

SurfaceId
FindLid(const Layout& layout, int cell, double z)
{
    for (const auto& box : layout.GetContents(cell).boxes)
    {
        if (std::abs(box.top - z) < ROUNDING || std::abs(box.bottom - z) < ROUNDING)
        {
            return box.surface;
        }
    }
    return OPEN;
}

void
FindHorizontalEdges(const Layout& layout, int index, Edges& edges)
{
    const Portal& portal = layout.bsp.GetPortals()[index];
    const int behind = layout.bsp.GetPortals()[portal.twin].cell;
    double start = 0;
    for (const Column& column : layout.facades[index].columns)
    {
        const double end = std::min(column.end, portal.tangent.dot(portal.to - portal.from));
        const Profile& profile = layout.profiles[column.profile];
        for (std::size_t band = 1; band < profile.size(); ++band)
        {
            const double z = profile[band - 1].top;
            if (TouchesSlab(layout, portal.cell, z) || TouchesSlab(layout, behind, z))
            {
                continue;
            }
            const auto id = static_cast<int>(edges.horizontal.size());
            edges.horizontalOfCell[portal.cell].push_back(id);
            edges.horizontalOfCell[behind].push_back(id);
            HorizontalEdge edge{};
            edge.portal = index;
            edge.start = start;
            edge.end = end;
            edge.z = z;
            edge.below = profile[band - 1].surface;
            edge.above = profile[band].surface;
            edge.nearLid = FindLid(layout, portal.cell, z);
            edge.farLid = FindLid(layout, behind, z);
            edges.horizontal.push_back(edge);
        }
        start = end;
    }
}

} // namespace

Edges
FindEdges(const Layout& layout, const Catalogue& catalogue)
{
    Edges edges;
    edges.verticalOfCell.resize(layout.bsp.GetCells().size());
    edges.horizontalOfCell.resize(layout.bsp.GetCells().size());
    FindVerticalEdges(layout, catalogue, edges);
    const auto& portals = layout.bsp.GetPortals();
    for (int index = 0; index < static_cast<int>(portals.size()); ++index)
    {
        if (portals[index].twin > index)
        {
            FindHorizontalEdges(layout, index, edges);
        }
    }
    return edges;
}

} // namespace ns3::tracer
