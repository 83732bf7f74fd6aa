// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LATTICE_TRACER_H
#define INDOOR_CHANNEL_LATTICE_TRACER_H

#include "../cache/seen-before.h"
#include "../cache/spill-file.h"
#include "../cache/thrash-alarm.h"
#include "../raytracing/search/edge-view.h"
#include "../raytracing/search/shortlist.h"
#include "doors.h"
#include "lattice.h"
#include "scene-store.h"

#include <atomic>
#include <variant>

namespace ns3::indoorchannel
{

/// How much of each kind of work a tracer has done.
struct TraceCounts
{
    std::atomic<uint64_t> links{0};    //!< that were asked for
    std::atomic<uint64_t> retraced{0}; //!< of those, the ones that needed any tracing
    std::atomic<uint64_t> searches{0};
    std::atomic<uint64_t> trees{0};
};

/**
 * Traces links between the points of a Lattice, so that nearby links share the work. Wide squares
 * share a search, and its shortlist is traced again for each narrow one. Threads may share it.
 */
class LatticeTracer
{
  public:
    /**
     * \param budget bytes, for all its caches
     * \param keepsVertices whether every set of paths has its course
     * \param doors must outlive this
     */
    LatticeTracer(const tracer::Limits& limits,
                  const Lattice& lattice,
                  std::size_t budget,
                  bool keepsVertices,
                  const Doors& doors);

    /// \param reported whether the sets of paths must have their records, which no cache keeps
    LinkPaths Find(const SceneStore::Found& scene, const Link& link, bool reported);

    /**
     * Does the searches that Find will need.
     *
     * \param lasting whether the link may be asked for much later, as a walker's is not
     */
    void Prepare(const SceneStore::Found& scene, const Link& link, bool lasting);

    const TraceCounts& GetCounts() const
    {
        return m_counts;
    }

  private:
    using Key = CacheKey<11>;

    /// Two squares to trace between, the source's first.
    struct Job
    {
        Key GetKey() const;

        const tracer::Scene& scene;
        uint64_t sceneId;
        tracer::Limits limits; //!< at the link's frequency
        std::array<Lattice::Square, 2> squares;
        std::array<const tracer::Antenna*, 2> antennas;
        bool reported;
    };

    /// What a search leaves.
    struct Search
    {
        std::size_t GetBytes() const
        {
            return shortlist.GetBytes() + rest.GetBytes();
        }

        tracer::Shortlist shortlist;
        PathSet rest;        //!< many paths, whose sum changes little across the squares
        bool lasting{false}; //!< it goes to disk when memory is short
    };

    /// The kinds share a budget, since moving nodes need it for trees, and many fixed ones for
    /// searches.
    struct Shared
    {
        std::size_t GetBytes() const;

        std::variant<tracer::BeamTree, tracer::EdgeView, Search> value;
    };

    /// Calls use(job, pair) for each pair of squares round a link, unless it is out of reach.
    template <typename Use>
    void ForEachJob(const SceneStore::Found& scene, const Link& link, bool reported, Use use);

    /// \tparam Beams BeamTree or EdgeView
    template <typename Beams>
    std::shared_ptr<const Beams> LookFrom(const Job& job,
                                          const tracer::Spot& spot,
                                          tracer::Illumination light);

    Job Settle(Job job) const;
    Trace StartTrace(const Job& job,
                     const std::array<tracer::Terminal, 2>& ends,
                     std::size_t paths) const;
    std::array<tracer::Terminal, 2> Place(const Job& job) const;

    /// \param job a settled one
    std::shared_ptr<const Search> FindSearch(Job job, bool lasting);
    Search MakeSearch(const Job& job);

    /// \param job a settled one
    TracedPaths Retrace(const Job& job);

    void Spill(Key key, const Search& search);
    std::optional<Search> Unspill(const Key& key);

    tracer::Limits m_limits;
    Lattice m_lattice;
    bool m_keepsVertices;
    const Doors& m_doors;
    SpillFile m_spilled; //!< reading a search takes microseconds, and making it a whole tree
    SeenBefore m_searched;
    LruCache<12, Shared> m_shared;
    LruCache<11, TracedPaths> m_traces;
    ThrashAlarm m_treeAlarm;
    TraceCounts m_counts;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LATTICE_TRACER_H
