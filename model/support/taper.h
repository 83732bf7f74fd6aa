// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TAPER_H
#define INDOOR_CHANNEL_TAPER_H

#include <algorithm>

namespace ns3::indoorchannel
{

/// A weight that is 1 up to `whole` and 0 from `none` on, with no step or kink between.
struct Taper
{
    double whole;
    double none;

    double At(double distance) const
    {
        const double t = std::clamp((none - distance) / (none - whole), 0.0, 1.0);
        return t * t * (3 - 2 * t);
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TAPER_H
