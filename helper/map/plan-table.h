// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_TABLE_H
#define INDOOR_CHANNEL_PLAN_TABLE_H

#include "plan-drawing.h"

namespace ns3::indoorchannel
{

/// \return CSV with a row for each straight piece of those storeys and of the rays
std::string TabulatePlan(const FloorPlan& plan,
                         const std::vector<std::size_t>& storeys,
                         const std::vector<Ray>& rays);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_TABLE_H
