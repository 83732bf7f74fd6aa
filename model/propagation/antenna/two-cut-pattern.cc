// SPDX-License-Identifier: GPL-2.0-only

#include "two-cut-pattern.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace ns3::indoorchannel
{
namespace
{

constexpr double DEGREE = M_PI / 180;
constexpr double AGREEMENT = 1;      // dB between the cuts where they cross
constexpr double CONTRADICTION = 10; // dB
constexpr int STEEPEST_CUT = 60;     // degrees; nobody takes a conical cut nearer to a pole

double
Interpolate(const PatternCut& cut, double degrees)
{
    const double angle = degrees - 360 * std::floor(degrees / 360);
    const auto next = cut.upper_bound(angle);
    const auto& [to, toDb] = next == cut.end() ? *cut.begin() : *next;
    const auto& [from, fromDb] = *std::prev(next == cut.begin() ? cut.end() : next);
    const double start = from > angle ? from - 360 : from;
    const double end = to > angle ? to : to + 360;
    return fromDb + (toDb - fromDb) * (angle - start) / (end - start);
}

} // namespace

TwoCutPattern::TwoCutPattern(PatternCut horizontal, PatternCut vertical, const Warn& warn)
    : m_horizontal(std::move(horizontal)),
      m_vertical(std::move(vertical))
{
    // For a tilted beam, some vendors cut along the horizon and others along the cone of the beam.
    const double frontDb = Interpolate(m_horizontal, 0);
    if (Interpolate(m_vertical, 0) > frontDb + AGREEMENT)
    {
        for (int halves = -180; halves <= 180; ++halves)
        {
            if (Interpolate(m_vertical, halves / 2.0) < Interpolate(m_vertical, m_cutDip))
            {
                m_cutDip = halves / 2.0;
            }
        }
        m_cutDip = std::abs(m_cutDip) > STEEPEST_CUT ? 0 : m_cutDip;
    }
    const double excessDb = Interpolate(m_vertical, m_cutDip) - frontDb;
    m_cutLossDb = std::max(excessDb, 0.0);
    if (std::abs(excessDb) > CONTRADICTION)
    {
        warn("the two cuts differ by " + FormatNumber(std::abs(excessDb), 3) +
             " dB at the antenna's front, where they cross; they may count their angles from "
             "another direction than the format does");
    }
}

double
TwoCutPattern::BlendHalves(double bearing, double dip) const
{
    const double frontShare = (1 + std::cos(bearing * DEGREE)) / 2;
    return frontShare * Interpolate(m_vertical, dip) +
           (1 - frontShare) * Interpolate(m_vertical, 180 - dip);
}

double
TwoCutPattern::GetLossDb(double bearing, double dip) const
{
    // The horizontal cut corrects the blend: fully where it was taken, and not at all at the
    // poles, where the bearing means nothing.
    const double correctionDb =
        Interpolate(m_horizontal, bearing) + m_cutLossDb - BlendHalves(bearing, m_cutDip);
    const double share = std::min(std::cos(dip * DEGREE) / std::cos(m_cutDip * DEGREE), 1.0);
    return std::max(BlendHalves(bearing, dip) + share * correctionDb, 0.0);
}

double
TwoCutPattern::GetDirectivityDb() const
{
    double gains = 0;
    double weights = 0;
    for (int dip = -89; dip < 90; ++dip)
    {
        const double solidAngle = std::cos(dip * DEGREE);
        for (int bearing = 0; bearing < 360; ++bearing)
        {
            gains += solidAngle * std::pow(10, -GetLossDb(bearing, dip) / 10);
            weights += solidAngle;
        }
    }
    return 10 * std::log10(weights / gains);
}

} // namespace ns3::indoorchannel
