// SPDX-License-Identifier: GPL-2.0-only

#include "beam.h"

#include "../../support/indoor-channel-error.h"

namespace ns3::tracer
{

std::array<Beam, 16>
MakeRootBeams(const BspTree& bsp, const Spot& source)
{
    std::array<Beam, 16> beams{};
    static const auto directions = [] {
        std::array<Vec2, 16> fan;
        for (std::size_t i = 0; i < fan.size(); ++i)
        {
            const double angle = 0.1234567 + 2 * M_PI * static_cast<double>(i) / fan.size();
            fan[i] = {std::cos(angle), std::sin(angle)};
        }
        return fan;
    }();
    const Cell& cell = bsp.GetCells()[source.cell];
    for (std::size_t i = 0; i < beams.size(); ++i)
    {
        Beam& beam = beams[i];
        beam.image = source.point;
        beam.right = directions[i];
        beam.left = directions[(i + 1) % beams.size()];
        beam.parent = -1;
        beam.reflections = 0;
        beam.reflected = 0;
        beam.gain = 1;
        beam.weight = 1;
        beam.portal = cell.firstPortal;
        for (int index = cell.firstPortal; index < cell.endPortal; ++index)
        {
            const Portal& portal = bsp.GetPortals()[index];
            if (Cross(portal.from - source.point, beam.right) >= 0 &&
                Cross(beam.right, portal.to - source.point) > 0)
            {
                beam.portal = index;
            }
        }
    }
    return beams;
}

void
RefuseLargeTrace(const std::string& excess)
{
    throw IndoorChannelError("the trace is too large, with " + excess +
                             ". Lower MaxReflections (--reflections), raise MinGain (--min-gain), "
                             "do without Exact (--exact), or raise MaxBeams");
}

} // namespace ns3::tracer
