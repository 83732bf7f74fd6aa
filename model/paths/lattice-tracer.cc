// SPDX-License-Identifier: GPL-2.0-only

#include "lattice-tracer.h"

#include "../cache/archive.h"
#include "../raytracing/search/diffraction.h"
#include "../raytracing/search/hidden-edges.h"
#include "../raytracing/search/sampled-search.h"
#include "../support/text-file.h"

namespace ns3::indoorchannel
{
namespace
{

using tracer::Terminal;

constexpr std::size_t COHERENT_PATHS = 32; // of a search, besides its shortlist

// The mean envelope heeds the phases of so many paths, down to this share of a link's power.
constexpr std::size_t MOST_AVERAGED = 24;
constexpr double WEAKEST_AVERAGED = 0.002;

constexpr std::size_t SPILLED_PER_BUDGET = 8; // bytes on disk for each in memory
constexpr std::size_t MOST_REMEMBERED_SEARCHES = std::size_t{1} << 18U;

/// What the first word of a shared value's key says.
enum Kind : uint64_t
{
    TREE,
    EDGE_VIEW,
    SEARCH,
};

/// A trace is quick to make again, and a walker's is stale in a tenth of a second.
std::size_t
GetTraceBudget(std::size_t budget)
{
    return std::min(budget / 16, std::size_t{16} << 20U);
}

template <std::size_t Words>
CacheKey<12>
GetSharedKey(Kind kind, const CacheKey<Words>& key)
{
    CacheKey<12> shared{kind};
    static_assert(Words < shared.size());
    std::copy(key.begin(), key.end(), shared.begin() + 1);
    return shared;
}

/// \return whether the slabs between the ends keep every path below the gain floor
bool
IsOutOfReach(const tracer::Scene& scene, const Link& link, std::array<int, 2> cells, double minGain)
{
    const tracer::Layout& layout = scene.layout;
    if (layout.bsp.GetCells()[cells[0]].outdoors || layout.bsp.GetCells()[cells[1]].outdoors)
    {
        return false;
    }
    const tracer::Vec3& upper = link.upper.position;
    const tracer::Vec3& lower = link.lower.position;
    double slabs = 1;
    for (std::size_t i = 0; i < layout.slabs.size(); ++i)
    {
        if (layout.slabIsEverywhere[i] != 0 && layout.slabs[i].top < upper.z() &&
            layout.slabs[i].bottom > lower.z())
        {
            slabs *= scene.mostThroughSlab[i];
        }
    }
    if (slabs == 1)
    {
        return false;
    }
    // The lattice moves each end by less than Lattice::WIDEST_SEARCH, and an edge at most doubles a
    // field.
    const double distance =
        std::hypot(std::max((upper - lower).head<2>().norm() - 2 * Lattice::WIDEST_SEARCH, 0.0),
                   upper.z() - lower.z());
    return 4 * slabs * tracer::Square(scene.GetSpreading(distance)) *
               link.upper.antenna->GetMaxGain() * link.lower.antenna->GetMaxGain() <
           minGain;
}

/// \return the path with nothing in its way, unless a small step would put something there
tracer::Path*
FindClearPath(tracer::PathList& list)
{
    const auto clear = std::find_if(list.paths.begin(), list.paths.end(), [](const auto& path) {
        return path.clear;
    });
    const auto index = static_cast<std::size_t>(clear - list.paths.begin());
    const auto bounds = [index](const auto& boundary) { return boundary.path == index; };
    return clear == list.paths.end() ||
                   std::any_of(list.boundaries.begin(), list.boundaries.end(), bounds)
               ? nullptr
               : &*clear;
}

} // namespace

LatticeTracer::Key
LatticeTracer::Job::GetKey() const
{
    const auto& [a, b] = squares;
    return MakeKey(sceneId,
                   a.cell * (Lattice::WIDE_SPAN + 1) + a.span,
                   a.index.x(),
                   a.index.y(),
                   a.z,
                   antennas[0]->GetId(),
                   b.cell * (Lattice::WIDE_SPAN + 1) + b.span,
                   b.index.x(),
                   b.index.y(),
                   b.z,
                   antennas[1]->GetId());
}

std::size_t
LatticeTracer::Shared::GetBytes() const
{
    return std::visit([](const auto& each) { return each.GetBytes(); }, value);
}

LatticeTracer::LatticeTracer(const tracer::Limits& limits,
                             const Lattice& lattice,
                             std::size_t budget,
                             bool keepsVertices,
                             const Doors& doors)
    : m_limits(limits),
      m_lattice(lattice),
      m_keepsVertices(keepsVertices),
      m_doors(doors),
      m_spilled(SPILLED_PER_BUDGET * budget),
      m_searched(std::min(budget / 512, MOST_REMEMBERED_SEARCHES)),
      m_shared(budget - GetTraceBudget(budget),
               [this](const CacheKey<12>& shared, const Shared& dropped) {
                   const auto* search = std::get_if<Search>(&dropped.value);
                   if (search != nullptr && search->lasting && !m_keepsVertices)
                   {
                       Key key{};
                       std::copy(shared.begin() + 1, shared.end(), key.begin());
                       Spill(key, *search);
                   }
               }),
      m_traces(GetTraceBudget(budget))
{
}

template <typename Use>
void
LatticeTracer::ForEachJob(const SceneStore::Found& scene, const Link& link, bool reported, Use use)
{
    INDOOR_INVARIANT(!(link.upper.GetRank() < link.lower.GetRank())); // or it is not reciprocal
    const tracer::Limits limits = m_limits.At(link.frequency);
    const std::array cells{scene.scene->Locate(link.upper.position).cell,
                           scene.scene->Locate(link.lower.position).cell};
    if (IsOutOfReach(*scene.scene, link, cells, limits.minGain))
    {
        return;
    }
    for (const Lattice::Pair& pair : m_lattice.Surround(scene.scene->layout, link, cells))
    {
        const std::array antennas{(pair.reversed ? link.lower : link.upper).antenna,
                                  (pair.reversed ? link.upper : link.lower).antenna};
        use(Job{*scene.scene, scene.id, limits, pair.squares, antennas, reported}, pair);
    }
}

LinkPaths
LatticeTracer::Find(const SceneStore::Found& scene, const Link& link, bool reported)
{
    LinkPaths paths;
    bool retraced = false;
    ForEachJob(scene, link, reported, [&](const Job& job, const auto& pair) {
        const auto make = [&] {
            retraced = true;
            return Retrace(Settle(job));
        };
        paths.Add(!job.reported ? m_traces.Get(job.GetKey(), make)
                                : std::make_shared<TracedPaths>(make()),
                  pair.weight,
                  pair.reversed);
    });
    m_counts.links.fetch_add(1, std::memory_order_relaxed);
    if (retraced)
    {
        ++m_counts.retraced;
    }
    return paths;
}

void
LatticeTracer::Prepare(const SceneStore::Found& scene, const Link& link, bool lasting)
{
    ForEachJob(scene, link, false, [&](const Job& job, const auto&) {
        FindSearch(Settle(job), lasting);
    });
}

LatticeTracer::Job
LatticeTracer::Settle(Job job) const
{
    for (Lattice::Square& square : job.squares)
    {
        square = m_lattice.Settle(job.scene.layout, square);
    }
    return job;
}

std::array<Terminal, 2>
LatticeTracer::Place(const Job& job) const
{
    const auto place = [&](int end) {
        const Lattice::Square& square = job.squares[end];
        const tracer::Spot spot = m_lattice.GetSpot(job.scene.layout, square);
        return job.scene.Place(spot, square.z, *job.antennas[end], end);
    };
    return {place(0), place(1)};
}

Trace
LatticeTracer::StartTrace(const Job& job,
                          const std::array<Terminal, 2>& ends,
                          std::size_t paths) const
{
    Trace trace{ends[0].GetPosition(), ends[1].GetPosition(), 2 * M_PI / job.scene.wavenumber};
    trace.reported = job.reported;
    trace.list.recording = job.reported || m_keepsVertices;
    trace.list.paths.reserve(paths);
    return trace;
}

template <typename Beams>
std::shared_ptr<const Beams>
LatticeTracer::LookFrom(const Job& job, const tracer::Spot& spot, tracer::Illumination light)
{
    constexpr bool IS_TREE = std::is_same_v<Beams, tracer::BeamTree>;
    tracer::Limits isotropic = job.limits;
    isotropic.minGain /= job.antennas[0]->GetMaxGain() * job.antennas[1]->GetMaxGain();
    const auto key = MakeKey(job.sceneId,
                             spot.cell,
                             spot.point.x(),
                             spot.point.y(),
                             isotropic.minGain,
                             int{light.upright},
                             int{light.within},
                             int{light.outdoors});
    const auto make = [&] {
        Shared made{Beams(job.scene, isotropic, spot, light)};
        m_counts.trees += IS_TREE ? 1 : 0;
        if (IS_TREE && m_treeAlarm.NoteMade(KeyHash()(key)))
        {
            PrintWarning("the same sources are traced again and again, which is slow; raise "
                         "ns3::SiteSpecificPropagationLossModel::CacheBudget");
        }
        return made;
    };
    const auto found = m_shared.Get(GetSharedKey(IS_TREE ? TREE : EDGE_VIEW, key),
                                    make,
                                    IS_TREE ? Keep::BRIEFLY : Keep::LONG);
    return {found, &std::get<Beams>(found->value)};
}

std::shared_ptr<const LatticeTracer::Search>
LatticeTracer::FindSearch(Job job, bool lasting)
{
    for (Lattice::Square& square : job.squares)
    {
        square = m_lattice.Widen(job.scene, square);
    }
    if (job.reported)
    {
        return std::make_shared<Search>(MakeSearch(job));
    }
    const Key key = job.GetKey();
    const auto make = [&] {
        if (auto spilled = Unspill(key))
        {
            return Shared{std::move(*spilled)};
        }
        Search made = MakeSearch(job);
        made.lasting = m_searched.Note(KeyHash()(key)) || lasting;
        return Shared{std::move(made)};
    };
    const auto found = m_shared.Get(GetSharedKey(SEARCH, key), make, Keep::LONG);
    return {found, &std::get<Search>(found->value)};
}

LatticeTracer::Search
LatticeTracer::MakeSearch(const Job& job)
{
    ++m_counts.searches;
    const tracer::Scene& scene = job.scene;
    const auto ends = Place(job);
    const auto light = scene.GetIllumination(ends[0], ends[1]);
    const double side =
        std::max(m_lattice.GetSearchSide(job.squares[0]), m_lattice.GetSearchSide(job.squares[1]));
    Trace trace = StartTrace(job, ends, 512);
    tracer::PathCollector collector(scene, job.limits, ends[0], ends[1], trace.list);
    const auto tree = LookFrom<tracer::BeamTree>(job, ends[0].spot, light);
    tracer::Shortlist shortlist(scene.layout, *tree, ends[1].spot, M_SQRT1_2 * side);
    AddSampledPaths(*tree, shortlist, collector);
    if (m_limits.diffraction)
    {
        AddDiffractedPaths(*LookFrom<tracer::EdgeView>(job, ends[0].spot, light),
                           *LookFrom<tracer::EdgeView>(job, ends[1].spot, light),
                           collector);
        shortlist.AddEdges(trace.list);
        const auto getCorner = [&](int end) -> tracer::Vec2 {
            return m_lattice.GetSearchMiddle(job.squares[end]).array() - side / 2;
        };
        AddHiddenEdges(collector, {getCorner(0), getCorner(1)}, side, shortlist);
    }
    m_doors.Mark(scene, trace);
    const auto coherent = PathSet::ChooseCoherent(trace.list, COHERENT_PATHS);
    return {std::move(shortlist), PathSet(std::move(trace), coherent)};
}

TracedPaths
LatticeTracer::Retrace(const Job& job)
{
    const auto search = FindSearch(job, false);
    const auto ends = Place(job);
    Trace trace = StartTrace(job, ends, 96);
    tracer::PathCollector collector(job.scene, job.limits, ends[0], ends[1], trace.list);
    std::optional<LineOfSight> sight;
    std::optional<tracer::Path> direct;
    const auto attenuation = search->shortlist.Retrace(collector, m_lattice.GetReach());
    tracer::Path* clear = FindClearPath(trace.list);
    // An antenna's null may hide the path here and not a step away.
    if (attenuation && (clear != nullptr || trace.list.boundaries.empty()))
    {
        sight = {*attenuation, job.limits.minGain};
        if (clear != nullptr)
        {
            direct = *clear;
            clear->shortlisted = true; // which leaves it out of the set
        }
    }
    m_doors.Mark(job.scene, trace);
    const std::vector<bool> all(trace.list.paths.size(), true);
    const double weakest = WEAKEST_AVERAGED * (trace.list.power + search->rest.GetPower());
    PathSet own(std::move(trace), all);
    MeanEnvelope envelope(own, direct ? &*direct : nullptr, MOST_AVERAGED, weakest);
    return {std::move(own), {search, &search->rest}, sight, std::move(envelope), search->lasting};
}

void
LatticeTracer::Spill(Key key, const Search& search)
{
    auto& [shortlist, rest, lasting] = const_cast<Search&>(search); // writing changes nothing
    Archive archive;
    archive(key, shortlist, rest);
    m_spilled.Put(KeyHash()(key), archive.GetBytes());
}

std::optional<LatticeTracer::Search>
LatticeTracer::Unspill(const Key& key)
{
    auto record = m_spilled.Get(KeyHash()(key));
    if (!record)
    {
        return std::nullopt;
    }
    Archive archive(std::move(*record));
    Key stored{};
    Search search{{}, {}, true};
    archive(stored, search.shortlist, search.rest);
    return stored == key ? std::optional(std::move(search)) : std::nullopt;
}

} // namespace ns3::indoorchannel
