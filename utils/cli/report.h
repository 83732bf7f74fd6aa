// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_REPORT_H
#define INDOOR_CHANNEL_REPORT_H

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A command's results as small tables, for reading and for other programs.
class Report
{
  public:
    /**
     * Starts a table.
     *
     * \param title for a reader
     * \param header the table's name, and then its columns'
     * \param format how printf shows its values to a reader
     */
    void AddTable(const std::string& title,
                  const std::vector<std::string>& header,
                  const char* format = "%.4g");

    /// Adds a row to the last table. A value that is not a number is left out.
    void AddRow(const std::string& name, const std::vector<double>& values);

    /// \return the tables in aligned columns
    std::string ToText() const;

    /// \return a value on each line, under the header table,row,column,value
    std::string ToCsv() const;

  private:
    /// One table.
    struct Section
    {
        std::string title;                                             //!< for a reader
        std::vector<std::string> header;                               //!< its name first
        const char* format;                                            //!< of its values
        std::vector<std::pair<std::string, std::vector<double>>> rows; //!< names and values
    };

    std::vector<Section> m_sections; //!< in order
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_REPORT_H
