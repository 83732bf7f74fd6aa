// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_IMPORTER_H
#define INDOOR_CHANNEL_IMPORTER_H

// The importer is a Python program that stands beside this one or on the PATH.

#include <string>
#include <utility>
#include <vector>

namespace ns3::indoorchannel
{

/// Notes how this program was called, for systems that do not tell where it is.
void SetProgramPath(const std::string& path);

/// Becomes the importer.
[[noreturn]] void RunImporter(std::vector<std::string> words);

/// Runs the importer to its end. \return whether it succeeded, and its standard output
std::pair<bool, std::string> CallImporter(const std::vector<std::string>& words);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_IMPORTER_H
