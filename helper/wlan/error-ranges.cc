// SPDX-License-Identifier: GPL-2.0-only

#include "error-ranges.h"

#include "ns3/boolean.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

std::string
ToText(const Range& range)
{
    const int decimals = std::max(-range.low, range.high) < 10 ? 1 : 0;
    return "between " + Fixed(range.low, decimals) + " and " + Fixed(range.high, decimals) +
           " Mbit/s";
}

/// \return the mean station's gain over the first variant, run by run
std::vector<double>
GetGains(const WlanResults& results, std::size_t first, std::size_t stations)
{
    std::vector<double> gains(results[first].runs.size());
    for (std::size_t i = 0; i < stations; ++i)
    {
        for (std::size_t run = 0; run < gains.size(); ++run)
        {
            gains[run] += (results[first + i].runs[run] - results[i].runs[run]) /
                          static_cast<double>(stations);
        }
    }
    return gains;
}

std::string
DescribeGain(const std::vector<double>& gains)
{
    const Range range = GetRange(gains);
    const auto ahead = std::count_if(gains.begin(), gains.end(), [](double g) { return g > 0; });
    std::string verdict = range.low > 0    ? "the gain survives the plan's error"
                          : range.high < 0 ? "the loss survives the plan's error"
                                           : "which is better depends on the building";
    if (gains.size() < RUNS_FOR_A_RANGE)
    {
        verdict = "too few runs to tell whether that survives";
    }
    return "the mean station gains " + ToText(range) + ", and is ahead in " +
           std::to_string(ahead) + " of " + std::to_string(gains.size()) + " runs; " + verdict;
}

} // namespace

Range
GetRange(std::vector<double> runs)
{
    // A further run is as likely to fall in any of the n + 1 gaps between the sorted ones.
    std::sort(runs.begin(), runs.end());
    const std::size_t gaps = runs.size() + 1;
    const std::size_t outside = std::max<std::size_t>(gaps / (RUNS_FOR_A_RANGE + 1), 1);
    return {runs[outside - 1],
            runs[runs.size() - outside],
            1 - 2 * static_cast<double>(outside) / static_cast<double>(gaps)};
}

bool
DrawsPlanError(const SiteSpecificPropagationLossModel& model)
{
    BooleanValue draws;
    model.GetAttribute("PlanError", draws);
    return draws.Get();
}

PlanAsDrawn::PlanAsDrawn(SiteSpecificPropagationLossModel& model)
    : m_model(model),
      m_drew(DrawsPlanError(model))
{
    if (m_drew)
    {
        m_model.SetAttribute("PlanError", BooleanValue(false));
    }
}

PlanAsDrawn::~PlanAsDrawn()
{
    if (m_drew)
    {
        m_model.SetAttribute("PlanError", BooleanValue(true));
    }
}

std::string
DescribeRanges(const WlanResults& results, const std::string& column)
{
    const std::size_t stations = CountStations(results);
    const std::size_t runs = results.front().runs.size();
    std::string text = "Each run drew the plan's error too. The real building lies in these ranges "
                       "with a chance of " +
                       Fixed(100 * GetRange(results.front().runs).chance, 0) + " %" +
                       (runs < RUNS_FOR_A_RANGE ? "; 90 % takes 19 runs" : "") + ":\n";
    for (const auto& result : results)
    {
        text += "  " + result.name + (column.empty() ? "" : ", " + column + "=" + result.variant) +
                ": " + ToText(GetRange(result.runs)) + "\n";
    }
    for (std::size_t first = stations; first < results.size(); first += stations)
    {
        text += "With " + column + "=" + results[first].variant + " for " + results[0].variant +
                ", " + DescribeGain(GetGains(results, first, stations)) + ".\n";
    }
    return text;
}

} // namespace ns3::indoorchannel
