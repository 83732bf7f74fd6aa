// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_REPORT_H
#define INDOOR_CHANNEL_STUDY_WLAN_REPORT_H

#include "plot.h"
#include "wlan-site.h"
#include "wlan-summary.h"

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::indoorstudy
{

/// The runs of one scheme.
struct SchemeRuns
{
    std::string name;             //!< as in --schemes
    std::vector<WlanResult> runs; //!< in order
};

/// \return such as "6 Mbit/s offered"
std::string DescribeLoad(const WlanOptions& options);

/**
 * Prints what is about to be simulated.
 *
 * \param options complete ones
 * \param txPower dBm
 * \param snr dB, for which the stations were chosen; NaN if they stand anywhere
 */
void DescribeScenario(const WlanOptions& options, double txPower, double snr);

/// Writes summary.csv and runs.csv.
void WriteTables(const std::filesystem::path& folder, const std::vector<SchemeRuns>& schemes);

/// \return the walls, with the nodes of all runs
Plot PlotLayouts(const FloorPlan& plan, const std::vector<WlanLayout>& layouts);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_REPORT_H
