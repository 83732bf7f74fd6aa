// SPDX-License-Identifier: GPL-2.0-only

#ifndef FLOOR_PLAN_FILE_H
#define FLOOR_PLAN_FILE_H

#include "floor-plan.h"

#include <string>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Reads a floor description, and prints the first hundred warnings on the error stream.
 *
 * \param path the file
 * \return the plan in metres, checked; an inline material has become a construction of one layer
 * \throws IndoorChannelError naming the file, the place and the cause
 */
FloorPlan ReadFloorPlan(const std::string& path);

/**
 * \ingroup indoor-channel
 *
 * \param path the file
 * \param warnings receives the warnings, which are not printed
 * \return the plan, as from the other overload
 */
FloorPlan ReadFloorPlan(const std::string& path, std::vector<std::string>& warnings);

/**
 * \ingroup indoor-channel
 *
 * Writes a floor description that reads back as the same plan.
 *
 * \param plan a valid plan
 * \param path the file; it is replaced whole, or not at all
 * \throws IndoorChannelError if the plan is not valid or the file cannot be written
 */
void WriteFloorPlan(const FloorPlan& plan, const std::string& path);

} // namespace ns3

#endif // FLOOR_PLAN_FILE_H
