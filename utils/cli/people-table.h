// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PEOPLE_TABLE_H
#define INDOOR_CHANNEL_PEOPLE_TABLE_H

#include "../../model/people/track.h"

#include "ns3/floor-plan.h"

namespace ns3::indoorchannel
{

/**
 * Reads a table of x and y, and perhaps z, name and time. Rows of one name are one person's way.
 * Without names, rows that have times are one person's way, and each other row is somebody else.
 *
 * \param plan gives the floor to rows that have no z
 * \param start s, that is added to every time
 * \return the people, in the order of their first rows
 */
std::vector<Track> ReadPeopleTable(const std::string& path, const FloorPlan& plan, double start);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PEOPLE_TABLE_H
