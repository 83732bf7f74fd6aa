// SPDX-License-Identifier: GPL-2.0-only

#include "link-tracer.h"

#include "../tracer/diffraction.h"
#include "../tracer/exact-search.h"
#include "../tracer/sampled-search.h"

#include <map>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Scene;
using tracer::Terminal;

constexpr double HEIGHT_STEPS = 20; // per metre of the lattice
constexpr std::size_t BATCH_LINKS = 64;

/// \param variant 0 for the upper end and 1 for the lower
Terminal
PlaceExactly(const Scene& scene, const Link::End& end, int variant)
{
    const tracer::Vec2 point = end.position.head<2>();
    return scene.Place({point, scene.layout.partition.Locate(point)},
                       end.position.z(),
                       *end.antenna,
                       variant);
}

/// \return limits whose gain floor is for isotropic antennas
tracer::Limits
WithoutAntennas(tracer::Limits limits, const Link& link)
{
    limits.minGain /= link.upper.antenna->GetMaxGain() * link.lower.antenna->GetMaxGain();
    return limits;
}

void
RemoveClearPath(tracer::PathList& list)
{
    const auto clear = std::find_if(list.paths.begin(), list.paths.end(), [](const auto& path) {
        return path.clear;
    });
    if (clear == list.paths.end())
    {
        return;
    }
    if (list.recording)
    {
        list.interactions.erase(list.interactions.begin() + (clear - list.paths.begin()));
    }
    list.paths.erase(clear);
}

} // namespace

LinkTracer::LinkTracer(std::shared_ptr<const FloorPlan> plan, const TraceSettings& settings)
    : m_settings(settings),
      m_scenes(std::move(plan), settings.budget / 10),
      m_trees(settings.budget * 7 / 20),
      m_views(settings.budget / 10),
      m_channels(settings.budget * 9 / 20)
{
}

LinkTracer::Anchor
LinkTracer::FindAnchor(const Scene& scene, const Link::End& end) const
{
    const tracer::Vec2 point = end.position.head<2>();
    const double z = end.position.z();
    const double rounded = std::round(z * HEIGHT_STEPS) / HEIGHT_STEPS;
    // Rounding must not carry an end past a slab's face or a wall's top.
    const auto& levels = scene.layout.levels;
    const bool passesLevel =
        *std::lower_bound(levels.begin(), levels.end(), std::min(z, rounded) - 1e-6) <=
        std::max(z, rounded) + 1e-6;
    return {{point, scene.layout.partition.Locate(point)},
            (point / m_settings.cellSize).array().floor() * m_settings.cellSize,
            passesLevel ? z : rounded};
}

std::shared_ptr<const LocalChannel>
LinkTracer::GetLocalChannel(const Link& link)
{
    if (m_settings.IsExact())
    {
        return std::make_shared<LocalChannel>(TraceExactly({link}, false)[0]);
    }
    const auto found = m_scenes.Find(link, false);
    const Anchor a = FindAnchor(*found.scene, link.upper);
    const Anchor b = FindAnchor(*found.scene, link.lower);
    const auto key = MakeKey(found.id,
                             a.spot.cell,
                             a.corner.x(),
                             a.corner.y(),
                             a.z,
                             link.upper.antenna->GetId(),
                             b.spot.cell,
                             b.corner.x(),
                             b.corner.y(),
                             b.z,
                             link.lower.antenna->GetId());
    return m_channels.Get(key, [&] { return LocalChannel(TraceAtAnchors(found, link, false)); });
}

Trace
LinkTracer::Record(const Link& link)
{
    return m_settings.IsExact() ? std::move(TraceExactly({link}, true)[0])
                                : TraceAtAnchors(m_scenes.Find(link, false), link, true);
}

Trace
LinkTracer::TraceAtAnchors(const SceneStore::Found& found, const Link& link, bool recording)
{
    const Scene& scene = *found.scene;
    const auto place = [&](const Link::End& end, int variant) {
        const auto [spot, corner, z] = FindAnchor(scene, end);
        const tracer::Vec2 middle =
            scene.layout.partition.GetCentroid(spot, corner, m_settings.cellSize);
        return scene.Place({middle, spot.cell}, z, *end.antenna, variant);
    };
    const Terminal upper = place(link.upper, 0);
    const Terminal lower = place(link.lower, 1);
    const auto light = scene.GetIllumination(upper, lower);
    const tracer::Limits limits = WithoutAntennas(m_settings.limits, link);
    const auto getKey = [&](const tracer::Spot& spot) {
        return MakeKey(found.id,
                       spot.cell,
                       spot.point.x(),
                       spot.point.y(),
                       limits.minGain,
                       int{light.upright},
                       int{light.within});
    };

    Trace trace{{},
                upper.GetPosition(),
                lower.GetPosition(),
                link.GetWavelength(),
                m_settings.limits.minGain,
                false,
                {},
                0};
    trace.list.recording = recording;
    trace.list.paths.reserve(512);
    tracer::PathCollector collector(scene, m_settings.limits, upper, lower, trace.list);
    AddSampledPaths(
        *m_trees.Get(getKey(upper.spot),
                     [&] { return tracer::BeamTree(scene, limits, upper.spot, light); }),
        collector);
    if (limits.diffraction)
    {
        const auto getView = [&](const tracer::Spot& spot) {
            return m_views.Get(getKey(spot),
                               [&] { return tracer::EdgeView(scene, limits, spot, light); });
        };
        AddDiffractedPaths(*getView(upper.spot), *getView(lower.spot), collector);
    }
    if (const auto attenuation = FindLineOfSight(scene, upper, lower))
    {
        RemoveClearPath(trace.list);
        Link anchored = link;
        anchored.upper.position = trace.upper;
        anchored.lower.position = trace.lower;
        trace.attenuation = *attenuation;
        trace.direct = GetDirectPath(anchored, *attenuation, trace.minGain);
    }
    return trace;
}

std::vector<Trace>
LinkTracer::TraceExactly(const std::vector<Link>& links, bool recording)
{
    // Nothing is lost to pruning, so the sender can be the source: that is the end that links
    // share.
    const bool fromUpper = links[0].senderIsUpper;
    const auto found = m_scenes.Find(links[0], true);
    const Scene& scene = *found.scene;
    std::vector<Trace> traces(links.size());
    std::vector<std::array<Terminal, 2>> ends(links.size());
    std::vector<tracer::PathCollector> collectors;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const Link& link = links[i];
        traces[i] = {{},
                     link.upper.position,
                     link.lower.position,
                     link.GetWavelength(),
                     m_settings.limits.minGain,
                     true,
                     {},
                     0};
        traces[i].list.recording = recording;
        ends[i] = {PlaceExactly(scene, link.upper, 0), PlaceExactly(scene, link.lower, 1)};
        collectors.emplace_back(scene,
                                m_settings.limits,
                                ends[i][fromUpper ? 0 : 1],
                                ends[i][fromUpper ? 1 : 0],
                                traces[i].list);
    }
    AddEveryPath(collectors);
    for (tracer::PathCollector& link : collectors)
    {
        if (link.limits.diffraction)
        {
            const auto light = scene.GetIllumination(link.source, link.receiver);
            AddDiffractedPaths(tracer::EdgeView(scene, link.limits, link.source.spot, light),
                               tracer::EdgeView(scene, link.limits, link.receiver.spot, light),
                               link);
        }
        if (!fromUpper)
        {
            link.list.Reverse();
        }
    }
    return traces;
}

std::vector<Batch>
LinkTracer::MakeBatches(const std::vector<Link>& links) const
{
    std::map<std::tuple<double, double, double, double, bool>, Batch> bySource;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const Link& link = links[i];
        const bool fromUpper = link.senderIsUpper || !m_settings.IsExact();
        const tracer::Vec3& source = (fromUpper ? link.upper : link.lower).position;
        bySource[{link.frequency, source.x(), source.y(), source.z(), fromUpper}].push_back(i);
    }
    std::vector<Batch> batches;
    for (const auto& [source, indices] : bySource)
    {
        for (std::size_t i = 0; i < indices.size(); ++i)
        {
            if (i % BATCH_LINKS == 0)
            {
                batches.emplace_back();
            }
            batches.back().push_back(indices[i]);
        }
    }
    return batches;
}

void
LinkTracer::TraceBatch(const std::vector<Link>& links,
                       const Batch& batch,
                       const std::function<void(std::size_t, const LocalChannel&)>& use)
{
    if (!m_settings.IsExact())
    {
        for (const std::size_t index : batch)
        {
            use(index, *GetLocalChannel(links[index]));
        }
        return;
    }
    std::vector<Link> members;
    for (const std::size_t index : batch)
    {
        members.push_back(links[index]);
    }
    const auto traces = TraceExactly(members, false);
    for (std::size_t i = 0; i < batch.size(); ++i)
    {
        use(batch[i], LocalChannel(traces[i]));
    }
}

bool
LinkTracer::IsInSight(const Link& link)
{
    const auto found = m_scenes.Find(link, m_settings.IsExact());
    const Scene& scene = *found.scene;
    return FindLineOfSight(scene,
                           PlaceExactly(scene, link.upper, 0),
                           PlaceExactly(scene, link.lower, 1))
        .has_value();
}

} // namespace ns3::indoorchannel
