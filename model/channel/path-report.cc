// SPDX-License-Identifier: GPL-2.0-only

#include "path-report.h"

#include <numeric>

namespace ns3::indoorchannel
{
namespace
{

Vector
ToVector(const tracer::Vec3& v)
{
    return {v.x(), v.y(), v.z()};
}

} // namespace

std::vector<IndoorPath>
ReportPaths(Trace trace, const Link& link)
{
    tracer::PathList& list = trace.list;
    const auto coherent = LocalChannel::ChooseCoherent(list, LocalChannel::COHERENT_PATHS);
    std::vector<std::size_t> all(trace.exact ? 0 : list.paths.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Impulse> impulses;
    LocalChannel(trace, all).Sum(link, &impulses);

    std::vector<IndoorPath> paths(impulses.size());
    for (std::size_t i = 0; i < list.paths.size(); ++i)
    {
        paths[i].coherent = trace.exact || std::binary_search(coherent.begin(), coherent.end(), i);
    }
    if (trace.direct)
    {
        list.paths.push_back(GetDirectPath(link, trace.attenuation, trace.minGain));
        list.interactions.emplace_back();
    }
    if (!link.senderIsUpper)
    {
        list.Reverse();
    }
    for (std::size_t i = 0; i < paths.size(); ++i)
    {
        paths[i].amplitude = impulses[i].amplitude;
        paths[i].delay = impulses[i].length / tracer::SPEED_OF_LIGHT;
        paths[i].departure = ToVector(list.paths[i].departure.Forward());
        paths[i].arrival = ToVector(-list.paths[i].arrival.Forward());
        for (const auto& [kind, position] : list.interactions[i])
        {
            paths[i].interactions.push_back(
                {static_cast<IndoorPath::Interaction::Kind>(kind), ToVector(position)});
        }
    }
    std::stable_sort(paths.begin(), paths.end(), [](const IndoorPath& a, const IndoorPath& b) {
        return std::norm(a.amplitude) > std::norm(b.amplitude);
    });
    return paths;
}

} // namespace ns3::indoorchannel
