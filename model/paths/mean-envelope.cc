// SPDX-License-Identifier: GPL-2.0-only

#include "mean-envelope.h"

#include <boost/container/small_vector.hpp>

namespace ns3::indoorchannel
{
namespace
{

constexpr float AREA_WIDTH = 5.25F; // wavelengths: 21 points a quarter apart (Tarng et al., 2000)
constexpr std::size_t MOST_PATHS = 256; // the cost is their square

/// A path, as far as an area round the receiver sees it.
struct Arrival
{
    std::complex<float> amplitude;
    float x; //!< of its direction
    float y;
};

} // namespace

double
GetEnvelopeRatio(const PathSet& paths,
                 const tracer::Path* direct,
                 double wavelength,
                 double otherPower,
                 double weakestShare)
{
    const double whole = paths.GetPower() + (direct ? direct->GetPower() : 0) + otherPower;
    if (whole == 0)
    {
        return 0;
    }
    boost::container::small_vector<Arrival, 64> arrivals;
    if (direct != nullptr)
    {
        const Eigen::Vector3f way = direct->arrival.Forward().cast<float>();
        arrivals.push_back({std::complex<float>(direct->GetPhasor(wavelength)), way.x(), way.y()});
    }
    for (std::size_t i = 0; i < paths.CountCoherent(); ++i)
    {
        const PathBlock& block = paths.GetBlocks()[i / LANES];
        const std::complex amplitude(block.re[i % LANES], block.im[i % LANES]);
        if (std::norm(amplitude) > weakestShare * whole)
        {
            arrivals.push_back(
                {amplitude, block.arrival[0][i % LANES], block.arrival[1][i % LANES]});
        }
    }
    if (arrivals.size() > MOST_PATHS)
    {
        std::stable_sort(arrivals.begin(), arrivals.end(), [](const auto& a, const auto& b) {
            return std::norm(a.amplitude) > std::norm(b.amplitude);
        });
        arrivals.resize(MOST_PATHS);
    }
    boost::container::small_vector<PathBlock, 8> blocks((arrivals.size() + LANES - 1) / LANES);
    double loose = whole;
    for (std::size_t i = 0; i < arrivals.size(); ++i)
    {
        PathBlock& block = blocks[i / LANES];
        block.re[i % LANES] = arrivals[i].amplitude.real();
        block.im[i % LANES] = arrivals[i].amplitude.imag();
        block.arrival[0][i % LANES] = arrivals[i].x;
        block.arrival[1][i % LANES] = arrivals[i].y;
        loose -= std::norm(arrivals[i].amplitude);
    }

    // The area's mean power counts the paths that stay in step across it. Its variance gives a
    // Nakagami m, and so the mean envelope: sqrt(pi P / 4) for many paths, and sqrt(P) for one.
    const auto moments = GetPhaseSums().averageOverArea(blocks.data(), blocks.size(), AREA_WIDTH);
    const double power = std::max(moments.power, 0.0) + std::max(loose, 0.0);
    if (power == 0)
    {
        return 0;
    }
    const double m = 1 / std::clamp(1 - moments.steady / power / power, 1e-9, 1.0);
    // The mean of Nakagami's law (Hashemi, 1993, eq. 14) over its rms value is
    // Gamma(m + 1/2) / (Gamma(m) sqrt(m)). This series is within 0.1 % for m of 1 or more.
    return (1 + (-1.0 / 8 + (1.0 / 128 + 1.0 / 256 / m) / m) / m) * std::sqrt(power / whole);
}

} // namespace ns3::indoorchannel
