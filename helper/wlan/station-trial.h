// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STATION_TRIAL_H
#define INDOOR_CHANNEL_STATION_TRIAL_H

#include "processes.h"
#include "wlan-network.h"

#include "ns3/indoor-channel-helper.h"

namespace ns3::indoorchannel
{

/// What one run measured of one station. A mean that had nothing to count is NaN.
struct StationRun
{
    double mbps;
    double rssiDbm;
    double phyRateMbps;
    double streams;
    double loss;
    double delayMs;
    std::string reason; //!< why nothing arrived; else empty
};

/// Simulates the nodes, whose traffic has one direction. \return what UnpackStations reads
Outcome SimulateStations(const std::vector<WlanNode>& nodes,
                         const TrafficSettings& traffic,
                         const IndoorChannelHelper& indoor);

/// \return for each station in turn
std::vector<StationRun> UnpackStations(const Outcome& outcome);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_STATION_TRIAL_H
