// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ENVELOPE_TABLE_H
#define INDOOR_CHANNEL_ENVELOPE_TABLE_H

#include "ns3/vector.h"

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// Envelopes over a small area.
struct EnvelopeTable
{
    std::vector<double> envelopes; //!< positive, in any unit
    std::vector<Vector> points;    //!< one for each, or none; a missing coordinate is 0
    bool hasAllCoordinates{false}; //!< whether x, y and z are all known
};

/// \return the levels and positions in a CSV file
EnvelopeTable ReadEnvelopeTable(const std::string& path);

/// \return the CSV text that reads back as this table, which must have points
std::string FormatEnvelopeTable(const EnvelopeTable& table);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ENVELOPE_TABLE_H
