// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_PARAMETERS_H
#define INDOOR_CHANNEL_PLAN_PARAMETERS_H

#include "costly-model-fit.h"

#include "ns3/floor-plan.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * A number in a plan that a survey may correct. It moves by a shift: 0 is the plan's own value, and
 * 1 is one standard deviation of what is believed before the survey.
 */
struct PlanParameter
{
    std::string owner;                           //!< its material, "clutter_loss" or "fittings"
    std::string name;                            //!< for the report
    ShiftRange range;                            //!< what is physical
    std::function<double(double)> valueAt;       //!< its value at a shift
    std::function<void(FloorPlan&, double)> set; //!< writes a value into the plan
};

/// \return the fittings, each storey's clutter loss, each stated loss, and each other
/// dielectric's two figures
std::vector<PlanParameter> ListPlanParameters(const FloorPlan& plan, double frequency);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_PARAMETERS_H
