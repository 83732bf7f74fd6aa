// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WARN_ONCE_H
#define INDOOR_CHANNEL_WARN_ONCE_H

#include <string>

namespace ns3::indoorchannel
{

/// \return whether WarnOnce has been called on that topic in this simulation
bool HasWarned(const std::string& topic);

/// Prints the warning, unless there was one on its topic since the last Simulator::Destroy.
void WarnOnce(const std::string& topic, const std::string& warning);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WARN_ONCE_H
