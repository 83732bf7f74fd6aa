// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WIFI_COVERAGE_H
#define INDOOR_CHANNEL_WIFI_COVERAGE_H

#include "coverage.h"

namespace ns3::indoorchannel
{

/// \return the settings, with the access points of their devices as the transmitters
MapSettings WithAccessPoints(MapSettings settings);

/// Joins the client to the strongest access point at each sample, and finds what it gets there.
void FindWifiCoverage(const MapSettings& settings,
                      IndoorMapHelper::Quantity quantity,
                      Coverage& coverage);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WIFI_COVERAGE_H
