// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATH_REPORT_H
#define INDOOR_CHANNEL_PATH_REPORT_H

#include "../paths/link-paths.h"
#include "indoor-link.h"

namespace ns3::indoorchannel
{

/// \param paths with their records
/// \return the link's paths from the sender to the receiver, strongest first
std::vector<IndoorPath> ReportPaths(const Link& link, const LinkPaths& paths);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATH_REPORT_H
