// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACK_H
#define INDOOR_CHANNEL_TRACK_H

#include "ns3/vector.h"

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A person whose whole way is known in advance, and who is therefore somewhere at any time.
struct Track
{
    struct Waypoint
    {
        double time; //!< s
        Vector feet; //!< in the plan's coordinates
    };

    std::string name{};
    /// At least one, at rising times. The way between them is straight, and the person waits at
    /// the first and the last.
    std::vector<Waypoint> waypoints{};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRACK_H
