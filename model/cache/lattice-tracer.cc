// SPDX-License-Identifier: GPL-2.0-only

#include "lattice-tracer.h"

#include "../raytracing/search/diffraction.h"
#include "../raytracing/search/hidden-edges.h"
#include "../raytracing/search/sampled-search.h"
#include "../support/text-file.h"

namespace ns3::indoorchannel
{
namespace
{

using tracer::Terminal;

constexpr double HEIGHT_STEPS = 20; // per metre

// Odd, so that both the squares' middles and their borders coincide.
constexpr int FINE_PER_COARSE = 25;
constexpr int FINE_PER_COARSE_AT_CORNER = 5;

constexpr double LARGEST_STEP = 2; // m, which is the largest CellSize

constexpr std::size_t SPILLED_PER_BUDGET = 8; // bytes on disk for each in memory

/// Dominant paths are quick to make again, and a walker's are stale in milliseconds. Keeping more
/// than the processor's cache holds costs more than it saves.
std::size_t
GetDominantBudget(std::size_t budget)
{
    return std::min(budget / 16, std::size_t{4} << 20U);
}

/// Rounding must not carry an end past a slab's face or a wall's top.
double
RoundHeight(const tracer::Layout& layout, double z)
{
    const double rounded = std::nearbyint(z * HEIGHT_STEPS) / HEIGHT_STEPS;
    const double next =
        *std::lower_bound(layout.levels.begin(), layout.levels.end(), std::min(z, rounded) - 1e-6);
    return next <= std::max(z, rounded) + 1e-6 ? z : rounded;
}

/**
 * Squares are centred on the multiples of their side, which are the coordinates that people type.
 * A coarse square is found from the fine one, so that rounding cannot set their borders apart.
 *
 * \param fine the side of a fine square
 * \param span how many of those a side of this square holds
 */
tracer::Vec2
GetCorner(const tracer::Spot& spot, double fine, int span)
{
    const auto get = [&](double coordinate) {
        const double index = std::floor(coordinate / fine + 0.5);
        return (std::floor(index / span + 0.5) - 0.5) * span * fine;
    };
    return {get(spot.point.x()), get(spot.point.y())};
}

Trace
StartTrace(Link link, const std::array<Terminal, 2>& ends, std::size_t paths, bool recording)
{
    link.upper.position = ends[0].GetPosition();
    link.lower.position = ends[1].GetPosition();
    Trace trace{link};
    trace.list.recording = recording;
    trace.list.paths.reserve(paths);
    return trace;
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

LatticeTracer::Query::Query(const SceneStore::Found& found,
                            const Link& link,
                            const tracer::Limits& limits)
    : scene(*found.scene),
      sceneId(found.id),
      link(link),
      limits(limits.At(link.frequency)),
      spots{scene.Locate(link.upper.position), scene.Locate(link.lower.position)},
      heights{RoundHeight(scene.layout, link.upper.position.z()),
              RoundHeight(scene.layout, link.lower.position.z())}
{
    INDOOR_INVARIANT(!(link.upper.GetRank() < link.lower.GetRank())); // or it is not reciprocal
}

bool
LatticeTracer::Query::IsOutOfReach() const
{
    const tracer::Layout& layout = scene.layout;
    const auto& cells = layout.bsp.GetCells();
    if (cells[spots[0].cell].outdoors || cells[spots[1].cell].outdoors)
    {
        return false;
    }
    double slabs = 1;
    for (std::size_t i = 0; i < layout.slabs.size(); ++i)
    {
        if (layout.slabIsEverywhere[i] != 0 && layout.slabs[i].top < heights[0] &&
            layout.slabs[i].bottom > heights[1])
        {
            slabs *= scene.mostThroughSlab[i];
        }
    }
    if (slabs == 1)
    {
        return false;
    }
    // The lattice moves each end by less than LARGEST_STEP, and an edge at most doubles a field.
    const double distance =
        std::hypot(std::max((spots[0].point - spots[1].point).norm() - 2 * LARGEST_STEP, 0.0),
                   heights[0] - heights[1]);
    return 4 * slabs * tracer::Square(scene.GetSpreading(distance)) *
               link.upper.antenna->GetMaxGain() * link.lower.antenna->GetMaxGain() <
           limits.minGain;
}

LatticeTracer::Query::Spans
LatticeTracer::Query::GetCoarseSpans(double fine) const
{
    // Access points hang on columns, where a step round the corner changes every path.
    const auto getSpan = [&](int end) {
        const tracer::Vec2 corner = GetCorner(spots[end], fine, FINE_PER_COARSE);
        return HasShadowedEdge(scene, spots[end].cell, corner, fine * FINE_PER_COARSE, heights[end])
                   ? FINE_PER_COARSE_AT_CORNER
                   : FINE_PER_COARSE;
    };
    return {getSpan(0), getSpan(1)};
}

CacheKey<11>
LatticeTracer::Query::GetKey(double fine, Spans spans) const
{
    const tracer::Vec2 a = GetCorner(spots[0], fine, spans[0]);
    const tracer::Vec2 b = GetCorner(spots[1], fine, spans[1]);
    return MakeKey(sceneId,
                   spots[0].cell,
                   a.x(),
                   a.y(),
                   heights[0],
                   link.upper.antenna->GetId(),
                   spots[1].cell,
                   b.x(),
                   b.y(),
                   heights[1],
                   link.lower.antenna->GetId());
}

std::array<Terminal, 2>
LatticeTracer::Query::Place(double fine, Spans spans) const
{
    const auto place = [&](int end, const tracer::Antenna& antenna) {
        const tracer::Spot& spot = spots[end];
        const tracer::Vec2 middle = scene.layout.bsp.GetCentroid(spot.cell,
                                                                 GetCorner(spot, fine, spans[end]),
                                                                 fine * spans[end]);
        return scene.Place({middle, spot.cell}, heights[end], antenna, end);
    };
    return {place(0, *link.upper.antenna), place(1, *link.lower.antenna)};
}

LatticeTracer::LatticeTracer(const tracer::Limits& limits, double cellSize, std::size_t budget)
    : m_limits(limits),
      m_coarse(cellSize),
      m_fine(cellSize / FINE_PER_COARSE),
      m_spilled(SPILLED_PER_BUDGET * budget),
      m_coarseValues(budget - GetDominantBudget(budget),
                     [this](const auto& typed, const Coarse& dropped) {
                         if (dropped.lasting)
                         {
                             ResidualStore::Key key{};
                             std::copy(typed.begin() + 1, typed.end(), key.begin());
                             m_spilled.Save(key, std::get<ResidualPaths>(dropped.value));
                         }
                     }),
      m_fineValues(GetDominantBudget(budget))
{
}

std::size_t
LatticeTracer::Coarse::GetBytes() const
{
    return std::visit([](const auto& each) { return each.GetBytes(); }, value);
}

template <typename Value, std::size_t Words, typename Make>
std::shared_ptr<const Value>
LatticeTracer::FindCoarse(const CacheKey<Words>& key, Make make)
{
    constexpr bool IS_TREE = std::is_same_v<Value, tracer::BeamTree>;
    decltype(m_coarseValues)::Key typed{IS_TREE                                ? 0U
                                        : std::is_same_v<Value, ResidualPaths> ? 1U
                                                                               : 2U};
    static_assert(Words < typed.size());
    std::copy(key.begin(), key.end(), typed.begin() + 1);
    const auto makeCoarse = [&] {
        Coarse made = make();
        if (IS_TREE && m_treeAlarm.NoteMade(KeyHash()(key)))
        {
            PrintWarning("the same sources are traced again and again, which is slow; raise "
                         "ns3::SiteSpecificPropagationLossModel::CacheBudget");
        }
        return made;
    };
    const auto found = m_coarseValues.Get(typed, makeCoarse, IS_TREE ? Keep::BRIEFLY : Keep::LONG);
    return {found, &std::get<Value>(found->value)};
}

template <typename Beams>
std::shared_ptr<const Beams>
LatticeTracer::LookFrom(const Query& query, const tracer::Spot& spot, tracer::Illumination light)
{
    tracer::Limits isotropic = query.limits;
    isotropic.minGain /=
        query.link.upper.antenna->GetMaxGain() * query.link.lower.antenna->GetMaxGain();
    const auto key = MakeKey(query.sceneId,
                             spot.cell,
                             spot.point.x(),
                             spot.point.y(),
                             isotropic.minGain,
                             int{light.upright},
                             int{light.within},
                             int{light.outdoors});
    return FindCoarse<Beams>(key,
                             [&] { return Coarse{Beams(query.scene, isotropic, spot, light)}; });
}

std::shared_ptr<const ResidualPaths>
LatticeTracer::FindResidualPaths(const Query& query, bool lasting)
{
    const auto key = query.GetKey(m_fine, query.GetCoarseSpans(m_fine));
    return FindCoarse<ResidualPaths>(key, [&] {
        if (auto spilled = m_spilled.Load(key))
        {
            return Coarse{std::move(*spilled), true};
        }
        auto [trace, shortlist] = Search(query, false);
        const bool again = m_spilled.NoteMade(key);
        return Coarse{ResidualPaths(trace, std::move(shortlist)), lasting || again};
    });
}

void
LatticeTracer::Prepare(const SceneStore::Found& scene, const Link& link)
{
    if (const Query query(scene, link, m_limits); !query.IsOutOfReach())
    {
        FindResidualPaths(query, false);
    }
}

LocalChannel
LatticeTracer::Find(const SceneStore::Found& scene, const Link& link, bool lasting)
{
    const Query query(scene, link, m_limits);
    if (query.IsOutOfReach())
    {
        return {std::make_shared<DominantPaths>(Trace{link}), nullptr};
    }
    const auto fine = m_fineValues.Get(query.GetKey(m_fine, {1, 1}), [&] {
        auto residual = FindResidualPaths(query, lasting);
        const auto [trace, sight] = Retrace(query, residual->shortlist, false);
        DominantPaths dominant(trace, sight, *residual);
        return Fine{std::move(dominant), std::move(residual)};
    });
    return {{fine, &fine->dominant}, fine->residual};
}

LatticeTracer::Record
LatticeTracer::MakeRecord(const SceneStore::Found& scene, const Link& link)
{
    const Query query(scene, link, m_limits);
    auto [residual, shortlist] = Search(query, true);
    auto [dominant, sight] = Retrace(query, shortlist, true);
    return {std::move(residual), std::move(dominant), sight};
}

std::pair<Trace, tracer::Shortlist>
LatticeTracer::Search(const Query& query, bool recording)
{
    const tracer::Scene& scene = query.scene;
    const auto ends = query.Place(m_fine, query.GetCoarseSpans(m_fine));
    const auto light = scene.GetIllumination(ends[0], ends[1]);
    Trace trace = StartTrace(query.link, ends, 512, recording);
    tracer::PathCollector collector(scene, query.limits, ends[0], ends[1], trace.list);
    const auto tree = LookFrom<tracer::BeamTree>(query, ends[0].spot, light);
    tracer::Shortlist shortlist(scene.layout, *tree, ends[1].spot, M_SQRT1_2 * m_coarse);
    AddSampledPaths(*tree, shortlist, collector);
    if (m_limits.diffraction)
    {
        AddDiffractedPaths(*LookFrom<tracer::EdgeView>(query, ends[0].spot, light),
                           *LookFrom<tracer::EdgeView>(query, ends[1].spot, light),
                           collector);
        shortlist.AddEdges(trace.list);
        AddHiddenEdges(collector,
                       {GetCorner(query.spots[0], m_fine, FINE_PER_COARSE),
                        GetCorner(query.spots[1], m_fine, FINE_PER_COARSE)},
                       m_coarse,
                       shortlist);
    }
    return {std::move(trace), std::move(shortlist)};
}

std::pair<Trace, std::optional<LineOfSight>>
LatticeTracer::Retrace(const Query& query, const tracer::Shortlist& shortlist, bool recording) const
{
    const auto ends = query.Place(m_fine, {1, 1});
    Trace trace = StartTrace(query.link, ends, 64, recording);
    tracer::PathCollector collector(query.scene, query.limits, ends[0], ends[1], trace.list);
    std::optional<LineOfSight> sight;
    if (const auto attenuation = shortlist.Retrace(collector))
    {
        RemoveClearPath(trace.list);
        sight = {*attenuation, query.limits.minGain};
    }
    return {std::move(trace), sight};
}

} // namespace ns3::indoorchannel
