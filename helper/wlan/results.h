// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RESULTS_H
#define INDOOR_CHANNEL_RESULTS_H

#include "../indoor-wlan-helper.h"
#include "device-table.h"
#include "estimate.h"

namespace ns3::indoorchannel
{

using WlanResults = std::vector<IndoorWlanHelper::Result>;

/// \return how many of the results belong to each variant
std::size_t CountStations(const WlanResults& results);

/// \return the first less the second, run by run
Estimate EstimateDifference(const std::vector<double>& runs, const std::vector<double>& others);

/// \param column the one that was compared, or "" \return CSV with a row for each result
std::string TabulateStations(const WlanResults& results,
                             const std::string& column,
                             bool withRanges = false);

/// \return an SVG picture of the first variant, on the storey of the first access point
std::string DrawStations(const WlanResults& results,
                         const std::vector<DeviceRow>& devices,
                         Ptr<const SiteSpecificPropagationLossModel> model,
                         const std::string& remark);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RESULTS_H
