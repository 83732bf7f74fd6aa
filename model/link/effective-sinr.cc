// SPDX-License-Identifier: GPL-2.0-only

#include "effective-sinr.h"

#include "../support/simd.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

using namespace simd;

/// \return 2^x - 1 for x <= 0, with a relative error of 3e-7
KERNEL Floats
Exp2MinusOne(const Floats& exponent)
{
    const Floats x = Max(exponent, Floats{} - 64.0F);
    // Adding 1.5 * 2^23 rounds to a whole number, and leaves it in the lowest bits.
    const Floats shifted = x + 12582912.0F;
    const Floats f = x - (shifted - 12582912.0F);
    const Ints bits = ((Load<Ints>(&shifted) & 0xff) + 127) % 256 << 23;
    const Floats whole = Load(&bits);
    const Floats rest =
        f *
        (0.69314718F +
         f * (0.24022651F +
              f * (5.5504109e-2F + f * (9.6181291e-3F + f * (1.3333558e-3F + f * 1.540353e-4F)))));
    return whole * rest + (whole - 1.0F);
}

/// The exponential mapping, taken about the least SINR so that nothing underflows.
KERNEL double
Map(const float* sinrs, std::size_t count, double beta)
{
    const std::size_t whole = count - count % WIDTH;
    Floats lows = LoadFirst(sinrs + whole, count - whole, sinrs[0]);
    for (std::size_t i = 0; i < whole; i += WIDTH)
    {
        lows = Min(lows, Load(sinrs + i));
    }
    float least = lows[0];
    for (std::size_t i = 1; i < WIDTH; ++i)
    {
        least = std::min(least, lows[i]);
    }
    const auto scale = static_cast<float>(M_LOG2E / beta);
    Floats sum = Exp2MinusOne((least - LoadFirst(sinrs + whole, count - whole, least)) * scale);
    for (std::size_t i = 0; i < whole; i += WIDTH)
    {
        sum += Exp2MinusOne((least - Load(sinrs + i)) * scale);
    }
    return least - beta * std::log1p(Sum(sum) / static_cast<double>(count));
}

double
GetBeta(const Mcs& mcs)
{
    // Fitted at QPSK, 16-QAM and 64-QAM; each further two bits take four times the power.
    return mcs.bitsPerTone <= 2 ? 1.35 * mcs.bitsPerTone : 0.655 * (1U << mcs.bitsPerTone);
}

} // namespace

double
GetEffectiveSinr(const float* sinrs, std::size_t count, const Mcs& mcs)
{
    return GetFastest<Map>()(sinrs, count, GetBeta(mcs));
}

double
GetPortableEffectiveSinr(const float* sinrs, std::size_t count, const Mcs& mcs)
{
    return Map(sinrs, count, GetBeta(mcs));
}

} // namespace ns3::indoorchannel
