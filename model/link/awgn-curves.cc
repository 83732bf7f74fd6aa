// SPDX-License-Identifier: GPL-2.0-only

#include "awgn-curves.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

double
GetSuccessRate4096Qam(double codeRate, double snr, double bits)
{
    // Extrapolated: a tenth of the frames of 1458 bytes are lost 5.3 dB above MCS 10 and 11.
    const double margin = 10 * std::log10(snr) - (codeRate < 0.8 ? 32.1 : 34.2);
    if (!(margin > -1.25))
    {
        return 0;
    }
    return std::pow(0.9, std::exp(-4.5 * margin) * std::max(bits, 8.0) / (8 * 1458));
}

} // namespace ns3::indoorchannel
