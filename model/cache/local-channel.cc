// SPDX-License-Identifier: GPL-2.0-only

#include "local-channel.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Path;

constexpr double WEAKEST_AVERAGED = 0.002;  // of a link's power
constexpr std::size_t AVERAGED_PATHS = 256; // of an exact trace; the cost is their square

/// \param profile each path's length and power
ResidualPaths::WeakPaths
GatherWeakPaths(std::vector<std::pair<float, float>> profile)
{
    ResidualPaths::WeakPaths weak;
    for (const auto& [length, power] : profile)
    {
        weak.power += power;
        weak.meanLength += double{power} * length;
        weak.meanSquareLength += double{power} * length * length;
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
        shares += power / weak.power * ResidualPaths::WEAK_DELAYS;
        for (; next < weak.lengths.size() && static_cast<double>(next) + 0.5 <= shares; ++next)
        {
            weak.lengths[next] = length;
        }
    }
    INDOOR_INVARIANT(next == weak.lengths.size());
    return weak;
}

double
GetEnvelopeRatio(const PathBundle& bundle, double otherPower)
{
    const double power = bundle.GetPower() + otherPower;
    return power > 0 ? bundle.GetMeanEnvelope(otherPower) / std::sqrt(power) : 0;
}

} // namespace

Path
LineOfSight::GetPath(const Link& link) const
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
    // Friis's lambda / (4 pi d), as in Scene::GetSpreading.
    const double spreading = (attenuation > 0 ? std::exp(-attenuation * length) : 1) /
                             std::max(4 * M_PI * length / link.GetWavelength(), 1.0);
    const auto amplitude =
        link.lower.antenna->Receive(heading, link.upper.antenna->Radiate(heading)) *
        static_cast<float>(spreading);
    tracer::Path direct{};
    direct.amplitude = std::norm(amplitude) >= minGain ? amplitude : 0;
    direct.weight = 1;
    direct.clear = true;
    direct.length = length;
    direct.departure = heading;
    direct.arrival = heading;
    direct.edge = -1;
    return direct;
}

std::vector<bool>
ResidualPaths::ChooseCoherent(const tracer::PathList& list, std::size_t most)
{
    std::vector<std::pair<float, uint32_t>> ranks;
    ranks.reserve(list.paths.size());
    for (std::size_t i = 0; i < list.paths.size(); ++i)
    {
        // A path that stands for others too has no phase that is right for them.
        if (const Path& path = list.paths[i]; path.weight == 1 && !path.shortlisted)
        {
            ranks.emplace_back(-std::norm(path.amplitude), i);
        }
    }
    const auto end = ranks.begin() + static_cast<std::ptrdiff_t>(std::min(most, ranks.size()));
    std::nth_element(ranks.begin(), end, ranks.end());
    std::vector<bool> chosen(list.paths.size());
    std::for_each(ranks.begin(), end, [&](const auto& rank) { chosen[rank.second] = true; });
    return chosen;
}

ResidualPaths::ResidualPaths(const Trace& trace, tracer::Shortlist shortlist)
    : coherent(trace.link, std::min(trace.list.paths.size(), COHERENT_PATHS)),
      shortlist(std::move(shortlist))
{
    const auto chosen = ChooseCoherent(trace.list);
    std::vector<std::pair<float, float>> profile;
    profile.reserve(chosen.size());
    for (std::size_t i = 0; i < chosen.size(); ++i)
    {
        const Path& path = trace.list.paths[i];
        if (chosen[i])
        {
            coherent.Add(path);
        }
        else if (!path.shortlisted)
        {
            profile.emplace_back(path.length, path.GetPower());
        }
        paths += path.shortlisted ? 0 : 1;
    }
    weak = GatherWeakPaths(std::move(profile));
}

DominantPaths::DominantPaths(const Trace& trace,
                             std::optional<LineOfSight> lineOfSight,
                             const ResidualPaths& residual)
    : movable(trace.link, trace.list.paths.size()),
      sight(lineOfSight),
      paths(trace.list.paths.size() + (sight ? 1 : 0))
{
    for (const Path& path : trace.list.paths)
    {
        movable.Add(path);
    }
    // Only paths of some strength can matter by staying in step, and each pair of them costs time.
    double otherPower = residual.coherent.GetPower() + residual.weak.power;
    PathBundle strongest(trace.link, 3 * LANES);
    if (sight)
    {
        strongest.Add(sight->GetPath(trace.link));
    }
    const double weakest =
        WEAKEST_AVERAGED * (movable.GetPower() + strongest.GetPower() + otherPower);
    for (std::size_t i = 0; i < trace.list.paths.size(); ++i)
    {
        if (const double power = trace.list.paths[i].GetPower(); power > weakest)
        {
            strongest.AddArrival(movable, i);
        }
        else
        {
            otherPower += power;
        }
    }
    envelopeRatio = GetEnvelopeRatio(strongest, otherPower);
}

DominantPaths::DominantPaths(const Trace& trace)
    : movable(trace.link, 0),
      paths(trace.list.paths.size())
{
    const auto chosen = ResidualPaths::ChooseCoherent(trace.list, AVERAGED_PATHS);
    PathBundle strongest(trace.link, AVERAGED_PATHS);
    double otherPower = 0;
    exact.reserve(paths);
    for (std::size_t i = 0; i < paths; ++i)
    {
        const Path& path = trace.list.paths[i];
        exact.push_back({path.length, path.GetPhasor(trace.link.GetWavelength())});
        exactDirections.push_back({path.departure.Forward(), path.arrival.Forward()});
        if (chosen[i])
        {
            strongest.Add(path);
        }
        else
        {
            otherPower += path.GetPower();
        }
    }
    envelopeRatio = GetEnvelopeRatio(strongest, otherPower);
}

PathSum
LocalChannel::Sum(const Link& link, std::vector<Impulse>* impulses) const
{
    PathSum sum = dominant->movable.Sum(link, impulses);
    if (residual)
    {
        const PathSum more = residual->coherent.Sum(link, impulses);
        sum = {sum.field + more.field, sum.power + more.power};
    }
    const auto add = [&](const Impulse& impulse) {
        sum = {sum.field + impulse.amplitude, sum.power + std::norm(impulse.amplitude)};
        if (impulses != nullptr)
        {
            impulses->push_back(impulse);
        }
    };
    std::for_each(dominant->exact.begin(), dominant->exact.end(), add);
    if (dominant->sight)
    {
        if (const Path direct = dominant->sight->GetPath(link); direct.GetPower() > 0)
        {
            add({direct.length, direct.GetPhasor(link.GetWavelength())});
        }
    }
    return sum;
}

std::vector<Directions>
LocalChannel::GetDirections(const Link& link) const
{
    std::vector<Directions> all;
    dominant->movable.GetDirections(all);
    if (residual)
    {
        residual->coherent.GetDirections(all);
    }
    all.insert(all.end(), dominant->exactDirections.begin(), dominant->exactDirections.end());
    if (dominant->sight)
    {
        if (const Path direct = dominant->sight->GetPath(link); direct.GetPower() > 0)
        {
            all.push_back({direct.departure.Forward(), direct.arrival.Forward()});
        }
    }
    return all;
}

const ResidualPaths::WeakPaths&
LocalChannel::GetWeakPaths() const
{
    static const ResidualPaths::WeakPaths none;
    return residual ? residual->weak : none;
}

} // namespace ns3::indoorchannel
