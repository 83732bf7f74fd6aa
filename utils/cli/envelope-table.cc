// SPDX-License-Identifier: GPL-2.0-only

#include "envelope-table.h"

#include "../../model/support/csv.h"
#include "../../model/support/input-limits.h"
#include "../../model/support/table.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// \return the one column that has any of the names, if there is one
std::optional<std::size_t>
FindAny(const Table& table, const std::string& path, const std::vector<std::string>& names)
{
    std::optional<std::size_t> found;
    for (const auto& name : names)
    {
        const auto column = table.FindColumn(name);
        if (column && found)
        {
            throw IndoorChannelError(path + ": the columns " + Quote(table.GetHeader()[*found]) +
                                     " and " + Quote(table.GetHeader()[*column]) +
                                     " stand for the same thing; remove or rename one");
        }
        found = column ? column : found;
    }
    return found;
}

std::vector<double>
ReadEnvelopes(const Table& table, const std::string& path)
{
    const auto column =
        FindAny(table, path, {"envelope", "gain_db", "power_dbm", "rssi_dbm"}).value();
    const bool linear = column == table.FindColumn("envelope") &&
                        ToLower(table.GetHeader()[column]).find("db") == std::string::npos;
    std::vector<double> envelopes;
    for (std::size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const double value = table.GetNumber(row, column);
        if (linear && !(value > 1e-15 && value < 1e15))
        {
            table.Fail(row,
                       column,
                       "must be an amplitude above zero; for decibels, name the column gain_db or "
                       "power_dbm");
        }
        if (!linear && std::abs(value) >= 300)
        {
            table.Fail(row, column, "is no level of a signal; leave out the rows without one");
        }
        envelopes.push_back(linear ? value : std::pow(10, value / 20));
    }
    if (envelopes.size() < 10)
    {
        throw IndoorChannelError(path + ": has " + std::to_string(envelopes.size()) +
                                 " samples; the statistics need at least 10");
    }
    if (std::equal(envelopes.begin() + 1, envelopes.end(), envelopes.begin()))
    {
        throw IndoorChannelError(path + ": the levels are all equal, so there is no fading");
    }
    return envelopes;
}

} // namespace

EnvelopeTable
ReadEnvelopeTable(const std::string& path)
{
    const Table table(path, {"envelope|gain_db|power_dbm|rssi_dbm"});
    EnvelopeTable result{ReadEnvelopes(table, path), {}, true};
    for (const auto& [name, member] :
         {std::pair{"x", &Vector::x}, std::pair{"y", &Vector::y}, std::pair{"z", &Vector::z}})
    {
        const auto column = FindAny(table, path, {name, std::string("rx_") + name});
        if (!column)
        {
            result.hasAllCoordinates = false;
            continue;
        }
        const double limit = GetLimit(Limit::COORDINATE);
        result.points.resize(table.GetRowCount());
        for (std::size_t row = 0; row < table.GetRowCount(); ++row)
        {
            result.points[row].*member = table.GetNumber(row, *column);
            if (std::abs(result.points[row].*member) > limit)
            {
                table.Fail(row, *column, "is beyond " + DescribeLimit(Limit::COORDINATE));
            }
        }
    }
    return result;
}

std::string
FormatEnvelopeTable(const EnvelopeTable& table)
{
    std::string csv = CsvLine({"x", "y", "z", "envelope"});
    for (std::size_t i = 0; i < table.points.size(); ++i)
    {
        const Vector& point = table.points[i];
        csv += CsvLine({FormatNumber(point.x, 12),
                        FormatNumber(point.y, 12),
                        FormatNumber(point.z, 12),
                        FormatNumber(table.envelopes[i], 12)});
    }
    return csv;
}

} // namespace ns3::indoorchannel
