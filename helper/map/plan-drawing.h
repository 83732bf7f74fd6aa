// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_DRAWING_H
#define INDOOR_CHANNEL_PLAN_DRAWING_H

#include "../../model/propagation/indoor-link.h"
#include "plan-canvas.h"

namespace ns3::indoorchannel
{

/// A traced path with its two ends.
struct Ray
{
    std::vector<Vector> points; //!< from sender to receiver
    double gainDb;              //!< of this path alone
    double delay;               //!< s
};

/// \return the ends of the wall's stretch between two distances from its start
FloorPlan::Polygon GetStretch(const FloorPlan::Wall& wall, double start, double end);

/// Grows the extent round all that the storey holds.
void AddStorey(PlanExtent& extent, const FloorPlan::Storey& storey);

/// Draws the storey's outline and zones, with a legend.
void DrawFloor(PlanCanvas& canvas, const FloorPlan::Storey& storey);

/// Draws the storey's objects and walls in the colours of their materials, with a legend.
void DrawSolids(PlanCanvas& canvas, const FloorPlan& plan, const FloorPlan::Storey& storey);

/// Draws the storey's walls and objects as thin lines, to lie over a map.
void DrawOutlines(PlanCanvas& canvas, const FloorPlan::Storey& storey, const std::string& colour);

/// Draws the rays, coloured by gain. They come strongest first.
void DrawRays(PlanCanvas& canvas, const std::vector<Ray>& rays);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_DRAWING_H
