// SPDX-License-Identifier: GPL-2.0-only

#include "edge-view.h"

#include "beam-growth.h"

#include <numeric>

namespace ns3::tracer
{
namespace
{

/// Narrows a stretch to where offset + slope * t is not negative.
inline void
Narrow(double offset, double slope, EdgeView::Leg& leg)
{
    if (slope > 0)
    {
        leg.start = std::max(leg.start, -offset / slope);
    }
    else
    {
        leg.end = std::min(leg.end, offset / std::max(-slope, 1e-300));
    }
}

/// A counting sort: comparing the legs would take longer than finding them.
void
SortByEdge(std::vector<EdgeView::Leg>& legs, std::size_t edges)
{
    std::vector<int> ends(edges);
    for (const auto& leg : legs)
    {
        ++ends[leg.edge];
    }
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<EdgeView::Leg> sorted(legs.size());
    for (const auto& leg : legs)
    {
        sorted[--ends[leg.edge]] = leg;
    }
    legs = std::move(sorted);
}

} // namespace

EdgeView::EdgeView(const Scene& scene, const Limits& limits, const Spot& end, Illumination light)
{
    Limits legLimits = limits;
    legLimits.reflections = std::min(limits.reflections, limits.diffractionReflections);
    legLimits.sampling = 0;
    // Walls are only estimated here, which an exact trace must not rely on.
    legLimits.minGain = limits.sampling == 0 ? 0 : limits.minGain;
    GrowBeams(scene, legLimits, end, light, [this](const std::vector<Beam>& generation) {
        beams.insert(beams.end(), generation.begin(), generation.end());
    });

    vertical.reserve(beams.size() / 4);
    horizontal.reserve(beams.size());
    const auto& portals = scene.layout.bsp.GetPortals();
    for (int index = 0; index < static_cast<int>(beams.size()); ++index)
    {
        const Beam& beam = beams[index];
        const Portal& entry = portals[beam.portal];
        for (const int edge : scene.edges.verticalOfCell[entry.cell])
        {
            // An edge in line with the entry was already reached from the cell before.
            const Vec2& point = scene.edges.vertical[edge].point;
            if (beam.Covers(point) &&
                (beam.parent < 0 || entry.Inward().dot(point - entry.from) > ROUNDING))
            {
                vertical.push_back({edge, index, 0, 0});
            }
        }
        for (const int edge : scene.edges.horizontalOfCell[entry.cell])
        {
            const HorizontalEdge& line = scene.edges.horizontal[edge];
            const Portal& portal = portals[line.portal];
            const Vec2 origin = portal.from - beam.image;
            if ((portal.Inward().dot(origin) < 0) != (portal.cell == entry.cell))
            {
                continue;
            }
            Leg leg{edge, index, line.start, line.end};
            Narrow(Cross(beam.right, origin), Cross(beam.right, portal.tangent), leg);
            Narrow(Cross(origin, beam.left), Cross(portal.tangent, beam.left), leg);
            if (leg.start < leg.end)
            {
                horizontal.push_back(leg);
            }
        }
    }
    SortByEdge(vertical, scene.edges.vertical.size());
    SortByEdge(horizontal, scene.edges.horizontal.size());
}

} // namespace ns3::tracer
