// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CHANNEL_PLAN_H
#define INDOOR_CHANNEL_CHANNEL_PLAN_H

#include "../../model/wifi/access/phy-access.h"

#include "ns3/vector.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// \return Hz
double GetCentre(const OperatingChannel& channel);

/// \return the share of the sender's power that falls into the receiver's channel
double GetOverlap(const OperatingChannel& sender, const OperatingChannel& receiver);

/// \return the number of the channel's primary 20 MHz
int GetPrimaryNumber(const OperatingChannel& channel);

/**
 * \param band GHz
 * \param number of the channel's centre, or of its primary 20 MHz
 * \return the channel of that width, without its standard; nothing if the band has none
 */
std::optional<OperatingChannel> FindChannel(double band, int number, int width);

/// An access point whose channel is known.
struct Neighbour
{
    Vector position;
    OperatingChannel channel;
};

/// \return the channel that lies farthest from the neighbours on or beside it, without a standard
OperatingChannel ChooseChannel(double band,
                               int width,
                               const Vector& position,
                               const std::vector<Neighbour>& neighbours);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CHANNEL_PLAN_H
