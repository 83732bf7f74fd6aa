// SPDX-License-Identifier: GPL-2.0-only

#include "mappings.h"

#include "tone-channel.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace ns3::linklevel
{
namespace
{

constexpr double FIRST_DB = -40;
constexpr double STEP_DB = 0.25;
constexpr std::size_t POINTS = 401;

/// \return the entropy that is left in one axis's level once it is received
double
GetEquivocation(unsigned bitsPerTone, double snr)
{
    constexpr double STEP = 0.25; // of the trapezoid rule over the noise
    const int levels = 1 << std::max(bitsPerTone / 2, 1U);
    const double energy = (bitsPerTone > 1 ? 2 : 1) * (levels * levels - 1) / 3.0;
    const double gap = 2 * std::sqrt(2 * snr / energy); // between levels, in standard deviations
    double sum = 0;
    for (int step = -20; step <= 20; ++step)
    {
        const double noise = step * STEP;
        std::vector<double> totals{0}; // of the likelihoods, over the levels up to each offset
        for (int offset = 1 - levels; offset < levels; ++offset)
        {
            totals.push_back(totals.back() + std::exp(-offset * gap * (offset * gap / 2 + noise)));
        }
        for (int sent = 0; sent < levels; ++sent)
        {
            sum += std::exp(-noise * noise / 2) * std::log(totals[sent + levels] - totals[sent]);
        }
    }
    return sum * STEP / std::sqrt(2 * M_PI) / levels;
}

} // namespace

double
MapExponentially(const std::vector<float>& sinrs, double beta)
{
    const double least = *std::min_element(sinrs.begin(), sinrs.end());
    double sum = 0;
    for (const double sinr : sinrs)
    {
        sum += std::exp((least - sinr) / beta);
    }
    return least - beta * std::log(sum / sinrs.size());
}

Mapping
MakeRbir(unsigned bitsPerTone)
{
    std::vector<double> table;
    for (std::size_t i = 0; i < POINTS; ++i)
    {
        table.push_back(GetEquivocation(bitsPerTone, FromDb(FIRST_DB + i * STEP_DB)));
    }
    return [table](const std::vector<float>& sinrs, double scale) {
        double mean = 0;
        for (const double sinr : sinrs)
        {
            const double place =
                std::clamp((ToDb(sinr / scale) - FIRST_DB) / STEP_DB, 0.0, POINTS - 1.001);
            const auto i = static_cast<std::size_t>(place);
            mean += (table[i] + (place - i) * (table[i + 1] - table[i])) / sinrs.size();
        }
        std::size_t i = 0;
        while (i + 2 < POINTS && table[i + 1] > mean)
        {
            ++i;
        }
        const double place = i + (table[i] - mean) / (table[i] - table[i + 1]);
        return scale * FromDb(FIRST_DB + place * STEP_DB);
    };
}

} // namespace ns3::linklevel
