// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WLAN_OPTIONS_H
#define INDOOR_CHANNEL_WLAN_OPTIONS_H

// The options of the commands that take a table of devices. Each throws on a bad value.

#include "arguments.h"

#include "ns3/indoor-wlan-helper.h"

namespace ns3::indoorchannel
{

/// \return a command's own options, --devices, --direction, and those of the channel that apply
std::vector<Option> WithDeviceOptions(std::vector<Option> own);

IndoorWlanHelper::Traffic GetTraffic(const Arguments& arguments, const std::string& fallback);

IndoorWlanHelper::Direction GetDirection(const Arguments& arguments);

uint32_t GetRuns(const Arguments& arguments, const std::string& fallback);

double GetSeconds(const Arguments& arguments, const std::string& fallback);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WLAN_OPTIONS_H
