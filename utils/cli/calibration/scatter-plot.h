// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SCATTER_PLOT_H
#define INDOOR_CHANNEL_SCATTER_PLOT_H

#include "scores.h"

namespace ns3::indoorchannel
{

/// \return an SVG picture of predicted against measured levels, with a panel for each model
std::string DrawScatterPlot(const std::vector<Comparison>& panels, const std::string& caption);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCATTER_PLOT_H
