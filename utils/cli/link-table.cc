// SPDX-License-Identifier: GPL-2.0-only

#include "link-table.h"

#include "../../model/propagation/position-check.h"
#include "../../model/support/input-limits.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

std::vector<std::string>
WithEnds(std::vector<std::string> columns)
{
    columns.insert(columns.begin(), {"tx_x", "tx_y", "tx_z", "rx_x", "rx_y", "rx_z"});
    return columns;
}

} // namespace

LinkTable::LinkTable(const std::string& path,
                     const IndoorLink& blank,
                     std::vector<std::string> more)
    : Table(path, WithEnds(std::move(more))),
      m_links(GetRowCount(), blank)
{
    std::vector<std::size_t> ends;
    for (const auto& name : WithEnds({}))
    {
        ends.push_back(GetColumn(name));
        m_names[ends.back()] = name;
    }
    const auto time = FindColumn("time");
    if (time)
    {
        m_names[*time] = "time";
    }
    const double limit = GetLimit(Limit::COORDINATE);
    for (std::size_t row = 0; row < m_links.size(); ++row)
    {
        const auto read = [&](std::size_t i) {
            const double coordinate = GetNumber(row, ends[i]);
            if (std::abs(coordinate) > limit)
            {
                Fail(row, ends[i], "is beyond " + DescribeLimit(Limit::COORDINATE));
            }
            return coordinate;
        };
        m_links[row].tx.position = Vector{read(0), read(1), read(2)};
        m_links[row].rx.position = Vector{read(3), read(4), read(5)};
        m_links[row].time = time ? GetNumber(row, *time) : 0;
    }
}

const std::vector<IndoorLink>&
LinkTable::GetLinks() const
{
    return m_links;
}

void
LinkTable::CheckPlacement(const SiteSpecificPropagationLossModel& model) const
{
    PositionCheck check(model);
    for (std::size_t row = 0; row < m_links.size(); ++row)
    {
        const std::string link = " of link " + std::to_string(row + 1);
        check.Check("tx" + link, m_links[row].tx.position);
        check.Check("rx" + link, m_links[row].rx.position);
    }
}

std::vector<std::string>
LinkTable::ExtendHeader(const std::vector<std::string>& added) const
{
    auto header = GetHeader();
    for (const auto& [column, name] : m_names)
    {
        header[column] = name;
    }
    for (auto& heading : header)
    {
        if (std::find(added.begin(), added.end(), heading) != added.end())
        {
            std::string name = heading;
            while (std::find(header.begin(), header.end(), name) != header.end())
            {
                name.insert(0, "input_");
            }
            PrintWarning("the input's column " + Quote(heading) + " is kept as " + Quote(name));
            heading = name;
        }
    }
    header.insert(header.end(), added.begin(), added.end());
    return header;
}

std::vector<std::string>
LinkTable::ExtendRow(std::size_t row, const std::vector<std::string>& added) const
{
    std::vector<std::string> cells;
    for (std::size_t column = 0; column < GetHeader().size(); ++column)
    {
        cells.push_back(m_names.count(column) > 0 ? FormatExactly(GetNumber(row, column))
                                                  : GetText(row, column));
    }
    cells.insert(cells.end(), added.begin(), added.end());
    return cells;
}

} // namespace ns3::indoorchannel
