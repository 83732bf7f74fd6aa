// SPDX-License-Identifier: GPL-2.0-only

#include "device-table.h"

#include "../../model/support/csv.h"
#include "../../model/support/input-limits.h"
#include "../../model/support/table.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

/// An optional column, which takes one of some words, a number in a range, or any name.
struct Column
{
    std::string name;
    std::vector<std::string> choices{};
    double least{0};
    double most{0};
    std::string unit{}; //!< none for a whole number

    bool IsNumeric() const
    {
        return least < most;
    }
};

const std::vector<Column>&
GetColumns()
{
    static const std::vector<Column> columns{
        {"ap"},
        {"standard", GetGenerationNames()},
        {"band", {"2.4", "5", "6"}, 2.4, 6, "GHz"},
        {"channel", {}, 1, 233},
        {"width", {"20", "40", "80", "160", "320"}, 20, 320, "MHz"},
        {"antennas", {}, 1, RadioProfile::MOST_ANTENNAS},
        {"streams", {}, 1, RadioProfile::MOST_STREAMS},
        {"combining", GetCombiningNames()},
        {"beamforming", {"no", "yes"}},
        {"power_dbm", {}, -50, 50, "dBm"},
        {"load_mbps", {}, 0.001, 1e4, "Mbit/s"},
        {"antenna"},
        {"azimuth", {}, -360, 360, "deg"},
        {"downtilt", {}, -90, 90, "deg"},
        {"gain_dbi", {}, -50, 50, "dBi"},
    };
    return columns;
}

std::vector<std::string>
ListColumnNames()
{
    std::vector<std::string> names{"name", "radio", "x", "y", "z"};
    for (const Column& column : GetColumns())
    {
        names.push_back(column.name);
    }
    return names;
}

/// \return the word that we use for one that people write
std::string
Normalise(const std::string& column, const std::string& value)
{
    const std::string word = ToLower(value);
    if (column == "standard")
    {
        const std::size_t letters = word.find_first_not_of("8021. ");
        return letters == std::string::npos ? word : word.substr(letters);
    }
    const std::map<std::string, std::string> switches{{"0", "no"},
                                                      {"false", "no"},
                                                      {"off", "no"},
                                                      {"1", "yes"},
                                                      {"true", "yes"},
                                                      {"on", "yes"}};
    return column == "beamforming" && switches.count(word) > 0 ? switches.at(word) : word;
}

/// \return the name of a radio or an antenna, as a table at that path must write it
std::string
NameFrom(const std::string& table, const std::string& name)
{
    namespace fs = std::filesystem;
    return fs::path(name).has_extension()
               ? fs::proximate(name, fs::absolute(table).parent_path()).string()
               : name;
}

} // namespace

std::string
FindBeside(const std::string& table, const std::string& name)
{
    const auto beside = std::filesystem::path(table).parent_path() / name;
    std::error_code unreadable;
    return beside.has_extension() && std::filesystem::exists(beside, unreadable) ? beside.string()
                                                                                 : name;
}

bool
IsPatternFile(const std::string& name)
{
    return name.find_first_of("./") != std::string::npos;
}

IndoorAntenna
MakeAntenna(const std::string& name, const IndoorAntenna::Mounting& mounting)
{
    if (IsPatternFile(name))
    {
        return IndoorAntenna::FromFile(name, mounting);
    }
    const std::map<std::string, IndoorAntenna::Pattern> patterns{
        {"isotropic", IndoorAntenna::ISOTROPIC},
        {"short-dipole", IndoorAntenna::SHORT_DIPOLE},
        {"dipole", IndoorAntenna::DIPOLE}};
    const auto pattern = patterns.find(ToLower(name));
    if (pattern == patterns.end())
    {
        throw IndoorChannelError(Quote(name) + " is no antenna: give isotropic, short-dipole, "
                                               "dipole, or a .msi or .ant file");
    }
    return IndoorAntenna(pattern->second);
}

const std::vector<std::string>&
GetCombiningNames()
{
    static const std::vector<std::string> names{"none", "sel", "egc", "mrc", "switched", "mmse"};
    return names;
}

void
DeviceRow::Fail(const std::string& column, const std::string& message) const
{
    throw IndoorChannelError(source + ", column " + Quote(column) + ": " + message);
}

void
DeviceRow::Set(const std::string& column, const std::string& value)
{
    const auto number = ParseNumber(value);
    if (column == "radio")
    {
        try
        {
            radio = LoadRadio(value);
            radioName = value;
        }
        catch (const IndoorChannelError& error)
        {
            Fail(column, value.empty() ? "is empty" : error.what());
        }
        return;
    }
    if (column == "x" || column == "y" || column == "z")
    {
        if (!number || std::abs(*number) > GetLimit(Limit::COORDINATE))
        {
            Fail(column,
                 Quote(value) + " is no number, or beyond " + DescribeLimit(Limit::COORDINATE));
        }
        (column == "x" ? position.x : column == "y" ? position.y : position.z) = *number;
        return;
    }
    const auto& columns = GetColumns();
    const auto known = std::find_if(columns.begin(), columns.end(), [&](const Column& each) {
        return each.name == column;
    });
    if (known == columns.end())
    {
        Fail(column, "there is no such setting" + SuggestName(column, ListColumnNames()));
    }
    if (value.empty())
    {
        cells.erase(column);
        return;
    }
    const std::string word = column == "ap" || column == "antenna" ? value
                             : known->IsNumeric() && number        ? FormatExactly(*number)
                                                                   : Normalise(column, value);
    const auto& choices = known->choices;
    if (!choices.empty() && std::find(choices.begin(), choices.end(), word) == choices.end())
    {
        Fail(column, Quote(value) + " is not one of " + Join(choices, ", "));
    }
    const bool whole = known->unit.empty();
    if (known->IsNumeric() && (!number || *number < known->least || *number > known->most ||
                               (whole && *number != std::floor(*number))))
    {
        Fail(column,
             std::string("must be a ") + (whole ? "whole " : "") + "number from " +
                 FormatNumber(known->least) + " to " + FormatNumber(known->most) + ", not " +
                 Quote(value));
    }
    cells[column] = word;
}

std::optional<std::string>
DeviceRow::Find(const std::string& column) const
{
    const auto cell = cells.find(column);
    return cell == cells.end() ? std::nullopt : std::optional(cell->second);
}

std::optional<double>
DeviceRow::FindNumber(const std::string& column) const
{
    return ParseNumber(Find(column).value_or(""));
}

std::optional<IndoorAntenna>
DeviceRow::FindAntenna() const
{
    try
    {
        const auto kind = Find("antenna");
        return kind ? std::optional(MakeAntenna(*kind,
                                                {FindNumber("azimuth").value_or(0),
                                                 FindNumber("downtilt").value_or(0),
                                                 FindNumber("gain_dbi")}))
                    : std::nullopt;
    }
    catch (const IndoorChannelError& error)
    {
        Fail("antenna", error.what());
    }
}

std::vector<DeviceRow>
ReadDeviceTable(const std::string& path)
{
    Table table(path, {"name", "radio", "x", "y", "z"});
    std::set<std::size_t> used;
    const auto get = [&](const std::string& name) {
        return *used.insert(table.GetColumn(name)).first;
    };
    const std::size_t name = get("name");
    const std::size_t radio = get("radio");
    std::vector<std::pair<Column, std::size_t>> present;
    for (const char* axis : {"x", "y", "z"})
    {
        present.emplace_back(Column{axis, {}, -1, 1}, get(axis));
    }
    for (const Column& column : GetColumns())
    {
        if (const auto index = table.FindColumn(column.name, column.unit))
        {
            present.emplace_back(column, *index);
            used.insert(*index);
            if (column.IsNumeric())
            {
                table.NoteDecimalMarks(*index);
            }
        }
    }
    std::vector<std::size_t> unused;
    for (std::size_t i = 0; i < table.GetHeader().size(); ++i)
    {
        if (const std::string& heading = table.GetHeader()[i];
            used.count(i) == 0 && !heading.empty())
        {
            unused.push_back(i);
            PrintWarning(table.GetSource() + ": the column " + Quote(heading) + " is not used" +
                         SuggestName(heading, ListColumnNames()));
        }
    }

    std::vector<DeviceRow> rows(table.GetRowCount());
    for (std::size_t i = 0; i < rows.size(); ++i)
    {
        DeviceRow& row = rows[i];
        row.source = table.GetSource() + ": line " + std::to_string(table.GetLine(i));
        row.name = table.GetText(i, name);
        row.Set("radio", FindBeside(path, table.GetText(i, radio)));
        for (const auto& [column, index] : present)
        {
            const std::string text = table.GetText(i, index);
            const bool isNumber = column.IsNumeric() && (!text.empty() || column.name.size() == 1);
            row.Set(column.name,
                    isNumber                   ? FormatExactly(table.GetNumber(i, index))
                    : column.name == "antenna" ? FindBeside(path, text)
                                               : text);
        }
        for (const std::size_t index : unused)
        {
            row.notes[table.GetHeader()[index]] = table.GetText(i, index);
        }
    }
    return rows;
}

std::string
TabulateDevices(const std::vector<DeviceRow>& rows, const std::string& path)
{
    std::vector<std::map<std::string, std::string>> lines;
    std::vector<std::string> header{"name", "radio", "x", "y", "z"};
    for (const DeviceRow& row : rows)
    {
        auto& line = lines.emplace_back(row.cells);
        line.insert({{"name", row.name},
                     {"radio", NameFrom(path, row.radioName)},
                     {"x", FormatExactly(row.position.x)},
                     {"y", FormatExactly(row.position.y)},
                     {"z", FormatExactly(row.position.z)}});
        if (const auto antenna = row.Find("antenna"))
        {
            line["antenna"] = NameFrom(path, *antenna);
        }
        line.insert(row.notes.begin(), row.notes.end());
        for (const auto& [column, value] : line)
        {
            if (std::find(header.begin(), header.end(), column) == header.end())
            {
                header.push_back(column);
            }
        }
    }
    std::string csv = CsvLine(header);
    for (auto& line : lines)
    {
        std::vector<std::string> cells(header.size());
        std::transform(header.begin(), header.end(), cells.begin(), [&](const auto& column) {
            return line[column];
        });
        csv += CsvLine(cells);
    }
    return csv;
}

} // namespace ns3::indoorchannel
