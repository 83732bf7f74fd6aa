// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MEAN_ENVELOPE_H
#define INDOOR_CHANNEL_MEAN_ENVELOPE_H

#include "path-set.h"

namespace ns3::indoorchannel
{

/**
 * \param direct the line of sight, or null
 * \param otherPower of further paths, none of which stays in step with another
 * \param weakestShare of the whole power; a path with less is taken to be one of those
 * \return the envelope of all, averaged over 5 x 5 wavelengths round the receiver, over the root of
 * their power
 */
double GetEnvelopeRatio(const PathSet& paths,
                        const tracer::Path* direct,
                        double wavelength,
                        double otherPower,
                        double weakestShare);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MEAN_ENVELOPE_H
