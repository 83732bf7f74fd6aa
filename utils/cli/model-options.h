// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MODEL_OPTIONS_H
#define INDOOR_CHANNEL_MODEL_OPTIONS_H

#include "arguments.h"

#include "ns3/site-specific-propagation-loss-model.h"

namespace ns3::indoorchannel
{

/// \return a command's own options, and then --floor and those that set up the channel
std::vector<Option> WithModelOptions(std::vector<Option> own);

/// \return the channel that the options describe, on the plan that --floor names
Ptr<SiteSpecificPropagationLossModel> CreateModel(const Arguments& arguments);

/// \return the channel that the options describe, on this plan
Ptr<SiteSpecificPropagationLossModel> CreateModel(const Arguments& arguments,
                                                  const FloorPlan& plan);

/// \return a link with the model's antennas and frequency, whose positions are yet to be set
IndoorLink GetBlankLink(const SiteSpecificPropagationLossModel& model);

/// \return the position that the argument gives as x,y,z
Vector AsPosition(const Argument& argument);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MODEL_OPTIONS_H
