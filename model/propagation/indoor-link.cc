// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-link.h"

#include <cmath>

namespace ns3
{

double
IndoorGainToDb(double gain)
{
    // Written so that a NaN stays one, and does not pass for a link without a path.
    return gain <= 1e-30 ? -300 : 10 / M_LN10 * std::log(gain);
}

} // namespace ns3
