// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NETWORK_PLAN_H
#define INDOOR_CHANNEL_NETWORK_PLAN_H

#include "device-table.h"
#include "wlan-network.h"

namespace ns3::indoorchannel
{

/// s. A station's turn on the air: the default limit on an aggregate in Linux's iwlwifi driver.
constexpr double QUEUED_AIRTIME = 4e-3;

/// A table's devices, with all that it left open decided.
struct NetworkPlan
{
    std::vector<WlanNode>
        nodes; //!< the access points, then the stations, each in the table's order
    std::vector<double> gainsDb; //!< for each station, the local mean to its access point
    std::size_t accessPoints{0}; //!< how many
    std::vector<std::string> warnings;

    /// \return dBm at one chain, at the lowest rate and the local mean
    double GetMeanRssi(std::size_t station, bool down) const;
};

/// \return dBm of all its chains at the lowest rate, less its antennas' losses
double GetRadiatedPower(const WlanNode& node);

/// \return dBm at one chain of the receiver, at the lowest rate, if the channel's gain were 0 dB
double GetLinkBudget(const WlanNode& sender, const WlanNode& receiver);

/// \return the row's station on each access point of the plan that it may join; at least one
std::vector<WlanNode> ListAssociations(const DeviceRow& row, const NetworkPlan& plan);

/// \return the link from an access point to its station, at time 0
IndoorLink GetDownlink(const SiteSpecificPropagationLossModel& model,
                       const WlanNode& ap,
                       const WlanNode& station);

/// Gives the access points their channels, and each station its access point.
/// \throws IndoorChannelError naming the row whose settings cannot be
NetworkPlan PlanNetwork(const std::vector<DeviceRow>& rows,
                        const SiteSpecificPropagationLossModel& model);

/// Gives the stations of one simulation equal shares of their access points' airtime.
void ShareAirtime(std::vector<WlanNode>& nodes);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NETWORK_PLAN_H
