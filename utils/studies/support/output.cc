// SPDX-License-Identifier: GPL-2.0-only

#include "output.h"

#include "../../../helper/wlan/processes.h"
#include "../../../model/support/text-file.h"

#include "ns3/abort.h"
#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <unistd.h>

namespace ns3::indoorstudy
{

std::filesystem::path
CreateOutputFolder(const std::string& folder)
{
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (!error && access(folder.c_str(), W_OK) != 0)
    {
        error.assign(errno, std::generic_category());
    }
    if (error)
    {
        throw IndoorChannelError("cannot write to the folder \"" + folder +
                                 "\": " + error.message() + "; give another --output");
    }
    return folder;
}

void
WriteFile(const std::filesystem::path& path, const std::string& text)
{
    indoorchannel::WriteTextFiles({{path.string(), text}});
}

int
RunStudy(const std::function<void()>& body)
{
    try
    {
        body();
    }
    catch (const IndoorChannelError& error)
    {
        std::cerr << "error: " << error.what() << '\n';
        return 1;
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "error: " << indoorchannel::OUT_OF_MEMORY << '\n';
        return 1;
    }
    return 0;
}

Table::Table(const std::vector<std::string>& header)
    : m_rows{header}
{
}

void
Table::AddRow(const std::vector<std::string>& cells)
{
    NS_ABORT_MSG_IF(cells.size() != m_rows.front().size(), "a row needs one cell for each column");
    m_rows.push_back(cells);
}

void
Table::Print(std::ostream& out) const
{
    std::vector<int> widths(m_rows.front().size());
    for (const auto& row : m_rows)
    {
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], static_cast<int>(row[i].size()));
        }
    }
    for (const auto& row : m_rows)
    {
        out << std::left << std::setw(widths[0]) << row[0] << std::right;
        for (std::size_t i = 1; i < row.size(); ++i)
        {
            out << std::setw(widths[i] + 2) << row[i];
        }
        out << '\n';
    }
}

void
Table::WriteCsv(const std::filesystem::path& path) const
{
    std::ostringstream text;
    for (const auto& row : m_rows)
    {
        for (std::size_t i = 0; i < row.size(); ++i)
        {
            if (row[i].find_first_of(",\"\r\n") == std::string::npos)
            {
                text << row[i];
            }
            else
            {
                text << std::quoted(row[i], '"', '"');
            }
            text << (i + 1 < row.size() ? ',' : '\n');
        }
    }
    WriteFile(path, text.str());
    std::cout << "Wrote " << path.string() << '\n';
}

} // namespace ns3::indoorstudy
