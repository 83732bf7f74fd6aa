// SPDX-License-Identifier: GPL-2.0-only

#include "path-bundle.h"

#include <boost/container/small_vector.hpp>

namespace ns3::indoorchannel
{
namespace
{

constexpr float AREA_WIDTH = 5.25F; // wavelengths: 21 points a quarter apart (Tarng et al., 2000)

Triple
GetStep(const tracer::Vec3& from, const tracer::Vec3& to)
{
    return {to.x() - from.x(), to.y() - from.y(), to.z() - from.z()};
}

} // namespace

PathBundle::PathBundle(const Link& traced, std::size_t expected)
    : m_upper(traced.upper.position),
      m_lower(traced.lower.position),
      m_wavelength(traced.GetWavelength())
{
    m_blocks.reserve((expected + LANES - 1) / LANES);
}

void
PathBundle::Add(const tracer::Path& path)
{
    if (m_count % LANES == 0)
    {
        m_blocks.emplace_back().length.fill(1);
    }
    PathBlock& block = m_blocks.back();
    const auto set = [lane = m_count++ % LANES](Lanes& lanes, double value) {
        lanes[lane] = static_cast<float>(value);
    };
    const double cycles = path.length / m_wavelength;
    const auto phase =
        static_cast<float>(2 * M_PI * (static_cast<double>(std::llrint(cycles)) - cycles));
    const auto amplitude = path.amplitude * std::polar(std::sqrt(path.weight), phase);
    m_power += path.GetPower();
    set(block.re, amplitude.real());
    set(block.im, amplitude.imag());
    set(block.length, path.length);
    const tracer::Vec3 departure = path.departure.Forward();
    const tracer::Vec3 arrival = path.arrival.Forward();
    for (int axis = 0; axis < 3; ++axis)
    {
        set(block.departure[axis], departure[axis]);
        set(block.arrival[axis], arrival[axis]);
    }
    const tracer::Vec2& from = path.departure.plan;
    const tracer::Vec2& to = path.arrival.plan;
    const Eigen::Matrix2d unfolding = to * from.transpose() + (path.mirrored ? -1.0 : 1.0) *
                                                                  tracer::Left(to) *
                                                                  tracer::Left(from).transpose();
    for (int i = 0; i < 4; ++i)
    {
        set(block.unfolding[i], unfolding(i / 2, i % 2));
    }
}

void
PathBundle::AddArrival(const PathBundle& other, std::size_t index)
{
    if (m_count % LANES == 0)
    {
        m_blocks.emplace_back().length.fill(1);
    }
    const PathBlock& from = other.m_blocks[index / LANES];
    PathBlock& to = m_blocks.back();
    const std::size_t source = index % LANES;
    const std::size_t lane = m_count++ % LANES;
    to.re[lane] = from.re[source];
    to.im[lane] = from.im[source];
    to.arrival[0][lane] = from.arrival[0][source];
    to.arrival[1][lane] = from.arrival[1][source];
    m_power += std::norm(std::complex<double>(to.re[lane], to.im[lane]));
}

PathSum
PathBundle::Sum(const Link& link, std::vector<Impulse>* impulses) const
{
    boost::container::small_vector<MovedBlock, 16> moved(impulses != nullptr ? m_blocks.size() : 0,
                                                         boost::container::default_init);
    const PathSum sum = GetPhaseSums().movePaths(m_blocks.data(),
                                                 m_blocks.size(),
                                                 GetStep(m_upper, link.upper.position),
                                                 GetStep(m_lower, link.lower.position),
                                                 m_wavelength,
                                                 moved.empty() ? nullptr : moved.data());
    for (std::size_t i = 0; impulses != nullptr && i < m_count; ++i)
    {
        const MovedBlock& block = moved[i / LANES];
        impulses->push_back({block.length[i % LANES], {block.re[i % LANES], block.im[i % LANES]}});
    }
    return sum;
}

void
PathBundle::GetDirections(std::vector<Directions>& directions) const
{
    for (std::size_t i = 0; i < m_count; ++i)
    {
        const auto get = [lane = i % LANES](const std::array<Lanes, 3>& axes) {
            return tracer::Vec3(axes[0][lane], axes[1][lane], axes[2][lane]);
        };
        const PathBlock& block = m_blocks[i / LANES];
        directions.push_back({get(block.departure), get(block.arrival)});
    }
}

double
PathBundle::GetMeanEnvelope(double otherPower) const
{
    // The area's mean power counts the paths that stay in step across it. Its variance gives a
    // Nakagami m, and so the mean envelope: sqrt(pi P / 4) for many paths, and sqrt(P) for one.
    const auto moments =
        GetPhaseSums().averageOverArea(m_blocks.data(), m_blocks.size(), AREA_WIDTH);
    const double power = std::max(moments.power, 0.0) + otherPower;
    if (power == 0)
    {
        return 0;
    }
    const double m = 1 / std::clamp(1 - moments.steady / power / power, 1e-9, 1.0);
    // The mean of Nakagami's law (Hashemi, 1993, eq. 14) over its rms value is
    // Gamma(m + 1/2) / (Gamma(m) sqrt(m)). This series is within 0.1 % for m of 1 or more.
    return (1 + (-1.0 / 8 + (1.0 / 128 + 1.0 / 256 / m) / m) / m) * std::sqrt(power);
}

} // namespace ns3::indoorchannel
