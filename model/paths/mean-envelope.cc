// SPDX-License-Identifier: GPL-2.0-only

#include "mean-envelope.h"

namespace ns3::indoorchannel
{
namespace
{

constexpr float AREA_WIDTH = 5.25F; // wavelengths: 21 points a quarter apart (Tarng et al., 2000)

} // namespace

MeanEnvelope::MeanEnvelope(const PathSet& paths,
                           const tracer::Path* direct,
                           std::size_t most,
                           double weakest)
{
    boost::container::small_vector<std::pair<float, int>, 64> ranks;
    if (direct != nullptr)
    {
        ranks.emplace_back(-direct->GetPower(), DIRECT);
    }
    for (std::size_t i = 0; i < paths.CountCoherent(); ++i)
    {
        if (const float power = std::norm(paths.GetAmplitude(i)); power > weakest)
        {
            ranks.emplace_back(-power, i);
        }
    }
    const std::size_t count = std::min(ranks.size(), most);
    std::nth_element(ranks.begin(),
                     ranks.begin() + static_cast<std::ptrdiff_t>(count),
                     ranks.end());
    boost::container::small_vector<std::array<Lanes, 2>, 4> arrivals((count + LANES - 1) / LANES);
    m_members.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
    {
        const int member = m_members.emplace_back(ranks[i].second);
        const tracer::Vec3 way =
            member == DIRECT ? direct->arrival.Forward() : paths.GetDirections(member).arrival;
        arrivals[i / LANES][0][i % LANES] = static_cast<float>(way.x());
        arrivals[i / LANES][1][i % LANES] = static_cast<float>(way.y());
    }
    m_coupling.resize(count * arrivals.size());
    GetPhaseSums().coupleOverArea(arrivals.data(), count, AREA_WIDTH, m_coupling.data());
}

double
MeanEnvelope::GetRatio(const PathSet::Moved& moved, std::complex<double> direct, double power) const
{
    if (power == 0)
    {
        return 0;
    }
    // Scaled to unit power, since single precision would not hold a weak link's squared power.
    const auto scale = static_cast<float>(1 / std::sqrt(power));
    boost::container::small_vector<AmplitudeBlock, 4> blocks((m_members.size() + LANES - 1) /
                                                             LANES);
    for (std::size_t i = 0; i < m_members.size(); ++i)
    {
        const auto index = static_cast<std::size_t>(m_members[i]);
        const std::complex<float> amplitude =
            m_members[i] == DIRECT ? std::complex<float>(direct)
                                   : std::complex(moved[index / LANES].re[index % LANES],
                                                  moved[index / LANES].im[index % LANES]);
        blocks[i / LANES].re[i % LANES] = amplitude.real() * scale;
        blocks[i / LANES].im[i % LANES] = amplitude.imag() * scale;
    }

    // The area's mean power counts the paths that stay in step across it. Its variance gives a
    // Nakagami m, and so the mean envelope: sqrt(pi P / 4) for many paths, and sqrt(P) for one.
    const auto moments =
        GetPhaseSums().averageOverArea(blocks.data(), m_members.size(), m_coupling.data());
    const double mean = std::max(moments.power, 0.0) + std::max(1 - moments.own, 0.0);
    if (mean == 0)
    {
        return 0;
    }
    const double perM = std::clamp(1 - moments.steady / (mean * mean), 0.0, 1.0);
    // The mean of Nakagami's law (Hashemi, 1993, eq. 14) over its rms value is
    // Gamma(m + 1/2) / (Gamma(m) sqrt(m)). This series is within 0.1 % for m of 1 or more.
    return (1 + (-1.0 / 8 + (1.0 / 128 + perM / 256) * perM) * perM) * std::sqrt(mean);
}

} // namespace ns3::indoorchannel
