// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FLOOR_PLAN_CHECK_H
#define INDOOR_CHANNEL_FLOOR_PLAN_CHECK_H

#include "../support/text.h"
#include "floor-plan.h"

namespace ns3::indoorchannel
{

/// Throws IndoorChannelError at the first mistake, and warns of what is valid but doubtful.
void CheckFloorPlan(const FloorPlan& plan, const Warn& warn);

/// Throws IndoorChannelError if the layer, which stands at that place in the plan, is not valid.
void CheckLayer(const FloorPlan& plan, const FloorPlan::Layer& layer, const std::string& place);

/// \return the plan, checked, and without the walls of zero length that the check warned of
FloorPlan FinishFloorPlan(FloorPlan plan, const Warn& warn);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FLOOR_PLAN_CHECK_H
