// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DEVICE_TABLE_H
#define INDOOR_CHANNEL_DEVICE_TABLE_H

#include "../../model/radio/radio-profile.h"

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

    /// Gives a column its value, which is checked. An empty one stands for the default.
    void Set(const std::string& column, const std::string& value);

    /// \return a cell, in lower case unless it is a name
    std::optional<std::string> Find(const std::string& column) const;

    std::optional<double> FindNumber(const std::string& column) const;

    [[noreturn]] void Fail(const std::string& column, const std::string& message) const;
};

/// \return the values that the column `combining` takes, in the order of Combining
const std::vector<std::string>& GetCombiningNames();

/// \param path a table as Table reads it. The files of its radios are looked for beside it.
std::vector<DeviceRow> ReadDeviceTable(const std::string& path);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DEVICE_TABLE_H
