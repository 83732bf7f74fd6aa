// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DISTANCE_LOSS_H
#define INDOOR_CHANNEL_DISTANCE_LOSS_H

#include "../../support/wavelength.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

/**
 * Friis's formula up to 1 m, and the exponent's law beyond (Hashemi, 1993, path-loss model 1).
 *
 * \param distance m
 * \param frequency Hz
 * \return dB, never negative
 */
inline double
DistanceLoss(double distance, double frequency, double exponent = 2)
{
    const double freeSpace = 4 * M_PI * std::min(distance, 1.0) / Wavelength(frequency);
    return 20 * std::log10(std::max(freeSpace, 1.0)) +
           10 * exponent * std::log10(std::max(distance, 1.0));
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DISTANCE_LOSS_H
