// SPDX-License-Identifier: GPL-2.0-only

#include "bsp-tree.h"

#include "bsp-builder.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace ns3::tracer
{

BspTree::BspTree(const std::vector<Stroke>& strokes, std::size_t mostCells)
{
    BspBuilder(*this).Build(strokes, std::min(mostCells, MOST_CELLS));
}

int
BspTree::Locate(const Vec2& point) const
{
    int node = BspBuilder::ROOT;
    while (node >= 0)
    {
        const Line& line = m_lines[node];
        const double offset = line.Offset(point);
        node = (std::abs(offset) > 1e-12 ? offset : line.Offset(m_middle)) >= 0 ? line.left
                                                                                : line.right;
    }
    return ~node;
}

Vec2
BspTree::GetInterior(int cell, int variant) const
{
    Vec2 sum = Vec2::Zero();
    double total = 0;
    double irrational = 0.2 + 0.37 * variant;
    for (int portal = m_cells[cell].firstPortal; portal < m_cells[cell].endPortal; ++portal)
    {
        irrational += M_SQRT1_2;
        const double weight = 0.5 + irrational - std::floor(irrational);
        sum += weight * m_portals[portal].from;
        total += weight;
    }
    return sum / total;
}

Spot
BspTree::Nudge(const Spot& spot, int variant) const
{
    const Vec2 way = GetInterior(spot.cell, variant) - spot.point;
    const double step = variant == 0 ? 2.3e-7 : 3.7e-7;
    Vec2 point = spot.point + way * step / std::max(way.norm(), step);
    // In a long cell, and above all outdoors, the step may run almost along a border.
    const double margin = step / 8;
    for (int index = m_cells[spot.cell].firstPortal; index < m_cells[spot.cell].endPortal; ++index)
    {
        const Portal& portal = m_portals[index];
        const double depth = Cross(portal.tangent, point - m_lines[portal.line].origin);
        if (depth < margin && portal.twin >= 0)
        {
            point += (margin - depth) * portal.Inward();
        }
    }
    return {point, spot.cell};
}

Vec2
BspTree::GetCentroid(int cell, const Vec2& lowCorner, double size) const
{
    using Corners = boost::container::small_vector<Vec2, 8>;
    Corners corners{Vec2(0, 0), Vec2(size, 0), Vec2(size, size), Vec2(0, size)};
    for (int index = m_cells[cell].firstPortal; index < m_cells[cell].endPortal; ++index)
    {
        const Portal& portal = m_portals[index];
        const Line& line = m_lines[portal.line];
        const Vec2 origin = line.origin - lowCorner;
        if (Cross(portal.tangent, Vec2::Constant(size / 2) - origin) > size)
        {
            continue;
        }
        Corners kept;
        for (std::size_t i = 0; i < corners.size(); ++i)
        {
            const Vec2& next = corners[(i + 1) % corners.size()];
            // The margin leaves a sliver of a square that only touches the cell.
            const double depth = Cross(portal.tangent, corners[i] - origin) + 1e-11;
            const double nextDepth = Cross(portal.tangent, next - origin) + 1e-11;
            if (depth >= 0)
            {
                kept.push_back(corners[i]);
            }
            if (depth * nextDepth < 0)
            {
                kept.push_back(corners[i] + (next - corners[i]) * depth / (depth - nextDepth));
            }
        }
        corners = kept;
    }
    Vec2 moment = Vec2::Zero();
    double area = 0;
    for (std::size_t i = 1; i + 1 < corners.size(); ++i)
    {
        const double part = Cross(corners[i] - corners[0], corners[i + 1] - corners[0]);
        moment += part * (corners[0] + corners[i] + corners[i + 1]) / 3;
        area += part;
    }
    if (area > 1e-14)
    {
        return lowCorner + moment / area;
    }
    return corners.empty() ? lowCorner : Vec2(lowCorner + corners[0]);
}

} // namespace ns3::tracer
