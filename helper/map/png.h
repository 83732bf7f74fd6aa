// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PNG_H
#define INDOOR_CHANNEL_PNG_H

#include <string>

namespace ns3::indoorchannel
{

/**
 * librsvg's own program does the work, so that the module builds without it.
 *
 * \return the picture as PNG \throws IndoorChannelError saying what to install
 */
std::string ConvertToPng(const std::string& svg);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PNG_H
