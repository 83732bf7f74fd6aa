// SPDX-License-Identifier: GPL-2.0-only

#include "link-tracer.h"

#include "../raytracing/search/diffraction.h"
#include "../raytracing/search/exact-search.h"

#include <map>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Scene;
using tracer::Terminal;

// An exact batch shares one walk through the beams. Others share the caches, and may be small.
constexpr std::size_t EXACT_BATCH_LINKS = 64;
constexpr std::size_t BATCH_LINKS = 2;
constexpr unsigned MOST_SOURCES_AHEAD = 15; // their beams have to stay in the cache
constexpr std::size_t MOST_AVERAGED = 256;  // paths, for an exact trace's mean envelope

/// \param variant 0 for the upper end and 1 for the lower
Terminal
PlaceExactly(const Scene& scene, const Link::End& end, int variant)
{
    return scene.Place(scene.Locate(end.position), end.position.z(), *end.antenna, variant);
}

bool
IsLossless(const TraceSettings& settings, const Link& link)
{
    return settings.IsExact() &&
           !PrunesByPolarisation(settings.limits, *link.upper.antenna, *link.lower.antenna);
}

/// Where pruning loses nothing either end will do, and the sender is the one that links share.
bool
IsTracedFromUpper(const TraceSettings& settings, const Link& link)
{
    const bool fromSender = settings.IsExact() ? IsLossless(settings, link) : link.tracedFromSender;
    return link.senderIsUpper || !fromSender;
}

} // namespace

LinkTracer::LinkTracer(std::shared_ptr<const FloorPlan> plan, const TraceSettings& settings)
    : m_settings(settings),
      m_doors(std::move(plan)),
      m_keepsVertices(settings.keepsVertices || !m_doors.GetLeaves().empty()),
      m_scenes(m_doors,
               std::max(tracer::Building::USUAL_CELLS, settings.limits.beams / 10),
               settings.budget / 16,
               settings.wallPassage),
      m_lattice(settings.limits,
                Lattice(settings.cellSize, settings.searchesWidely),
                settings.budget / 16 * 15,
                m_keepsVertices,
                m_doors)
{
}

LinkPaths
LinkTracer::Find(const Link& link, bool reported)
{
    return m_settings.IsExact() ? TraceExactly({link}, reported)[0]
                                : m_lattice.Find(FindScene(link), link, reported);
}

void
LinkTracer::Prepare(const Link& link, bool lasting)
{
    CheckLink(link);
    if (!m_settings.IsExact())
    {
        m_lattice.Prepare(FindScene(link), link, lasting);
    }
}

std::vector<LinkPaths>
LinkTracer::TraceExactly(const std::vector<Link>& links, bool reported)
{
    const bool fromUpper = IsTracedFromUpper(m_settings, links[0]);
    const auto found = FindScene(links[0]);
    const Scene& scene = *found.scene;
    const tracer::Limits limits = m_settings.limits.At(links[0].frequency);
    std::vector<Trace> traces;
    traces.reserve(links.size()); // the collectors refer to them
    std::vector<std::array<Terminal, 2>> ends(links.size());
    std::vector<tracer::PathCollector> collectors;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const Link& link = links[i];
        traces.push_back({link.upper.position, link.lower.position, link.GetWavelength()});
        traces[i].reported = reported;
        traces[i].list.recording = reported || m_keepsVertices;
        ends[i] = {PlaceExactly(scene, link.upper, 0), PlaceExactly(scene, link.lower, 1)};
        collectors.emplace_back(scene,
                                limits,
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
    std::vector<LinkPaths> paths(links.size());
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const std::vector<bool> all(traces[i].list.paths.size(), true);
        m_doors.Mark(scene, traces[i]);
        const auto traced = std::make_shared<TracedPaths>();
        traced->own = PathSet(std::move(traces[i]), all);
        traced->envelope = MeanEnvelope(traced->own, nullptr, MOST_AVERAGED, 0);
        paths[i].Add(traced, 1, false);
    }
    return paths;
}

std::vector<Batch>
LinkTracer::MakeBatches(const std::vector<Link>& links, unsigned threads) const
{
    std::map<std::tuple<double, double, double, double, bool, bool>, Batch> bySource;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const Link& link = links[i];
        const bool fromUpper = IsTracedFromUpper(m_settings, link);
        const tracer::Vec3& source = (fromUpper ? link.upper : link.lower).position;
        bySource[{link.frequency,
                  source.x(),
                  source.y(),
                  source.z(),
                  fromUpper,
                  IsLossless(m_settings, link)}]
            .push_back(i);
    }

    // A source's first batch grows its beams, and goes early so that its others need not wait.
    const std::size_t lead = std::min(CountThreads(threads) - 1, MOST_SOURCES_AHEAD);
    const std::size_t size = m_settings.IsExact() ? EXACT_BATCH_LINKS : BATCH_LINKS;
    std::multimap<std::size_t, Batch> byTurn;
    std::size_t turn = 0;
    for (const auto& [source, indices] : bySource)
    {
        for (auto first = indices.begin(); first != indices.end();)
        {
            const auto last = first + std::min<std::ptrdiff_t>(size, indices.end() - first);
            byTurn.emplace(first == indices.begin() ? 2 * turn : 2 * (turn + lead) + 1,
                           Batch(first, last));
            first = last;
        }
        ++turn;
    }
    std::vector<Batch> batches;
    batches.reserve(byTurn.size());
    for (auto& [when, batch] : byTurn)
    {
        batches.push_back(std::move(batch));
    }
    return batches;
}

void
LinkTracer::TraceBatch(const std::vector<Link>& links,
                       const Batch& batch,
                       const std::function<void(std::size_t, const LinkPaths&)>& use)
{
    if (!m_settings.IsExact())
    {
        for (const std::size_t index : batch)
        {
            use(index, Find(links[index]));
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
        use(batch[i], traces[i]);
    }
}

std::optional<LinkTracer::Straight>
LinkTracer::TraceStraight(const Link& link)
{
    const auto found = FindScene(link);
    const Scene& scene = *found.scene;
    const Terminal from = PlaceExactly(scene, link.upper, 0);
    const Terminal to = PlaceExactly(scene, link.lower, 1);
    const auto verticalPaths = FindVerticalPaths(scene, tracer::Limits{}, from.z, to.z, 0);
    if (verticalPaths.empty())
    {
        return std::nullopt;
    }
    tracer::PlanPath plan;
    plan.Walk(scene.layout, from.spot, to.spot.point);
    Straight straight{};
    tracer::Ray ray(scene, verticalPaths[0], plan.length, &straight.interactions);
    ray.field = tracer::MakePair(0, 1);
    straight.amplitude = ray.Follow(plan, 0) ? std::sqrt(tracer::Power(ray.field)) : 0;
    m_doors.Mark(scene, from.GetPosition(), to.GetPosition(), straight.interactions);
    return straight;
}

} // namespace ns3::indoorchannel
