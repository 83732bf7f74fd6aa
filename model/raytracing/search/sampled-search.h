// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_SAMPLED_SEARCH_H
#define INDOOR_CHANNEL_TRACER_SAMPLED_SEARCH_H

#include "beam-tree.h"
#include "shortlist.h"

namespace ns3::tracer
{

/// Adds a link's strong specular paths, and a weighted sample of the weak ones.
void AddSampledPaths(const BeamTree& sourceTree,
                     const Shortlist& shortlist,
                     PathCollector& collector);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_SAMPLED_SEARCH_H
