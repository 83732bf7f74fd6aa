// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_DRAWING_H
#define INDOOR_CHANNEL_PLAN_DRAWING_H

#include "../../model/indoor-link.h"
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

/// \return the rectangle round all that the storey holds
PlanExtent GetExtent(const FloorPlan::Storey& storey);

/// Draws the storey's zones, objects and walls in the colours of their materials, with a legend.
void DrawStorey(PlanCanvas& canvas, const FloorPlan& plan, const FloorPlan::Storey& storey);

/// Draws the storey's walls and objects as thin lines, to lie over a map.
void DrawOutlines(PlanCanvas& canvas, const FloorPlan::Storey& storey, const std::string& colour);

/// Draws the rays, coloured by gain. They come strongest first.
void DrawRays(PlanCanvas& canvas, const std::vector<Ray>& rays);

/// \return CSV with a row for each straight piece of the storey and of the rays
std::string TabulateStorey(const FloorPlan::Storey& storey, const std::vector<Ray>& rays);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_DRAWING_H
