// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WAVELENGTH_H
#define INDOOR_CHANNEL_WAVELENGTH_H

#include "indoor-channel-error.h"

#include <cmath>

namespace ns3::indoorchannel
{

/// \return m, in free space at a frequency in Hz
inline double
Wavelength(double frequency)
{
    if (!(frequency > 0) || !std::isfinite(frequency))
    {
        throw IndoorChannelError("the frequency must be positive, in Hz, such as 2.44e9");
    }
    return 299792458 / frequency;
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WAVELENGTH_H
