// SPDX-License-Identifier: GPL-2.0-only

#include "wall-estimates.h"

namespace ns3::tracer
{
namespace
{

constexpr std::array<float, 5> COS_ELEVATIONS{1.0F, 0.994F, 0.98F, 0.96F, 0.91F};
constexpr double HEAD_HEIGHT = 3; // m; in a tall hall most rays still run below it

double
Overlap(double bottom, double top, double low, double high)
{
    return std::max(0.0, std::min(top, high) - std::max(bottom, low));
}

/// \return the share of rays that are expected between two heights
double
GetShare(const Layout& layout, bool within, double bottom, double top)
{
    const auto measure = [&layout](double from, double to) {
        double sum = Overlap(from, to, layout.low, layout.high) /
                     std::max(1.0, (layout.high - layout.low) / HEAD_HEIGHT);
        for (const double z : layout.elevations)
        {
            sum +=
                Overlap(from, to, std::max(z, layout.low), std::min(z + HEAD_HEIGHT, layout.high));
        }
        return sum;
    };
    const double inside = measure(bottom, top) / std::max(measure(layout.low, layout.high), 1e-9);
    if (within)
    {
        return inside;
    }
    const bool reachesOut = bottom < layout.low || top > layout.high;
    return inside / 2 + (reachesOut ? 0.25 : 0);
}

float
Average(const CoefficientTable& table, float cosine, float sShare)
{
    float sum = 0;
    for (const float cosElevation : COS_ELEVATIONS)
    {
        const ComplexPair sp = table(cosine * cosElevation);
        sum += sShare * FirstPower(sp) + (1 - sShare) * SecondPower(sp);
    }
    return sum / COS_ELEVATIONS.size();
}

} // namespace

WallEstimates::WallEstimates(const Layout& layout,
                             const Surfaces& surfaces,
                             Illumination illumination)
{
    const float sShare = illumination.GetVerticalShare();
    for (const Profile& profile : layout.profiles)
    {
        auto& bins = m_estimates.emplace_back();
        double bottom = -BspTree::WORLD;
        for (const auto& [top, surface] : profile)
        {
            const auto share =
                static_cast<float>(GetShare(layout, illumination.within, bottom, top));
            for (int bin = 0; bin < BINS; ++bin)
            {
                if (surface == OPEN)
                {
                    bins[bin].transmitted += share;
                    continue;
                }
                const float cosine = (static_cast<float>(bin) + 0.5F) / BINS;
                bins[bin].reflected +=
                    share * Average(surfaces[surface].reflection, cosine, sShare);
                bins[bin].transmitted +=
                    share * Average(surfaces[surface].transmission, cosine, sShare);
            }
            bottom = top;
        }
    }
}

} // namespace ns3::tracer
