// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SUBCARRIERS_H
#define INDOOR_CHANNEL_SUBCARRIERS_H

#include "ns3/wifi-phy-common.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// The data and pilot subcarriers of a frame that fills its width.
struct Subcarriers
{
    std::string format;           //!< legacy, ht, vht, he or eht
    double spacing;               //!< Hz
    std::vector<int16_t> numbers; //!< rising; 0 is the frame's centre
};

/// \param modulation of OFDM \param width MHz \param gap Hz between the halves of 80+80 MHz
Subcarriers ListSubcarriers(WifiModulationClass modulation, int width, double gap = 0);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SUBCARRIERS_H
