// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TABLE_H
#define INDOOR_CHANNEL_TABLE_H

#include "text-file.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A table's text: a file's, or that of one sheet of a workbook.
struct TableText
{
    std::string source; //!< for messages
    std::string text;   //!< as ReadTextFile gives it
};

/// \param path a file, or "-" for the standard input
TableText ReadTableText(const std::string& path, const Warn& warn);

/**
 * A CSV file as people save it: in any encoding, separated by commas, semicolons, tabs, bars or
 * spaces, with decimal points or commas, blank rows, and a title above the header. What is wrong or
 * ambiguous throws IndoorChannelError, naming the file, the line and the column.
 */
class Table
{
  public:
    /**
     * \param path the file, or "-" for the standard input
     * \param required names in lower case that mark the header; "a|b" asks for either
     * \param warn told what was assumed
     */
    Table(const std::string& path,
          const std::vector<std::string>& required,
          const Warn& warn = PrintWarning);

    /// The same, for text that has been read.
    Table(const TableText& text, const std::vector<std::string>& required, const Warn& warn);

    /// \return whether the text has a header with the required names
    static bool HasHeader(const TableText& text, const std::vector<std::string>& required);

    /// Also uses this column's numbers to tell whether the decimal mark is a point or a comma.
    void NoteDecimalMarks(std::size_t column);

    /// \return the file, and the sheet if it has any
    const std::string& GetSource() const;

    /// \return where a row starts in the text, from 1
    std::size_t GetLine(std::size_t row) const;

    /// \return the columns' names, as written
    const std::vector<std::string>& GetHeader() const;

    /// \return the column of that name, which the file may write in any case, as in "Tx X (m)"
    /// \param ownUnit the unit that the heading may give; by default m, s, dB, dBm or Hz
    std::optional<std::size_t> FindColumn(const std::string& name,
                                          const std::string& ownUnit = "") const;

    /// \return the column of that name, which must be there
    std::size_t GetColumn(const std::string& name) const;

    /// \return how many rows hold data
    std::size_t GetRowCount() const;

    /// \return a cell, without blanks at its ends
    std::string GetText(std::size_t row, std::size_t column) const;

    /// \return a cell that must be a finite number
    double GetNumber(std::size_t row, std::size_t column) const;

    /// Throws the message, with the cell's place.
    [[noreturn]] void Fail(std::size_t row, std::size_t column, const std::string& message) const;

  private:
    /// A record, and where it starts.
    struct Row
    {
        std::size_t line;               //!< from 1
        std::vector<std::string> cells; //!< perhaps fewer than the columns
    };

    Table() = default;

    /// Sets the header and the separator. \return the offset of what follows the header
    std::size_t FindHeader(std::string_view text, const std::vector<std::string>& required);

    /// Reads the rows that start at the offset.
    void ReadRows(std::string_view text, std::size_t offset, const Warn& warn);

    /// \return the start of a message about that line
    std::string AtLine(std::size_t line) const;

    std::string m_path;                //!< for messages
    char m_separator{','};             //!< between cells
    std::vector<std::string> m_header; //!< as written
    std::vector<Row> m_rows;           //!< without the blank ones
    bool m_hasDecimalPoint{false};     //!< whether some number can only be read with one
    bool m_hasDecimalComma{false};     //!< or only with a decimal comma
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TABLE_H
