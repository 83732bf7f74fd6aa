// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TAPER_H
#define INDOOR_CHANNEL_TAPER_H

#include <algorithm>

namespace ns3::indoorchannel
{

/// \return 0 below 0 and 1 above 1, with no corner between
inline double
SmoothStep(double x)
{
    const double t = std::clamp(x, 0.0, 1.0);
    return t * t * (3 - 2 * t);
}

/// A weight that is 1 up to `whole` and 0 from `none` on, with no step or kink between.
struct Taper
{
    double whole;
    double none;

    double At(double distance) const
    {
        return SmoothStep((none - distance) / (none - whole));
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TAPER_H
