// SPDX-License-Identifier: GPL-2.0-only

#include "csv.h"

#include "text.h"

namespace ns3::indoorchannel
{

std::string
CsvLine(const std::vector<std::string>& cells)
{
    std::vector<std::string> quoted;
    quoted.reserve(cells.size());
    for (const auto& cell : cells)
    {
        const bool isPlain = cell.find_first_of("\",;\t\r\n") == std::string::npos;
        quoted.push_back(isPlain ? cell : '"' + Join(Split(cell, '"'), "\"\"") + '"');
    }
    return Join(quoted, ",") + '\n';
}

std::string
AsPlainText(const std::string& name)
{
    return Trim(name).find_first_of("=+-@") == 0 ? "'" + name : name;
}

} // namespace ns3::indoorchannel
