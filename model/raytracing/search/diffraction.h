// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_DIFFRACTION_H
#define INDOOR_CHANNEL_TRACER_DIFFRACTION_H

#include "edge-view.h"
#include "path-collector.h"

namespace ns3::tracer
{

/// Adds a link's paths by one edge or ridge. Those far weaker than its paths so far are left out.
void AddDiffractedPaths(const EdgeView& fromSource,
                        const EdgeView& fromReceiver,
                        PathCollector& collector);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_DIFFRACTION_H
