// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PEOPLE_OPTIONS_H
#define INDOOR_CHANNEL_PEOPLE_OPTIONS_H

#include "arguments.h"

#include "ns3/site-specific-propagation-loss-model.h"

namespace ns3::indoorchannel
{

/// \return a command's own options, and then --people and --open
/// \param takesCrowd whether --people may be a number
std::vector<Option> WithPeopleOptions(std::vector<Option> own, bool takesCrowd = false);

/// \return whether --people gives the size of a crowd, and no file
bool NamesCrowd(const Arguments& arguments);

/// Opens the doors that --open names.
void OpenDoors(const Arguments& arguments, SiteSpecificPropagationLossModel& model);

/// Adds the people in the table that --people names, if any.
/// \param start s; the model's time at the table's time 0
void AddPeople(const Arguments& arguments,
               SiteSpecificPropagationLossModel& model,
               double start = 0);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PEOPLE_OPTIONS_H
