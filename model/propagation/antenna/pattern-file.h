// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATTERN_FILE_H
#define INDOOR_CHANNEL_PATTERN_FILE_H

#include "two-cut-pattern.h"

#include <optional>
#include <string>

namespace ns3::indoorchannel
{

constexpr double MAX_ANTENNA_GAIN_DBI = 60;

/// What a vendor's file says of an antenna.
struct PatternFile
{
    PatternCut horizontal;
    PatternCut vertical;
    std::optional<double> gainDbi;
    double slant{0}; //!< degrees of the polarisation from the antenna's vertical, to its right
};

/**
 * Reads an MSI (Planet) or a Radio Mobile file, whatever its name.
 *
 * \param path the file
 * \param withGain whether to read its gain
 * \throws IndoorChannelError naming the file, the line and the cause
 */
PatternFile ReadPatternFile(const std::string& path, bool withGain);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATTERN_FILE_H
