// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NETWORK_PLAN_H
#define INDOOR_CHANNEL_NETWORK_PLAN_H

#include "device-table.h"
#include "wlan-network.h"

namespace ns3::indoorchannel
{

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

/// Gives the access points their channels, and each station its access point.
/// \throws IndoorChannelError naming the row whose settings cannot be
NetworkPlan PlanNetwork(const std::vector<DeviceRow>& rows,
                        const SiteSpecificPropagationLossModel& model);

/// Gives the stations of one simulation equal shares of their access points' airtime.
void ShareAirtime(std::vector<WlanNode>& nodes);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NETWORK_PLAN_H
