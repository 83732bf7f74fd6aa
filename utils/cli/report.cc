// SPDX-License-Identifier: GPL-2.0-only

#include "report.h"

#include "../../model/support/csv.h"
#include "../../model/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

namespace ns3::indoorchannel
{

namespace
{

using Cells = std::vector<std::string>;

std::string
Show(double value, const char* format)
{
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), format, value);
    return std::isnan(value) ? "-" : text.data();
}

/// \return how many characters the UTF-8 text has
std::size_t
Width(const std::string& text)
{
    return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

std::string
Align(const std::vector<Cells>& rows)
{
    std::vector<std::size_t> widths(rows.front().size());
    for (const Cells& row : rows)
    {
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], Width(row[i]));
        }
    }
    std::string text;
    for (const Cells& row : rows)
    {
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            const std::string padding(widths[i] - Width(row[i]), ' ');
            text += "  " + (i == 0 ? row[i] + padding : padding + row[i]);
        }
        text += '\n';
    }
    return text;
}

} // namespace

void
Report::AddTable(const std::string& title, const Cells& header, const char* format)
{
    m_sections.push_back({title, header, format, {}});
}

void
Report::AddRow(const std::string& name, const std::vector<double>& values)
{
    m_sections.back().rows.emplace_back(name, values);
}

std::string
Report::ToText() const
{
    std::string text;
    for (const Section& section : m_sections)
    {
        std::vector<Cells> rows{section.header};
        for (const auto& [name, values] : section.rows)
        {
            rows.push_back({name});
            std::replace_if(
                rows.back()[0].begin(),
                rows.back()[0].end(),
                [](unsigned char c) { return c < ' '; },
                ' ');
            for (const double value : values)
            {
                rows.back().push_back(Show(value, section.format));
            }
        }
        text += (text.empty() ? "" : "\n") + section.title + '\n' + Align(rows);
    }
    return text;
}

std::string
Report::ToCsv() const
{
    std::string csv = CsvLine({"table", "row", "column", "value"});
    for (const Section& section : m_sections)
    {
        for (const auto& [name, values] : section.rows)
        {
            for (std::size_t i = 0; i < values.size(); ++i)
            {
                if (!std::isnan(values[i]))
                {
                    csv += CsvLine({section.header[0],
                                    AsPlainText(name),
                                    section.header[i + 1],
                                    FormatNumber(values[i])});
                }
            }
        }
    }
    return csv;
}

} // namespace ns3::indoorchannel
