// SPDX-License-Identifier: GPL-2.0-only

#include "radio-profile.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace ns3::indoorchannel
{

double
McsTable::At(unsigned mcs) const
{
    const auto above = rows.lower_bound(mcs);
    if (above == rows.begin() || above == rows.end())
    {
        return above == rows.end() ? rows.rbegin()->second : above->second;
    }
    const auto& [lowMcs, low] = *std::prev(above);
    return low + (above->second - low) * (mcs - lowMcs) / (above->first - lowMcs);
}

const std::vector<std::string>&
GetGenerationNames()
{
    static const std::vector<std::string> names{"n", "ac", "ax", "be"};
    return names;
}

double
RadioProfile::GetLegalPower(double frequency, double width) const
{
    constexpr double DIPOLE_DBI = 2.15;
    const auto limit = limits.find(frequency < 3e9 ? "2.4" : frequency < 5.925e9 ? "5" : "6");
    if (limit == limits.end())
    {
        return INFINITY;
    }
    const auto [total, density] = limit->second;
    return std::min(total, density + 10 * std::log10(width)) - DIPOLE_DBI - efficiencyDb;
}

} // namespace ns3::indoorchannel
