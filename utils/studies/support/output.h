// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_OUTPUT_H
#define INDOOR_CHANNEL_STUDY_OUTPUT_H

#include "../../../helper/wlan/estimate.h"

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace ns3::indoorstudy
{

/**
 * \param folder the value of --output; it is created, with its parents
 * \return the folder
 * \throws IndoorChannelError if it cannot be created or written to
 */
std::filesystem::path CreateOutputFolder(const std::string& folder);

/// Writes the whole file or, throwing IndoorChannelError, nothing.
void WriteFile(const std::filesystem::path& path, const std::string& text);

using indoorchannel::Fixed;

/// \return the exit status of a study's body: 1, after its message, if it throws
int RunStudy(const std::function<void()>& body);

/// Results, for the terminal and for a CSV file.
class Table
{
  public:
    explicit Table(const std::vector<std::string>& header);

    /// \param cells one for each column
    void AddRow(const std::vector<std::string>& cells);

    /// Prints aligned columns.
    void Print(std::ostream& out) const;

    /// Writes the table as RFC 4180 has it, and prints where.
    void WriteCsv(const std::filesystem::path& path) const;

  private:
    std::vector<std::vector<std::string>> m_rows; //!< the header first
};

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_OUTPUT_H
