// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_EXACT_SEARCH_H
#define INDOOR_CHANNEL_TRACER_EXACT_SEARCH_H

#include "path-collector.h"

namespace ns3::tracer
{

/**
 * A bound for any polarisation gives each wall its larger reflection and its larger transmission,
 * and lets a deep trace grow many times too large. So with a gain floor and vertical antennas, a
 * beam that more than four walls have reflected is judged as if it had stayed vertical.
 *
 * \return whether that applies; if not, no path above the floor can be lost
 */
bool PrunesByPolarisation(const Limits& limits, const Antenna& a, const Antenna& b);

/**
 * Adds every specular path within the limits. A link's paths do not depend on the other links.
 *
 * \param links with the same scene, limits, source position and PrunesByPolarisation
 */
void AddEveryPath(std::vector<PathCollector>& links);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_EXACT_SEARCH_H
