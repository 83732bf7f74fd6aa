// SPDX-License-Identifier: GPL-2.0-only

#include "effective-sinr.h"

#include "../support/simd.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace ns3::indoorchannel
{
namespace
{

using namespace simd;

/// The constant of the mapping for one, two, and three or more streams.
struct Betas
{
    unsigned bitsPerTone;
    double codeRate;
    std::array<double, 3> bcc;
    std::array<double, 3> ldpc;
};

/// From `indoor-link-level --study=fit`, which goes up to four streams.
constexpr std::array<Betas, 15> BETAS_DB{{
    {1, 1 / 2.0, {0.9, 1.4, 1.3}, {-0.7, -0.5, -0.8}},     // MCS 0
    {1, 3 / 4.0, {0.5, 0.5, 0.6}, {-0.7, -0.3, -0.4}},     // 9 Mbit/s
    {2, 1 / 2.0, {3.7, 4.4, 4.4}, {2.5, 2.6, 2.3}},        // MCS 1
    {2, 3 / 4.0, {3.6, 3.6, 3.4}, {2.3, 2.4, 2.3}},        // MCS 2
    {4, 1 / 2.0, {9.9, 10.5, 9.6}, {7.8, 7.7, 7.5}},       // MCS 3
    {4, 3 / 4.0, {10.3, 10.6, 10.2}, {8.9, 8.8, 8.6}},     // MCS 4
    {6, 2 / 3.0, {16.1, 16.2, 15.7}, {14.0, 13.8, 13.6}},  // MCS 5
    {6, 3 / 4.0, {16.2, 16.3, 15.8}, {14.7, 14.4, 14.3}},  // MCS 6
    {6, 5 / 6.0, {16.4, 16.7, 16.3}, {15.2, 15.0, 14.9}},  // MCS 7
    {8, 3 / 4.0, {22.0, 21.7, 21.5}, {20.4, 20.1, 19.8}},  // MCS 8
    {8, 5 / 6.0, {22.2, 22.1, 22.0}, {21.2, 20.8, 20.6}},  // MCS 9
    {10, 3 / 4.0, {26.8, 26.6, 26.2}, {25.6, 25.3, 25.0}}, // MCS 10
    {10, 5 / 6.0, {27.4, 27.6, 27.4}, {26.8, 26.6, 26.3}}, // MCS 11
    {12, 3 / 4.0, {31.6, 31.7, 30.9}, {30.8, 30.5, 30.3}}, // MCS 12
    {12, 5 / 6.0, {33.9, 33.7, 33.4}, {32.5, 32.2, 31.9}}, // MCS 13
}};

/// \return 2^x - 1 for x <= 0, to a millionth of itself
KERNEL Floats
Exp2MinusOne(const Floats& exponent)
{
    const Floats x = Max(Floats{} - 64.0F, exponent);
    // Adding 1.5 * 2^23 rounds to a whole number, and leaves it in the lowest bits.
    const Floats shifted = x + 12582912.0F;
    const Floats f = x - (shifted - 12582912.0F);
    const Ints bits = ((Load<Ints>(&shifted) + 127) & 0xff) << 23;
    const Floats whole = Load(&bits);
    const Floats rest =
        f *
        (0.69314718F +
         f * (0.24022651F +
              f * (5.5504109e-2F + f * (9.6181291e-3F + f * (1.3333558e-3F + f * 1.540353e-4F)))));
    return whole * rest + (whole - 1.0F);
}

/// EESM, -beta ln(mean of exp(-SINR / beta)). It is taken about the least SINR, and as exp - 1, so
/// that neither great SINRs nor small ones lose their digits.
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

/// \return beta as a power ratio. A rate that 802.11 does not pair with the constellation takes
///         the next that it does.
double
GetBeta(const Mcs& mcs)
{
    static const auto ratios = [] {
        auto rows = BETAS_DB;
        for (Betas& row : rows)
        {
            for (std::size_t i = 0; i < row.bcc.size(); ++i)
            {
                row.bcc[i] = std::pow(10, row.bcc[i] / 10);
                row.ldpc[i] = std::pow(10, row.ldpc[i] / 10);
            }
        }
        return rows;
    }();
    auto row = std::find_if(ratios.begin(), ratios.end() - 1, [&](const Betas& betas) {
        return betas.bitsPerTone >= mcs.bitsPerTone;
    });
    while (row + 1 != ratios.end() && row[1].bitsPerTone == row->bitsPerTone &&
           row->codeRate < mcs.codeRate - 0.01)
    {
        ++row;
    }
    return (mcs.ldpc ? row->ldpc : row->bcc)[std::clamp(mcs.streams, 1U, 3U) - 1];
}

/// Moves up to `most` bits into a stretch from another.
void
Absorb(CodedStretch& into, CodedStretch& from, double most, double beta)
{
    const double bits = std::min(from.bits, most);
    const double least = std::min(into.sinr, bits > 0 ? from.sinr : into.sinr);
    const double sum = into.bits * std::expm1((least - into.sinr) / beta) +
                       bits * std::expm1(std::min(least - from.sinr, 0.0) / beta);
    from.bits -= bits;
    into.bits += bits;
    into.sinr = least - beta * std::log1p(sum / into.bits);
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

void
SpreadOverCodewords(std::vector<CodedStretch>& stretches, const Mcs& mcs)
{
    // Less than all of a codeword's 1944 bits, since faults in a row hurt more than scattered ones.
    // The share is fitted to the bit-true link in the sample laboratories.
    const double window = 0.85 * 1944 * mcs.codeRate;
    if (!mcs.ldpc || stretches.size() < 2)
    {
        return;
    }
    std::vector<std::size_t> worstFirst(stretches.size());
    std::iota(worstFirst.begin(), worstFirst.end(), 0);
    std::stable_sort(worstFirst.begin(), worstFirst.end(), [&](std::size_t a, std::size_t b) {
        return stretches[a].sinr < stretches[b].sinr;
    });
    std::vector<bool> settled(stretches.size());
    const auto isFree = [&](std::size_t i) { return i < stretches.size() && !settled[i]; };
    for (const std::size_t i : worstFirst)
    {
        CodedStretch& own = stretches[i];
        settled[i] = own.bits > 0;
        std::size_t before = i - 1; // wraps round at the frame's start
        std::size_t after = i + 1;
        while (settled[i] && own.bits < window && (isFree(before) || isFree(after)))
        {
            const bool back = !isFree(after) ||
                              (isFree(before) && stretches[before].sinr < stretches[after].sinr);
            Absorb(own, stretches[back ? before-- : after++], window - own.bits, GetBeta(mcs));
        }
    }
    const auto isEmpty = [](const CodedStretch& stretch) { return stretch.bits <= 0; };
    stretches.erase(std::remove_if(stretches.begin(), stretches.end(), isEmpty), stretches.end());
}

} // namespace ns3::indoorchannel
