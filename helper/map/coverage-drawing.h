// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COVERAGE_DRAWING_H
#define INDOOR_CHANNEL_COVERAGE_DRAWING_H

#include "../indoor-map-helper.h"
#include "coverage.h"
#include "plan-canvas.h"

namespace ns3::indoorchannel
{

/// Marks the transmitters, and the stations on the storey.
void DrawDevices(PlanCanvas& canvas, const MapSettings& settings);

/// \param verdict the key of its contour \return the map of one quantity, as SVG
std::string DrawCoverage(const MapSettings& settings,
                         const Coverage& coverage,
                         IndoorMapHelper::Quantity quantity,
                         const std::string& verdict);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COVERAGE_DRAWING_H
