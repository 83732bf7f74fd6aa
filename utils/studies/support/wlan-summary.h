// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_SUMMARY_H
#define INDOOR_CHANNEL_STUDY_WLAN_SUMMARY_H

#include "../../../helper/wlan/estimate.h"
#include "../../../helper/wlan/processes.h"
#include "wlan.h"

#include <string>
#include <vector>

namespace ns3::indoorstudy
{

using indoorchannel::Estimate;
using indoorchannel::EstimateMean;
using indoorchannel::ShowProgress;

/// \return the estimate of one figure
Estimate EstimateMean(const std::vector<WlanResult>& runs, double WlanResult::*figure);

/// \return by how much the throughput exceeds that of other runs on the same channels, pair by pair
Estimate EstimateGain(const std::vector<WlanResult>& runs, const std::vector<WlanResult>& others);

/// \return the throughput of every station of every run, in rising order
std::vector<double> PoolStations(const std::vector<WlanResult>& runs);

/// \return the mean throughput of a station
Estimate EstimateStationMean(const std::vector<WlanResult>& runs);

/**
 * \return the throughput that this share of all stations lies below. The stations of a run share
 * the air, so its standard error comes from a bootstrap over whole runs.
 */
Estimate EstimateStationQuantile(const std::vector<WlanResult>& runs, double share);

/// \return the columns, then a CSV column for each figure and, if asked, for its interval
std::vector<std::string> WithFigureColumns(std::vector<std::string> columns, bool intervals);

/// \return the cells, then a run's figures
std::vector<std::string> WithFigures(std::vector<std::string> cells, const WlanResult& run);

/// \return the cells, then each figure's mean and interval
std::vector<std::string> WithFigures(std::vector<std::string> cells,
                                     const std::vector<WlanResult>& runs);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_SUMMARY_H
