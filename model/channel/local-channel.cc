// SPDX-License-Identifier: GPL-2.0-only

#include "local-channel.h"

#include <algorithm>
#include <numeric>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Path;

constexpr float AREA_WIDTH = 5.25F;         // wavelengths: 21 points a quarter apart
constexpr std::size_t AVERAGED_PATHS = 256; // of an exact trace; the cost is their square

void
AddToBlocks(const Path& path, double wavelength, std::size_t index, std::vector<PathBlock>& blocks)
{
    if (index % LANES == 0)
    {
        blocks.emplace_back().length.fill(1);
    }
    PathBlock& block = blocks.back();
    const auto set = [lane = index % LANES](Lanes& lanes, double value) {
        lanes[lane] = static_cast<float>(value);
    };
    const auto amplitude = path.GetPhasor(2 * M_PI / wavelength) * std::sqrt(double{path.weight});
    set(block.re, amplitude.real());
    set(block.im, amplitude.imag());
    set(block.length, path.length);
    for (int axis = 0; axis < 3; ++axis)
    {
        set(block.departure[axis], path.departure.Forward()[axis]);
        set(block.arrival[axis], path.arrival.Forward()[axis]);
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

LocalChannel::WeakPaths
GatherWeakPaths(const std::vector<Path>& paths, const std::vector<std::size_t>& coherent)
{
    std::vector<bool> isCoherent(paths.size());
    for (const std::size_t index : coherent)
    {
        isCoherent[index] = true;
    }
    LocalChannel::WeakPaths weak;
    std::vector<std::pair<float, float>> profile; // length, power
    profile.reserve(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i)
    {
        if (!isCoherent[i])
        {
            const auto [length, power] = profile.emplace_back(paths[i].length, paths[i].GetPower());
            weak.power += power;
            weak.meanLength += power * paths[i].length;
            weak.meanSquareLength += power * paths[i].length * length;
        }
    }
    if (weak.power == 0)
    {
        return {};
    }
    weak.meanLength /= weak.power;
    weak.meanSquareLength /= weak.power;
    std::sort(profile.begin(), profile.end());
    double shares = 0;
    std::size_t next = 0;
    for (const auto& [length, power] : profile)
    {
        shares += power / weak.power * LocalChannel::WEAK_DELAYS;
        for (; next < weak.lengths.size() && static_cast<double>(next) + 0.5 <= shares; ++next)
        {
            weak.lengths[next] = length;
        }
    }
    return weak;
}

/**
 * The area's mean power counts the paths that stay in step across it. Its variance gives a
 * Nakagami m, and so the mean envelope: sqrt(pi P / 4) for many paths, and sqrt(P) for one.
 */
double
EstimateMeanEnvelope(const std::vector<PathBlock>& blocks, double otherPower)
{
    const auto moments = GetPhaseSums().averageOverArea(blocks.data(), blocks.size(), AREA_WIDTH);
    const double power = std::max(moments.power, 0.0) + otherPower;
    if (power == 0)
    {
        return 0;
    }
    const double m = 1 / std::clamp(1 - moments.steady / power / power, 1e-9, 1.0);
    const double ratio =
        m > 50 ? 1 - 1 / (8 * m) : std::tgamma(m + 0.5) / std::tgamma(m) / std::sqrt(m);
    return ratio * std::sqrt(power);
}

Triple
GetStep(const tracer::Vec3& from, const tracer::Vec3& to)
{
    return {to.x() - from.x(), to.y() - from.y(), to.z() - from.z()};
}

} // namespace

Path
GetDirectPath(const Link& link, double attenuation, double minGain)
{
    const tracer::Vec3 span = link.lower.position - link.upper.position;
    const double length = span.norm();
    const double planLength = span.head<2>().norm();
    tracer::Heading heading{{1, 0}, 1, 0};
    if (length > 0)
    {
        heading = {planLength > 0 ? tracer::Vec2(span.head<2>() / planLength) : heading.plan,
                   planLength / length,
                   span.z() / length};
    }
    const double spreading = (attenuation > 0 ? std::exp(-attenuation * length) : 1) /
                             std::max(4 * M_PI * length / link.GetWavelength(), 1.0);
    const auto amplitude =
        link.lower.antenna->Receive(heading, link.upper.antenna->Radiate(heading)) *
        static_cast<float>(spreading);
    return {std::norm(amplitude) >= minGain ? amplitude : 0,
            1,
            false,
            true,
            length,
            heading,
            heading};
}

std::vector<std::size_t>
LocalChannel::ChooseCoherent(const tracer::PathList& list, std::size_t most)
{
    // A path that stands for others too has no phase that is right for them.
    std::vector<std::pair<float, uint32_t>> ranks;
    ranks.reserve(list.paths.size());
    for (const Path& path : list.paths)
    {
        ranks.emplace_back(path.weight == 1 ? -std::norm(path.amplitude) : 1, ranks.size());
    }
    if (most < ranks.size())
    {
        std::nth_element(ranks.begin(),
                         ranks.begin() + static_cast<std::ptrdiff_t>(most),
                         ranks.end());
    }
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < std::min(most, ranks.size()); ++i)
    {
        if (ranks[i].first < 1)
        {
            chosen.push_back(ranks[i].second);
        }
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

LocalChannel::LocalChannel(const Trace& trace, const std::vector<std::size_t>& coherent)
    : m_upper(trace.upper),
      m_lower(trace.lower),
      m_sight(trace.direct ? std::optional(trace.attenuation) : std::nullopt),
      m_minGain(trace.minGain),
      m_pathCount(trace.list.paths.size() + (trace.direct ? 1 : 0))
{
    const auto& paths = trace.list.paths;
    double power = 0;
    m_blocks.reserve((coherent.size() + LANES - 1) / LANES);
    for (const std::size_t index : coherent)
    {
        AddToBlocks(paths[index], trace.wavelength, m_blockedPaths++, m_blocks);
        power += paths[index].GetPower();
    }
    m_weak = GatherWeakPaths(paths, coherent);
    power += m_weak.power;

    auto averaged = m_blocks;
    if (trace.direct)
    {
        AddToBlocks(*trace.direct, trace.wavelength, m_blockedPaths, averaged);
        power += trace.direct->GetPower();
    }
    m_envelopeRatio =
        power > 0 ? EstimateMeanEnvelope(averaged, m_weak.power) / std::sqrt(power) : 0;

    if (trace.exact)
    {
        m_blocks = {};
        m_blockedPaths = 0;
        m_weak = {};
        m_exact.reserve(paths.size());
        for (const Path& path : paths)
        {
            m_exact.push_back({path.length, path.GetPhasor(2 * M_PI / trace.wavelength)});
        }
    }
}

LocalChannel::LocalChannel(const Trace& trace)
    : LocalChannel(trace, ChooseCoherent(trace.list, trace.exact ? AVERAGED_PATHS : COHERENT_PATHS))
{
}

PathSum
LocalChannel::Sum(const Link& link, std::vector<Impulse>* impulses) const
{
    std::vector<MovedBlock> moved(impulses != nullptr ? m_blocks.size() : 0);
    PathSum sum = GetPhaseSums().movePaths(m_blocks.data(),
                                           m_blocks.size(),
                                           GetStep(m_upper, link.upper.position),
                                           GetStep(m_lower, link.lower.position),
                                           link.GetWavelength(),
                                           moved.empty() ? nullptr : moved.data());
    for (std::size_t i = 0; impulses != nullptr && i < m_blockedPaths; ++i)
    {
        const MovedBlock& block = moved[i / LANES];
        impulses->push_back({block.length[i % LANES], {block.re[i % LANES], block.im[i % LANES]}});
    }
    const auto add = [&](const Impulse& impulse) {
        sum.field += impulse.amplitude;
        sum.power += std::norm(impulse.amplitude);
        if (impulses != nullptr)
        {
            impulses->push_back(impulse);
        }
    };
    std::for_each(m_exact.begin(), m_exact.end(), add);
    if (m_sight)
    {
        const Path direct = GetDirectPath(link, *m_sight, m_minGain);
        if (direct.GetPower() > 0)
        {
            add({direct.length, direct.GetPhasor(2 * M_PI / link.GetWavelength())});
        }
    }
    return sum;
}

} // namespace ns3::indoorchannel
