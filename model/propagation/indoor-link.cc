// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-link.h"

#include <cmath>

namespace ns3
{

double
IndoorGainToDb(double gain)
{
    return gain > 1e-30 ? 10 / M_LN10 * std::log(gain) : -300;
}

} // namespace ns3
