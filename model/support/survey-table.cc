// SPDX-License-Identifier: GPL-2.0-only

#include "survey-table.h"

#include "indoor-channel-error.h"
#include "input-limits.h"
#include "survey-levels.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

using Names = std::vector<std::string>;
using Position = std::array<double, 3>;

constexpr const char* LEVEL = "rssi_dbm|rssi";
constexpr const char* SENDER = "tx_id|sender|ap";
constexpr const char* SENDER_IN_LIST = "tx_id|sender|ap|name|id";

/// \return the column of the first name in a list such as "a|b" that the table has
std::optional<std::size_t>
FindAny(const Table& table, const std::string& names)
{
    for (const auto& name : Split(names, '|'))
    {
        if (const auto column = table.FindColumn(name))
        {
            return column;
        }
    }
    return std::nullopt;
}

/// \return the one sheet with such a header. Taking the first of several would lose the others.
Table
OpenSheet(const std::vector<TableText>& sheets,
          const Names& required,
          const std::string& option,
          const Warn& warn)
{
    std::vector<const TableText*> fitting;
    for (const auto& sheet : sheets)
    {
        if (Table::HasHeader(sheet, required))
        {
            fitting.push_back(&sheet);
        }
    }
    if (fitting.size() > 1)
    {
        throw IndoorChannelError("both " + fitting[0]->source + " and " + fitting[1]->source +
                                 " have the columns; choose one with " + option + "=NAME");
    }
    return {fitting.empty() ? sheets.at(0) : *fitting[0], required, warn};
}

/// Reads positions from the columns x, y and z, with or without a prefix.
class Positions
{
  public:
    Positions(Table& table, const std::string& prefix, std::optional<double> height = {})
        : m_table(table),
          m_height(height)
    {
        for (std::size_t axis = 0; axis < m_columns.size(); ++axis)
        {
            const std::string name(1, "xyz"[axis]);
            m_columns[axis] = FindAny(table, Join({prefix + name, name}, "|"));
            if (m_columns[axis])
            {
                table.NoteDecimalMarks(*m_columns[axis]);
            }
        }
        if (m_columns[2].has_value() == height.has_value())
        {
            throw IndoorChannelError(
                table.GetSource() +
                (height ? ": has a column for the receiver's z, so leave out --height"
                        : ": the header lacks " + prefix + "z; add it, or give --height=METRES"));
        }
    }

    bool Has(std::size_t column) const
    {
        return std::find(m_columns.begin(), m_columns.end(), column) != m_columns.end();
    }

    Position Read(std::size_t row) const
    {
        Position position{};
        for (std::size_t axis = 0; axis < position.size(); ++axis)
        {
            const auto column = m_columns[axis];
            position[axis] = column ? m_table.GetNumber(row, *column) : m_height.value_or(0);
            if (column && std::abs(position[axis]) > m_limit)
            {
                m_table.Fail(row, *column, "is beyond " + DescribeLimit(Limit::COORDINATE));
            }
        }
        return position;
    }

  private:
    const Table& m_table;
    std::optional<double> m_height;
    std::array<std::optional<std::size_t>, 3> m_columns;
    double m_limit{GetLimit(Limit::COORDINATE)};
};

std::string
ReadName(const Table& table, std::size_t row, std::size_t column)
{
    std::string name = table.GetText(row, column);
    if (name.empty())
    {
        table.Fail(row, column, "is empty; name the sender on every row");
    }
    return name;
}

/// The table of senders.
struct Senders
{
    std::string source;
    std::map<std::string, SurveyEntry> byName; //!< in lower case; each has `sender` and `tx`

    Senders(const std::vector<TableText>& sheets, const Warn& warn)
    {
        const Names required{SENDER_IN_LIST, "tx_x|x", "tx_y|y", "tx_z|z"};
        Table table = OpenSheet(sheets, required, "--senders-sheet", warn);
        source = table.GetSource();
        const std::size_t id = FindAny(table, SENDER_IN_LIST).value_or(0);
        const Positions positions(table, "tx_");
        for (std::size_t row = 0; row < table.GetRowCount(); ++row)
        {
            const SurveyEntry sender{ReadName(table, row, id), positions.Read(row)};
            if (!byName.emplace(ToLower(sender.sender), sender).second)
            {
                table.Fail(row, id, Quote(sender.sender) + " is listed twice");
            }
        }
    }

    const SurveyEntry* Find(const std::string& name) const
    {
        const auto found = byName.find(ToLower(name));
        return found == byName.end() ? nullptr : &found->second;
    }

    /// \return the sender that a heading such as "AP1" or "AP1 (dBm)" names, if any
    const SurveyEntry* FindHeading(const std::string& heading) const
    {
        const std::size_t bracket = std::min(heading.find_last_of("(["), heading.size());
        const std::string unit = ToLower(heading.substr(bracket));
        const SurveyEntry* whole = Find(heading);
        return whole == nullptr && (unit == "(dbm)" || unit == "[dbm]")
                   ? Find(Trim(heading.substr(0, bracket)))
                   : whole;
    }
};

/// A survey's cells, each with its sender.
struct Cells
{
    std::vector<LevelCell> places;
    std::vector<SurveyEntry> senders;
};

/// Reads a survey with one level a row. Senders' positions are in their own table, or on each row.
Cells
ListRows(Table& table, std::size_t level, const std::optional<Senders>& senders)
{
    const auto id = FindAny(table, SENDER);
    if (!id)
    {
        throw IndoorChannelError(table.GetSource() + ": the header lacks tx_id");
    }
    if (senders && table.FindColumn("tx_x"))
    {
        throw IndoorChannelError(table.GetSource() +
                                 ": has the senders' positions, so leave out --senders");
    }
    table.NoteDecimalMarks(level);
    const auto positions = senders ? std::nullopt : std::optional(Positions(table, "tx_"));
    Cells cells;
    for (std::size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const std::string name = ReadName(table, row, *id);
        const SurveyEntry* listed = senders ? senders->Find(name) : nullptr;
        if (senders && listed == nullptr)
        {
            table.Fail(row, *id, Quote(name) + " is not in " + senders->source);
        }
        cells.places.push_back({row, level});
        cells.senders.push_back(positions ? SurveyEntry{name, positions->Read(row)} : *listed);
    }
    return cells;
}

/// Reads a survey that has a column of levels for each sender.
Cells
ListColumns(Table& table, const Positions& receivers, const Senders& senders, const Warn& warn)
{
    Cells cells;
    Names ignored;
    std::set<const SurveyEntry*> seen;
    for (std::size_t column = 0; column < table.GetHeader().size(); ++column)
    {
        const std::string& heading = table.GetHeader()[column];
        const SurveyEntry* sender = senders.FindHeading(heading);
        if (sender != nullptr && (receivers.Has(column) || !seen.insert(sender).second))
        {
            throw IndoorChannelError(table.GetSource() + ": column " + Quote(heading) +
                                     " repeats a sender, or is a coordinate too; rename it");
        }
        if (sender == nullptr)
        {
            if (!receivers.Has(column))
            {
                ignored.push_back(Quote(heading));
            }
            continue;
        }
        table.NoteDecimalMarks(column);
        for (std::size_t row = 0; row < table.GetRowCount(); ++row)
        {
            if (!table.GetText(row, column).empty())
            {
                cells.places.push_back({row, column});
                cells.senders.push_back(*sender);
            }
        }
    }
    if (seen.empty())
    {
        throw IndoorChannelError(table.GetSource() +
                                 ": has neither the column rssi_dbm, nor one for a sender of " +
                                 senders.source);
    }
    if (!ignored.empty())
    {
        warn(table.GetSource() + ": these columns name no sender of " + senders.source +
             ", and are left out: " + Join(ignored, ", "));
    }
    return cells;
}

Table
OpenSurvey(std::vector<TableText> sheets, const std::optional<Senders>& senders, const Warn& warn)
{
    const Names places{"rx_x|x", "rx_y|y"};
    if (senders)
    {
        const auto isList = [&](const TableText& sheet) { return sheet.source == senders->source; };
        if (!std::all_of(sheets.begin(), sheets.end(), isList))
        {
            sheets.erase(std::remove_if(sheets.begin(), sheets.end(), isList), sheets.end());
        }
        return OpenSheet(sheets, places, "--sheet", warn);
    }
    const auto anyHas = [&](const Names& names) {
        return std::any_of(sheets.begin(), sheets.end(), [&](const TableText& sheet) {
            return Table::HasHeader(sheet, names);
        });
    };
    if (anyHas(places) && !anyHas({places[0], "tx_x|tx_y|tx_z"}))
    {
        throw IndoorChannelError(sheets[0].source + ": has no tx_x, tx_y and tx_z; add them, or " +
                                 "list each sender's tx_id, x, y and z in --senders=FILE");
    }
    return OpenSheet(sheets,
                     {"tx_x", "tx_y", "tx_z", places[0], places[1], SENDER, LEVEL},
                     "--sheet",
                     warn);
}

/// Warns of rows and senders without any level, which often come from a mistyped name.
void
WarnOfGaps(const SurveyTable& survey, const std::optional<Senders>& senders, const Warn& warn)
{
    std::set<std::size_t> lines;
    std::map<std::string, std::vector<std::size_t>> linesBySender;
    for (const SurveyEntry& entry : survey.entries)
    {
        lines.insert(entry.line);
        linesBySender[entry.sender].push_back(entry.line);
    }
    if (lines.size() < survey.rows)
    {
        warn(survey.source + ": " + std::to_string(survey.rows - lines.size()) + " of " +
             std::to_string(survey.rows) + " rows have no level, and are left out");
    }
    Names odd;
    if (senders)
    {
        for (const auto& listed : senders->byName)
        {
            if (linesBySender.count(listed.second.sender) == 0)
            {
                odd.push_back(Quote(listed.second.sender));
            }
        }
    }
    else
    {
        for (const auto& [name, its] : linesBySender)
        {
            if (its.size() < 3)
            {
                odd.push_back(Quote(name) + " (line " + std::to_string(its[0]) + ")");
            }
        }
    }
    if (!odd.empty())
    {
        warn(survey.source + (senders ? ": has no level" : ": has only one or two levels") +
             " from these senders, whose names may be mistyped: " + Join(odd, ", "));
    }
}

} // namespace

SurveyTable
ReadSurveyTable(const std::vector<TableText>& sheets, const SurveyLayout& layout, const Warn& warn)
{
    const auto senders =
        layout.senders.empty() ? std::nullopt : std::optional(Senders(layout.senders, warn));
    Table table = OpenSurvey(sheets, senders, warn);
    const Positions receivers(table, "rx_", layout.height);
    const auto level = FindAny(table, LEVEL);
    const Cells cells = senders && !level ? ListColumns(table, receivers, *senders, warn)
                                          : ListRows(table, level.value_or(0), senders);
    const auto levels = ReadLevels(table, cells.places, layout.notHeard, warn);

    SurveyTable survey{table.GetSource(), table.GetRowCount(), {}};
    for (std::size_t i = 0; i < levels.size(); ++i)
    {
        if (const auto heard = levels[i])
        {
            const std::size_t row = cells.places[i].row;
            const SurveyEntry& sender = cells.senders[i];
            survey.entries.push_back(
                {sender.sender, sender.tx, receivers.Read(row), *heard, table.GetLine(row)});
        }
    }
    WarnOfGaps(survey, senders, warn);
    return survey;
}

} // namespace ns3::indoorchannel
