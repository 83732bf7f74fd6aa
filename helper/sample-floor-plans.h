// SPDX-License-Identifier: GPL-2.0-only

#ifndef SAMPLE_FLOOR_PLANS_H
#define SAMPLE_FLOOR_PLANS_H

#include <string>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * \param name a floor description that comes with the module, such as "office.json"
 * \return its path, beside the installed library or in the source tree
 * \throws IndoorChannelError if there is no such file
 */
std::string FindSampleFloorPlan(const std::string& name);

} // namespace ns3

#endif // SAMPLE_FLOOR_PLANS_H
