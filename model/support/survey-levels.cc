// SPDX-License-Identifier: GPL-2.0-only

#include "survey-levels.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

constexpr double WEAKEST = -200; //!< dBm
constexpr double STRONGEST = 30; //!< dBm

bool
MeansNotHeard(const std::string& cell)
{
    static const std::vector<std::string> marks{"",
                                                "-",
                                                "--",
                                                "\xE2\x80\x93",
                                                "\xE2\x80\x94",
                                                "na",
                                                "n/a",
                                                "#n/a",
                                                "nan",
                                                "none",
                                                "null"};
    return std::find(marks.begin(), marks.end(), ToLower(cell)) != marks.end();
}

} // namespace

std::vector<std::optional<double>>
ReadLevels(const Table& table,
           const std::vector<LevelCell>& cells,
           std::optional<double> notHeard,
           const Warn& warn)
{
    std::vector<std::optional<double>> levels;
    bool anyNegative = false;
    std::size_t tooStrong = 0;
    std::size_t heard = 0;
    for (const auto& [row, column] : cells)
    {
        auto& level = levels.emplace_back();
        if (!MeansNotHeard(table.GetText(row, column)) && table.GetNumber(row, column) != notHeard)
        {
            level = table.GetNumber(row, column);
            anyNegative = anyNegative || *level < 0;
            tooStrong += *level > STRONGEST ? 1 : 0;
            ++heard;
        }
    }
    const bool lackSign = !anyNegative && tooStrong > heard / 4;
    if (lackSign)
    {
        warn(table.GetSource() + ": no level is negative, so each is taken for dBm without its " +
             "minus sign; percentages and other scales must be converted to dBm");
    }
    for (std::size_t i = 0; i < cells.size(); ++i)
    {
        auto& level = levels[i];
        if (level && lackSign)
        {
            level = -*level;
        }
        if (level && (*level < WEAKEST || *level > STRONGEST))
        {
            table.Fail(cells[i].row,
                       cells[i].column,
                       "must be a received level from -200 to 30 dBm; give every level its minus "
                       "sign or none, and name a number that means no reading with --not-heard");
        }
    }
    return levels;
}

} // namespace ns3::indoorchannel
