// SPDX-License-Identifier: GPL-2.0-only

#include "edge-view.h"

#include "beam-tree.h"

namespace ns3::tracer
{
namespace
{

/// Narrows a stretch to where offset + slope * t is not negative.
void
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

} // namespace

EdgeView::EdgeView(const Scene& scene, const Limits& limits, const Spot& end, Illumination light)
{
    Limits legLimits = limits;
    legLimits.reflections = std::min(limits.reflections, limits.diffractionReflections);
    legLimits.sampling = 0;
    // Walls are only estimated here, which an exact trace must not rely on.
    legLimits.minGain = limits.sampling == 0 ? 0 : limits.minGain;
    beams = GrowBeams(scene, legLimits, end, light);

    const auto& sides = scene.layout.partition.GetSides();
    for (int index = 0; index < static_cast<int>(beams.size()); ++index)
    {
        const Beam& beam = beams[index];
        const Side& entry = sides[beam.side];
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
            const Side& side = sides[line.side];
            const Vec2 origin = side.from - beam.image;
            if ((side.Inward().dot(origin) < 0) != (side.cell == entry.cell))
            {
                continue;
            }
            Leg leg{edge, index, line.start, line.end};
            Narrow(Cross(beam.right, origin), Cross(beam.right, side.tangent), leg);
            Narrow(Cross(origin, beam.left), Cross(side.tangent, beam.left), leg);
            if (leg.start < leg.end)
            {
                horizontal.push_back(leg);
            }
        }
    }
    for (auto* legs : {&vertical, &horizontal})
    {
        std::sort(legs->begin(), legs->end(), [](const Leg& a, const Leg& b) {
            return std::tie(a.edge, a.beam) < std::tie(b.edge, b.beam);
        });
    }
}

} // namespace ns3::tracer
