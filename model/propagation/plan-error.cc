// SPDX-License-Identifier: GPL-2.0-only

#include "plan-error.h"

#include "../floor-plan/plan-extent.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::indoorchannel
{
namespace
{

/// m that one end moves before the correlation falls to 1/e.
constexpr double CORRELATION_DISTANCE = 3;

/// The share of the variance that belongs to the ends' own places, and so to all their links.
constexpr double SHARE_OF_ENDS = 0.2;

/// \return dB; the surveys' errors grow with the diagonal of the building, from 12 to 150 m
double
GetUncalibratedDeviation(const FloorPlan& plan)
{
    PlanExtent extent;
    for (const auto& storey : plan.storeys)
    {
        for (const auto& wall : storey.walls)
        {
            extent.Add({wall.from, wall.to});
        }
    }
    const double diagonal =
        extent.IsEmpty() ? 0
                         : std::hypot(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
    return 3.1 * std::pow(std::clamp(diagonal, 12.0, 150.0) / 10, 0.39);
}

} // namespace

PlanError::PlanError(const FloorPlan& plan, uint64_t seed)
    : m_correction(plan),
      m_uncalibrated(GetUncalibratedDeviation(plan))
{
    // The standard fixes this generator's numbers, but not those of its distributions.
    std::mt19937_64 generator(seed);
    const auto drawUniform = [&] {
        return (static_cast<double>(generator() >> 12U) + 0.5) / 0x1p52;
    };
    const auto drawNormal = [&] {
        const double radius = std::sqrt(-2 * std::log(drawUniform()));
        return radius * std::cos(2 * M_PI * drawUniform());
    };
    for (auto& waves : m_waves)
    {
        for (Wave& wave : waves)
        {
            // A normal vector over a normal number is Cauchy, whose waves correlate as exp(-d / D).
            const double scale = 1 / (CORRELATION_DISTANCE * (std::abs(drawNormal()) + 1e-9));
            for (double& component : wave.vector)
            {
                component = scale * drawNormal();
            }
            wave.phase = 2 * M_PI * drawUniform();
        }
    }
}

double
PlanError::GetDeviationDb(const Position& a, const Position& b, double frequency) const
{
    const double calibrated = m_correction.GetDeviationDb(a, b, frequency);
    return std::isnan(calibrated) ? m_uncalibrated : calibrated;
}

double
PlanError::GetGainDb(const Position& a, const Position& b, double frequency) const
{
    double pair = 0;
    double ends = 0;
    for (const auto& [first, second, own] : m_waves)
    {
        pair += std::cos(first.GetPhase(a) + second.GetPhase(b)) +
                std::cos(first.GetPhase(b) + second.GetPhase(a));
        ends += std::cos(own.GetPhase(a)) + std::cos(own.GetPhase(b));
    }
    // The two terms of each sum are correlated if the ends are near each other.
    const double near =
        std::exp(-std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / CORRELATION_DISTANCE);
    return GetDeviationDb(a, b, frequency) *
           (pair * std::sqrt((1 - SHARE_OF_ENDS) / (WAVES * (1 + near * near))) +
            ends * std::sqrt(SHARE_OF_ENDS / (WAVES * (1 + near))));
}

} // namespace ns3::indoorchannel
