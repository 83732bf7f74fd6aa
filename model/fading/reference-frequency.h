// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_REFERENCE_FREQUENCY_H
#define INDOOR_CHANNEL_REFERENCE_FREQUENCY_H

#include <array>
#include <cmath>

namespace ns3::indoorchannel
{

/**
 * The random fields' waves have one wavelength for a whole band, and their delays do the rest. So
 * all the carriers of a band see one field. With each carrier's own wavelength, two of them would
 * drift apart with the distance from the origin.
 *
 * \param carrier Hz
 * \return Hz, the middle of its band
 */
inline double
GetReferenceFrequency(double carrier)
{
    struct Band
    {
        double low;
        double high;
        double reference;
    };

    // No Wi-Fi channel crosses these borders, but for the 320 MHz of channel 95 at 6 GHz.
    constexpr std::array<Band, 7> BANDS{{{5150e6, 5350e6, 5250e6},
                                         {2400e6, 2500e6, 2440e6},
                                         {5470e6, 5732.5e6, 5610e6},
                                         {5732.5e6, 5925e6, 5815e6},
                                         {5925e6, 6425e6, 6185e6},
                                         {6425e6, 7125e6, 6775e6},
                                         {902e6, 928e6, 915e6}}};
    for (const Band& band : BANDS)
    {
        if (carrier >= band.low && carrier < band.high)
        {
            return band.reference;
        }
    }
    constexpr double PER_OCTAVE = 24;
    return 1e9 * std::exp2(std::round(PER_OCTAVE * std::log2(carrier / 1e9)) / PER_OCTAVE);
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_REFERENCE_FREQUENCY_H
