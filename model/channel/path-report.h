// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATH_REPORT_H
#define INDOOR_CHANNEL_PATH_REPORT_H

#include "../indoor-link.h"
#include "local-channel.h"

namespace ns3::indoorchannel
{

/// \return a recorded trace's paths from the sender to the receiver, strongest first
std::vector<IndoorPath> ReportPaths(Trace trace, const Link& link);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATH_REPORT_H
