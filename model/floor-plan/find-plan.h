// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FIND_PLAN_H
#define INDOOR_CHANNEL_FIND_PLAN_H

#include <string>

namespace ns3::indoorchannel
{

/// \return the path of a plan that comes with the module \throws IndoorChannelError if none does
std::string FindSample(const std::string& name);

/// \return the path, or that of the sample plan with this name if there is no such file
std::string FindPlan(const std::string& path);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FIND_PLAN_H
