// SPDX-License-Identifier: GPL-2.0-only

#include "link-paths.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace ns3::indoorchannel
{
namespace
{

/// \return the identity of the path with no mirror and no edge, whether it is in sight or not
uint32_t
IdentifyDirectPath()
{
    tracer::Path direct{};
    direct.departure = direct.arrival = {{1, 0}, 1, 0};
    direct.edge = -1;
    return PathSet::Identify({{0, 0, 0}, {0, 0, 0}, 1}, direct);
}

} // namespace

tracer::Path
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

void
LinkPaths::Add(std::shared_ptr<const TracedPaths> trace, float weight, bool reversed)
{
    if (trace->rest)
    {
        AddRest({trace->rest.get(), weight, reversed});
        const auto& powers = trace->rest->GetWeak().powers;
        for (std::size_t tap = 0; tap < WEAK_TAPS; ++tap)
        {
            m_weak.powers[tap] += weight * powers[tap];
        }
    }
    if (const auto& sight = trace->sight)
    {
        m_sightWeight += weight;
        m_sight.attenuation += (sight->attenuation - m_sight.attenuation) * weight / m_sightWeight;
        m_sight.minGain = sight->minGain;
    }
    m_traces.push_back({std::move(trace), weight, reversed});
}

void
LinkPaths::AddRest(const Rest& rest)
{
    // By place and not by address: a search that was dropped and made again is the same one, and
    // the rounding of the sum must not depend on the cache.
    const auto known = std::find_if(m_rests.begin(), m_rests.end(), [&](const Rest& other) {
        return other.reversed == rest.reversed && other.set->IsSameAs(*rest.set);
    });
    if (known == m_rests.end())
    {
        m_rests.push_back(rest);
    }
    else
    {
        known->weight += rest.weight;
    }
}

LinkPaths::Sums
LinkPaths::Sum(const Link& link, std::vector<Impulse>* impulses) const
{
    Sums sums{};
    std::complex<double> direct = 0;
    if (m_sightWeight > 0)
    {
        const tracer::Path path = m_sight.GetPath(link);
        direct = path.GetPhasor(link.GetWavelength());
        sums = {double{m_sightWeight} * direct, m_sightWeight * std::norm(direct), 0};
        if (impulses != nullptr && path.GetPower() > 0)
        {
            static const uint32_t id = IdentifyDirectPath();
            impulses->push_back({path.length, direct, m_sightWeight, false, id});
        }
    }
    PathSet::Moved moved;
    const auto add = [&](const PathSet& set, float weight, bool reversed) {
        const PathSum sum = set.Move((reversed ? link.lower : link.upper).position,
                                     (reversed ? link.upper : link.lower).position,
                                     moved);
        sums.field += double{weight} * sum.field;
        sums.power += weight * sum.power;
        if (impulses != nullptr)
        {
            set.List(moved, weight, reversed, *impulses);
        }
        return sum.power;
    };
    for (const auto& [paths, weight, reversed] : m_traces)
    {
        const double power = add(paths->own, weight, reversed) +
                             (paths->sight ? std::norm(direct) : 0) +
                             (paths->rest ? paths->rest->GetPower() : 0);
        sums.envelopeRatio += weight * paths->envelope.GetRatio(moved, direct, power);
    }
    for (const auto& [set, weight, reversed] : m_rests)
    {
        add(*set, weight, reversed);
    }
    return sums;
}

void
LinkPaths::Merge(std::vector<Impulse>& impulses) const
{
    if (m_traces.size() < 2)
    {
        return;
    }
    // An open-addressed table, from an identity to one more than its place among the merged.
    std::size_t size = 256;
    while (size < 2 * impulses.size())
    {
        size *= 2;
    }
    boost::container::small_vector<uint32_t, 1024> places(size);
    uint32_t merged = 0;
    for (Impulse impulse : impulses)
    {
        impulse.amplitude *= impulse.weight;
        std::size_t slot = impulse.id & (size - 1);
        while (places[slot] != 0 && impulses[places[slot] - 1].id != impulse.id)
        {
            slot = (slot + 1) & (size - 1);
        }
        if (places[slot] == 0)
        {
            impulse.weight = 1;
            impulses[merged] = impulse;
            places[slot] = ++merged;
        }
        else
        {
            impulses[places[slot] - 1].amplitude += impulse.amplitude;
        }
    }
    impulses.resize(merged);
}

Directions
LinkPaths::GetDirections(const Link& link, const Impulse& impulse)
{
    if (impulse.set == nullptr)
    {
        const tracer::Vec3 way = LineOfSight{0, 0}.GetPath(link).departure.Forward();
        return {way, way};
    }
    const Directions traced = impulse.set->GetDirections(impulse.index);
    return impulse.reversed ? Directions{-traced.arrival, -traced.departure} : traced;
}

std::size_t
LinkPaths::CountPaths() const
{
    if (m_traces.empty())
    {
        return 0;
    }
    const TracedPaths& trace = *m_traces[0].paths;
    return trace.own.CountAll() + (trace.rest ? trace.rest->CountAll() : 0) + (trace.sight ? 1 : 0);
}

} // namespace ns3::indoorchannel
