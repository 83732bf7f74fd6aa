// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ANTENNA_OPTIONS_H
#define INDOOR_CHANNEL_ANTENNA_OPTIONS_H

#include "arguments.h"

#include "ns3/indoor-antenna.h"

namespace ns3::indoorchannel
{

/// \return the options that go with an antenna from a file
std::vector<Option> GetMountingOptions();

/// \return whether this is --tx-antenna or --rx-antenna with a file, not a built-in pattern
bool NamesPatternFile(const Argument& argument);

/// \return the antenna of the end, "tx" or "rx", if the options name a file for it
std::optional<IndoorAntenna> ReadAntenna(const Arguments& arguments, const std::string& end);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ANTENNA_OPTIONS_H
