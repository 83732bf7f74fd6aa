// SPDX-License-Identifier: GPL-2.0-only

#include "workbook.h"

#include "../../../model/support/input-limits.h"
#include "../importer.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace ns3::indoorchannel
{

namespace
{

/// A pipe is not looked into, since it can be read only once.
bool
IsZipFile(const std::string& path)
{
    std::error_code absent;
    std::string start(4, '\0');
    return std::filesystem::is_regular_file(path, absent) &&
           std::ifstream(path, std::ios::binary).read(start.data(), 4) && start == "PK\3\4";
}

} // namespace

std::vector<TableText>
ReadSheets(const std::string& path, const std::optional<Argument>& sheet)
{
    if (!IsZipFile(path))
    {
        if (sheet)
        {
            sheet->Fail(path + " is not an .xlsx workbook");
        }
        return {ReadTableText(path, PrintWarning)};
    }
    const auto [succeeded, output] =
        CallImporter({"--workbook-as-csv", path, FormatNumber(GetLimit(Limit::FILE_SIZE), 17)});
    if (!succeeded)
    {
        throw IndoorChannelError(
            path + ": " + (output.empty() ? "could not be unpacked; save it as CSV" : output));
    }
    std::vector<std::string> names;
    std::vector<TableText> sheets;
    for (const std::string& part : Split(output, '\f'))
    {
        const std::size_t end = std::min(part.find('\n'), part.size());
        if (part.find_first_not_of("\n,\"", end) == std::string::npos)
        {
            continue;
        }
        names.push_back(part.substr(0, end));
        if (!sheet || ToLower(sheet->text) == ToLower(names.back()))
        {
            sheets.push_back({path + ", sheet " + Quote(names.back()), part.substr(end + 1)});
        }
    }
    if (sheets.empty() && sheet)
    {
        sheet->Fail(path + " has no filled sheet " + Quote(sheet->text) +
                    SuggestName(sheet->text, names));
    }
    if (sheets.empty())
    {
        throw IndoorChannelError(path + ": is empty");
    }
    return sheets;
}

} // namespace ns3::indoorchannel
