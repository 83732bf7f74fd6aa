// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_VARIANTS_H
#define INDOOR_CHANNEL_VARIANTS_H

#include "device-table.h"

#include "ns3/floor-plan.h"

namespace ns3::indoorchannel
{

/// A column of the table, and the values to try in it.
struct Comparison
{
    std::string column; //!< perhaps after "ap." or "station."; empty for no comparison
    std::vector<std::string> values;
};

/// \return the rows, with laptops spread over the floor if there is no station among them
std::vector<DeviceRow> WithStations(std::vector<DeviceRow> rows, const FloorPlan& plan);

/// \return the table for each value, or the table alone without a comparison
std::vector<std::vector<DeviceRow>> MakeVariants(const std::vector<DeviceRow>& rows,
                                                 const Comparison& comparison);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_VARIANTS_H
