// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACED_SURVEY_H
#define INDOOR_CHANNEL_TRACED_SURVEY_H

// The tracer as the model that is fitted.

#include "../arguments.h"
#include "plan-parameters.h"
#include "survey.h"

namespace ns3::indoorchannel
{

using Parameters = std::vector<PlanParameter>;

/// \return the plan with its parameters moved
FloorPlan Shift(FloorPlan plan, const Parameters& parameters, const Values& shifts);

/// \return each reading's local mean gain, in dB
Values TraceSurvey(const Arguments& arguments, const FloorPlan& plan, const Survey& survey);

/**
 * Takes the readings that no path serves out of the survey and out of its gains. So go the unheard
 * links that are too far below the noise floor for any fit to lift them to it.
 */
void DropUnreached(Survey& survey, Values& gains);

/// \return a fit of the parameters, which refers to all the arguments but the given plan's gains
CostlyModelFit PrepareFit(const Arguments& arguments,
                          const FloorPlan& plan,
                          const Parameters& parameters,
                          const Survey& survey,
                          const Values& given);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRACED_SURVEY_H
