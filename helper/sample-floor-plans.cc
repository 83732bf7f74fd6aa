// SPDX-License-Identifier: GPL-2.0-only

#include "sample-floor-plans.h"

#include "../model/floor-plan/find-plan.h"

namespace ns3
{

std::string
FindSampleFloorPlan(const std::string& name)
{
    return indoorchannel::FindSample(name);
}

} // namespace ns3
