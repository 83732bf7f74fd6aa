// SPDX-License-Identifier: GPL-2.0-only

#include "subcarriers.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// A block's subcarriers run from the first to the last, on each side of its centre.
struct Block
{
    int first;
    int last;
};

// For 20, 40 and 80 MHz. IEEE Std 802.11-2020, Tables 17-5, 19-6 and 21-5; and the largest resource
// units of 802.11ax-2021, 27.3.2.2, which 802.11be keeps.
constexpr Block LEGACY{1, 26};
constexpr Block HT[]{{1, 28}, {2, 58}, {2, 122}};
constexpr Block HE[]{{2, 122}, {3, 244}, {3, 500}};

} // namespace

Subcarriers
ListSubcarriers(WifiModulationClass modulation, int width, double gap)
{
    const bool legacy = modulation < WIFI_MOD_CLASS_HT;
    const bool dense = modulation >= WIFI_MOD_CLASS_HE;
    Subcarriers all{legacy                             ? "legacy"
                    : modulation == WIFI_MOD_CLASS_HT  ? "ht"
                    : modulation == WIFI_MOD_CLASS_VHT ? "vht"
                    : modulation == WIFI_MOD_CLASS_HE  ? "he"
                                                       : "eht",
                    std::min(width, 20) * 1e6 / (dense ? 256 : 64),
                    {}};
    // Wider frames repeat a block.
    const int blockWidth = std::min(width, legacy ? 20 : 80);
    const Block block = legacy ? LEGACY : (dense ? HE : HT)[blockWidth / 40];
    for (int low = 0; low < width; low += blockWidth)
    {
        const double offset = (2 * low + blockWidth - width) * 0.5e6;
        const long centre = std::lround((offset + std::copysign(gap / 2, offset)) / all.spacing);
        for (int number = -block.last; number <= block.last; ++number)
        {
            if (std::abs(number) >= block.first)
            {
                all.numbers.push_back(static_cast<int16_t>(centre + number));
            }
        }
    }
    return all;
}

} // namespace ns3::indoorchannel
