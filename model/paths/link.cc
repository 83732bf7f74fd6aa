// SPDX-License-Identifier: GPL-2.0-only

#include "link.h"

#include "../raytracing/geometry/bsp-tree.h"
#include "../support/indoor-channel-error.h"
#include "../support/text.h"

namespace ns3::indoorchannel
{
namespace
{

constexpr double FARTHEST = tracer::BspTree::WORLD / 10; // m
constexpr double LOWEST_FREQUENCY = 1e6;
constexpr double HIGHEST_FREQUENCY = 1e12;

} // namespace

void
CheckLink(const Link& link)
{
    if (!(link.frequency >= LOWEST_FREQUENCY && link.frequency <= HIGHEST_FREQUENCY))
    {
        throw IndoorChannelError("a frequency of " + FormatNumber(link.frequency) +
                                 " Hz is outside 1 MHz to 1 THz; give it in hertz, such as 2.44e9");
    }
    if (!std::isfinite(link.time))
    {
        throw IndoorChannelError("a link's time is not a finite number");
    }
    for (const tracer::Vec3& at : {link.upper.position, link.lower.position})
    {
        if (!(at.array().abs() <= FARTHEST).all())
        {
            throw IndoorChannelError("the position (" + FormatNumber(at.x()) + ", " +
                                     FormatNumber(at.y()) + ", " + FormatNumber(at.z()) +
                                     ") is not within " + FormatNumber(FARTHEST) +
                                     " m of the origin");
        }
    }
}

} // namespace ns3::indoorchannel
