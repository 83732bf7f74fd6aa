// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PICTURE_FILES_H
#define INDOOR_CHANNEL_PICTURE_FILES_H

#include <functional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// \return x.png, x.svg, x.csv, or the last two for x
/// \throws IndoorChannelError unless all can be written
std::vector<std::string> ChooseFiles(const std::string& path);

/// Gives each of those files the picture or its numbers, and writes all or none.
void WritePicture(const std::vector<std::string>& paths,
                  const std::function<std::string()>& draw,
                  const std::function<std::string()>& tabulate);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PICTURE_FILES_H
