// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ARRIVALS_H
#define INDOOR_CHANNEL_ARRIVALS_H

#include "scatterers.h"

#include <functional>

namespace ns3::indoorchannel
{

/// Gives numbers that are uniform between 0 and 1, both excluded.
using Draw = std::function<double()>;

/// A ray of the scattered field.
struct Arrival
{
    double delay; //!< s, after the first traced path
    double power; //!< its mean, on any scale
};

/// \return one outcome of the arrival process, earliest first; never empty
std::vector<Arrival> DrawArrivals(const ScatteringSettings& settings, const Draw& draw);

/// \return delays for waves of equal power, so many at each arrival that it gets its share
PerPair<double> ShareOutWaves(const std::vector<Arrival>& arrivals);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ARRIVALS_H
