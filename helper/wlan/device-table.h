// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DEVICE_TABLE_H
#define INDOOR_CHANNEL_DEVICE_TABLE_H

#include "../../model/radio/radio-profile.h"

#include "ns3/indoor-antenna.h"
#include "ns3/vector.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A device as a user lists it. What is wrong throws IndoorChannelError, naming the row and column.
struct DeviceRow
{
    std::string source; //!< for messages, such as "devices.csv: line 3"
    std::string name;
    Vector position;
    RadioProfile radio;
    std::map<std::string, std::string> cells; //!< those of the optional columns that are not empty
    std::string radioName{};                  //!< a built-in one's, or its file's path
    std::map<std::string, std::string> notes{}; //!< the cells of columns that are not ours

    /// Gives a column its value, which is checked. An empty one stands for the default.
    void Set(const std::string& column, const std::string& value);

    /// \return a cell, in lower case unless it is a name
    std::optional<std::string> Find(const std::string& column) const;

    std::optional<double> FindNumber(const std::string& column) const;

    /// \return the antenna that it names, as it is mounted
    std::optional<IndoorAntenna> FindAntenna() const;

    [[noreturn]] void Fail(const std::string& column, const std::string& message) const;
};

/// \return the values that the column `combining` takes, in the order of Combining
const std::vector<std::string>& GetCombiningNames();

/// \param path a table as Table reads it. The files that it names are looked for beside it.
std::vector<DeviceRow> ReadDeviceTable(const std::string& path);

/// \return CSV from which ReadDeviceTable reads those rows, once it is saved at the path
std::string TabulateDevices(const std::vector<DeviceRow>& rows, const std::string& path);

/// \return the path of a file that a table names, if it lies beside the table; else the name
std::string FindBeside(const std::string& table, const std::string& name);

/// \return whether an antenna's name is that of a file
bool IsPatternFile(const std::string& name);

/// \param name isotropic, short-dipole, dipole, or a pattern's file, which alone can be turned
IndoorAntenna MakeAntenna(const std::string& name, const IndoorAntenna::Mounting& mounting);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DEVICE_TABLE_H
