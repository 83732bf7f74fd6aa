// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_EXACT_SEARCH_H
#define INDOOR_CHANNEL_TRACER_EXACT_SEARCH_H

#include "path-collector.h"

namespace ns3::tracer
{

/**
 * Adds every specular path within the limits. Beams are pruned only by bounds that cannot lose a
 * path above the gain floor, so a link's paths do not depend on the other links.
 *
 * \param links with the same scene, limits and source position
 */
void AddEveryPath(std::vector<PathCollector>& links);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_EXACT_SEARCH_H
