// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CSV_H
#define INDOOR_CHANNEL_CSV_H

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// \return the cells as a line of CSV (RFC 4180), with its line end
std::string CsvLine(const std::vector<std::string>& cells);

/// \return a name as a cell that a spreadsheet shows, and does not run as a formula
std::string AsPlainText(const std::string& name);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CSV_H
