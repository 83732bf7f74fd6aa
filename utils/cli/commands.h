// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COMMANDS_H
#define INDOOR_CHANNEL_COMMANDS_H

#include "arguments.h"

namespace ns3::indoorchannel
{

/// A subcommand of the program.
struct Command
{
    std::string name;              //!< as typed
    std::string summary;           //!< one line
    std::string help;              //!< an example, and what is read and written
    std::vector<Option> options;   //!< all that it takes
    void (*run)(const Arguments&); //!< throws IndoorChannelError on failure
};

/// \return `simulate`: the throughput of each station in a table
Command SimulateCommand();

/// \return `place`: places for more access points
Command PlaceCommand();

/// \return `links`: the channel of each link in a table
Command LinksCommand();

/// \return `paths`: the traced paths of each link in a table
Command PathsCommand();

/// \return `plan`: a picture of the building
Command PlanCommand();

/// \return `map`: a picture of the channel in it
Command MapCommand();

/// \return `area`: fading statistics over a small area
Command AreaCommand();

/// \return `calibrate`: a plan fitted to a survey
Command CalibrateCommand();

/// Keeps every output of the command off its inputs and its other outputs, before any work is done.
void ProtectInputs(const Command& command, const Arguments& arguments);

/// Prints aligned columns. The first two and the last hold text.
void PrintColumns(const std::vector<std::vector<std::string>>& rows);

/// Writes the text to the file that --output names, whole or not at all, or else prints it.
void WriteOutput(const Arguments& arguments, const std::string& text);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COMMANDS_H
