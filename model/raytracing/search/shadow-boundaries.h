// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_SHADOW_BOUNDARIES_H
#define INDOOR_CHANNEL_TRACER_SHADOW_BOUNDARIES_H

#include "path-collector.h"

namespace ns3::tracer
{

/// A plan path that was traced for a link, with the paths that it gave.
struct TracedPlanPath
{
    const Mirrors* mirrors;
    int slabReflections; //!< the most on its vertical paths
    Vec2 departure;
    PlanPath::NearEdges edges;
    std::size_t firstPath; //!< in the link's list
    std::size_t endPath;   //!< one past the last
};

/**
 * Adds to a link's list how a plan path's amplitudes change beyond each edge near it. It is moved
 * sideways past them one by one, which keeps its length and its angles. A path that exists only
 * there is added with no amplitude.
 *
 * \param weakest a change of no more than this power is left out
 */
void AddShadowBoundaries(PathCollector& link,
                         TracedPlanPath traced,
                         const std::vector<VerticalPath>& verticalPaths,
                         double weakest);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_SHADOW_BOUNDARIES_H
