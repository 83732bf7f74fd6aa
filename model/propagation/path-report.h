// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATH_REPORT_H
#define INDOOR_CHANNEL_PATH_REPORT_H

#include "../people/modifiers.h"
#include "indoor-link.h"

namespace ns3::indoorchannel
{

/**
 * \param paths with their records
 * \param modification and door what doors and people do to them; null and unused if there are none
 * \return the link's paths from the sender to the receiver, strongest first
 */
std::vector<IndoorPath> ReportPaths(const Link& link,
                                    const LinkPaths& paths,
                                    const Modification* modification,
                                    const Passages::DoorFactor& door);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATH_REPORT_H
