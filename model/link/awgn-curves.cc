// SPDX-License-Identifier: GPL-2.0-only

#include "awgn-curves.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace ns3::indoorchannel
{
namespace
{

constexpr double STEP_DB = 0.25;
constexpr double FRAME_BITS = 8 * 1458;

/// The share of frames lost at evenly spaced SNRs.
struct Curve
{
    double firstDb;
    std::array<double, 7> losses;
};

// From `indoor-link-level --study=white-noise`.
constexpr Curve MCS_12{31.00, {0.967, 0.716, 0.373, 0.127, 0.0250, 0.00444, 0.00048}};
constexpr Curve MCS_13{33.25, {0.993, 0.837, 0.516, 0.206, 0.0499, 0.0111, 0.00162}};

} // namespace

double
GetSuccessRate4096Qam(double codeRate, double snr, double bits)
{
    const Curve& curve = codeRate < 0.8 ? MCS_12 : MCS_13;
    const double place = (10 * std::log10(snr) - curve.firstDb) / STEP_DB;
    if (!(place > -1))
    {
        return 0; // however short the frame, as below ns-3's tables
    }
    // The mean number of faults in a frame falls about exponentially, beyond the last point too.
    const auto i = static_cast<std::size_t>(std::clamp(place, 0.0, curve.losses.size() - 2.0));
    const double before = -std::log1p(-curve.losses[i]);
    const double after = -std::log1p(-curve.losses[i + 1]);
    const double faults = before * std::pow(after / before, place - i);
    return std::exp(-faults * std::max(bits, 8.0) / FRAME_BITS);
}

} // namespace ns3::indoorchannel
