// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FOOTPRINT_H
#define INDOOR_CHANNEL_FOOTPRINT_H

#include "../../floor-plan/floor-plan.h"

namespace ns3::indoorchannel
{

/**
 * \return the area beyond which a node is outside the storey: its outline, or else the convex hull
 * of walls that enclose a room, or else a wide margin round them; empty if it has no walls either
 */
FloorPlan::Polygon FindFootprint(const FloorPlan::Storey& storey);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FOOTPRINT_H
