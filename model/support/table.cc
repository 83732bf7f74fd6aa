// SPDX-License-Identifier: GPL-2.0-only

#include "table.h"

#include "indoor-channel-error.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

using Cells = std::vector<std::string>;

constexpr std::size_t MAX_TITLE_LINES = 100;
constexpr std::size_t MAX_HEADER_BYTES = 65536;

/// Takes a quoted cell off the front of the text. \return it, or nothing if it is never closed
std::optional<std::string>
TakeQuoted(std::string_view& text)
{
    std::string cell;
    for (;;)
    {
        const std::size_t quote = text.find('"', 1);
        if (quote == std::string_view::npos)
        {
            return std::nullopt;
        }
        cell += text.substr(1, quote - 1);
        text.remove_prefix(quote + 1);
        if (text.empty() || text[0] != '"')
        {
            return cell;
        }
        cell += '"';
    }
}

/// Takes a record off the front of the text. \return it, or nothing if a quote is never closed
std::optional<Cells>
TakeRecord(std::string_view& text, char separator)
{
    const std::string ends{separator, '\n'};
    Cells cells;
    for (bool more = true; more;)
    {
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        const auto quoted = !text.empty() && text[0] == '"' ? TakeQuoted(text) : "";
        if (!quoted)
        {
            return std::nullopt;
        }
        const std::size_t end = std::min(text.find_first_of(ends), text.size());
        cells.push_back(Trim(*quoted + std::string(text.substr(0, end))));
        more = end < text.size() && text[end] == separator;
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    while (!cells.empty() && cells.back().empty())
    {
        cells.pop_back();
    }
    return cells;
}

/// \return a heading in the form of our names: "# Tx X (m)" gives "tx_x"
std::string
ToName(const std::string& heading)
{
    std::string name = Trim(ToLower(heading.substr(0, heading.find_first_of("(["))));
    name.erase(0, name.find_first_not_of("# "));
    std::replace_if(
        name.begin(),
        name.end(),
        [](char c) { return c == ' ' || c == '-' || c == '\n'; },
        '_');
    return name;
}

/// \return the required names that the cells lack
Cells
FindMissing(Cells cells, const Cells& required)
{
    std::transform(cells.begin(), cells.end(), cells.begin(), ToName);
    Cells missing;
    for (const auto& names : required)
    {
        const Cells any = Split(names, '|');
        if (std::find_first_of(cells.begin(), cells.end(), any.begin(), any.end()) == cells.end())
        {
            missing.push_back(Join(any, " or "));
        }
    }
    return missing;
}

std::string
WithDecimalPoint(std::string number)
{
    std::replace(number.begin(), number.end(), ',', '.');
    return number;
}

std::size_t
CountLines(std::string_view text)
{
    return std::count(text.begin(), text.end(), '\n');
}

} // namespace

TableText
ReadTableText(const std::string& path, const Warn& warn)
{
    const std::string file = path == "-" ? "/dev/stdin" : path;
    return {file, ReadTextFile(file, warn)};
}

Table::Table(const std::string& path, const Cells& required, const Warn& warn)
    : Table(ReadTableText(path, warn), required, warn)
{
}

Table::Table(const TableText& text, const Cells& required, const Warn& warn)
    : m_path(text.source)
{
    ReadRows(text.text, FindHeader(text.text, required), warn);
    for (const auto& names : required)
    {
        for (const auto& name : Split(names, '|'))
        {
            if (const auto column = FindColumn(name))
            {
                NoteDecimalMarks(*column);
            }
        }
    }
}

bool
Table::HasHeader(const TableText& text, const Cells& required)
{
    try
    {
        Table().FindHeader(text.text, required);
        return true;
    }
    catch (const IndoorChannelError&)
    {
        return false;
    }
}

std::size_t
Table::FindHeader(std::string_view text, const Cells& required)
{
    std::string problem = m_path + ": has no header with the columns ";
    Cells fewestMissing = FindMissing({}, required);
    std::size_t start = 0;
    for (std::size_t line = 1; line <= MAX_TITLE_LINES && start < text.size(); ++line)
    {
        for (const char separator : {',', ';', '\t', '|', ' '})
        {
            const std::string_view window = text.substr(start, MAX_HEADER_BYTES);
            std::string_view rest = window;
            const Cells cells = TakeRecord(rest, separator).value_or(Cells{});
            const Cells missing = FindMissing(cells, required);
            // A title such as "Envelope of run 3" may hold a column's name as one of its words.
            const bool isProse = separator == ' ' && required.size() < 2;
            if (missing.empty() && !isProse)
            {
                m_header = cells;
                m_separator = separator;
                return start + window.size() - rest.size();
            }
            if (missing.size() < fewestMissing.size() && !isProse)
            {
                fewestMissing = missing;
                problem = AtLine(line) + ": the header lacks ";
            }
        }
        start = std::min(text.find('\n', start), text.size()) + 1;
    }
    throw IndoorChannelError(problem + Join(fewestMissing, ", "));
}

void
Table::ReadRows(std::string_view text, std::size_t offset, const Warn& warn)
{
    std::size_t next = 1 + CountLines(text.substr(0, offset));
    text.remove_prefix(offset);
    while (!text.empty())
    {
        const std::size_t line = next;
        const std::string_view before = text;
        auto cells = TakeRecord(text, m_separator);
        if (!cells)
        {
            throw IndoorChannelError(AtLine(line) + ": a quote is never closed");
        }
        next += CountLines(before.substr(0, before.size() - text.size()));
        // Files that were joined end to end repeat their header.
        if (cells->empty() || *cells == m_header)
        {
            continue;
        }
        if (cells->front().rfind(cells->size() == 1 ? "#" : "# ", 0) == 0)
        {
            warn(AtLine(line) + ": is taken for a comment");
            continue;
        }
        if (cells->size() > m_header.size())
        {
            throw IndoorChannelError(
                AtLine(line) + ": has " + std::to_string(cells->size()) +
                " cells, but the header has " + std::to_string(m_header.size()) +
                (m_separator == ',' ? "; with decimal commas, separate cells by semicolons" : ""));
        }
        m_rows.push_back({line, std::move(*cells)});
    }
    const Cells summaries{"total", "totals", "grand total", "sum", "average", "mean"};
    if (m_rows.size() > 1 &&
        std::count(summaries.begin(), summaries.end(), ToLower(m_rows.back().cells[0])) > 0)
    {
        throw IndoorChannelError(AtLine(m_rows.back().line) +
                                 ": looks like a summary of the rows above; remove or rename it");
    }
}

void
Table::NoteDecimalMarks(std::size_t column)
{
    for (std::size_t row = 0; row < m_rows.size(); ++row)
    {
        const std::string cell = GetText(row, column);
        const auto shows = [&](char mark) {
            return cell.find(mark) != std::string::npos && !CouldBeThousands(cell, mark) &&
                   ParseNumber(WithDecimalPoint(cell));
        };
        m_hasDecimalPoint = m_hasDecimalPoint || shows('.');
        m_hasDecimalComma = m_hasDecimalComma || shows(',');
    }
}

const std::vector<std::string>&
Table::GetHeader() const
{
    return m_header;
}

std::optional<std::size_t>
Table::FindColumn(const std::string& name, const std::string& ownUnit) const
{
    const Cells units =
        ownUnit.empty() ? Cells{"", "m", "s", "db", "dbm", "hz"} : Cells{"", ToLower(ownUnit)};
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < m_header.size(); ++column)
    {
        const std::string& heading = m_header[column];
        if (ToName(heading) != name)
        {
            continue;
        }
        if (found)
        {
            throw IndoorChannelError(m_path + ": has two columns named " + name + "; remove one");
        }
        std::string unit = heading.substr(std::min(heading.find_first_of("(["), heading.size()));
        unit = unit.empty() ? "" : ToLower(Trim(unit.substr(1, unit.size() - 2)));
        if (std::find(units.begin(), units.end(), unit) == units.end())
        {
            throw IndoorChannelError(m_path + ": column " + Quote(heading) + ": convert it to " +
                                     (ownUnit.empty() ? "m, s, dB, dBm or Hz" : ownUnit) +
                                     ", and name it " + name);
        }
        found = column;
    }
    return found;
}

std::size_t
Table::GetColumn(const std::string& name) const
{
    const auto column = FindColumn(name);
    if (!column)
    {
        throw IndoorChannelError(m_path + ": the header lacks " + name);
    }
    return *column;
}

const std::string&
Table::GetSource() const
{
    return m_path;
}

std::size_t
Table::GetLine(std::size_t row) const
{
    return m_rows.at(row).line;
}

std::size_t
Table::GetRowCount() const
{
    return m_rows.size();
}

std::string
Table::GetText(std::size_t row, std::size_t column) const
{
    const Cells& cells = m_rows.at(row).cells;
    return column < cells.size() ? cells[column] : "";
}

double
Table::GetNumber(std::size_t row, std::size_t column) const
{
    const std::string cell = GetText(row, column);
    const auto number = ParseNumber(WithDecimalPoint(cell));
    if (!number)
    {
        Fail(row, column, cell.empty() ? "is empty" : "must be a number, not " + Quote(cell));
    }
    // Spreadsheets turn to semicolons exactly where the comma is the decimal mark.
    const bool commaIsDecimal = !m_hasDecimalPoint && (m_hasDecimalComma || m_separator == ';');
    const bool pointIsDecimal = m_hasDecimalPoint || !m_hasDecimalComma;
    if ((!commaIsDecimal && CouldBeThousands(cell, ',')) ||
        (!pointIsDecimal && CouldBeThousands(cell, '.')))
    {
        Fail(row,
             column,
             Quote(cell) + " may have decimals or thousands; use decimal points throughout, and " +
                 "do not group digits");
    }
    return *number;
}

void
Table::Fail(std::size_t row, std::size_t column, const std::string& message) const
{
    throw IndoorChannelError(AtLine(m_rows.at(row).line) + ", column " +
                             Quote(m_header.at(column)) + ": " + message);
}

std::string
Table::AtLine(std::size_t line) const
{
    return m_path + ": line " + std::to_string(line);
}

} // namespace ns3::indoorchannel
