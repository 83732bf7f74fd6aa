// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LATTICE_TRACER_H
#define INDOOR_CHANNEL_LATTICE_TRACER_H

#include "../raytracing/search/edge-view.h"
#include "local-channel.h"
#include "residual-store.h"
#include "scene-store.h"
#include "thrash-alarm.h"

#include <variant>

namespace ns3::indoorchannel
{

/**
 * Traces links with their ends moved to the middle of squares on a fixed lattice, never across a
 * wall, so that nearby links share the work. The search is done on a coarse lattice, and its
 * shortlist is traced again on a fine one. Threads may share it.
 */
class LatticeTracer
{
  public:
    /// \param budget bytes, for all its caches
    LatticeTracer(const tracer::Limits& limits, double cellSize, std::size_t budget);

    /// \param lasting whether the link is likely to be asked for much later, as a walker's is not
    /// \return the link's paths, from the caches if they are there
    LocalChannel Find(const SceneStore::Found& scene, const Link& link, bool lasting = false);

    /// Does the part of Find that holds for a whole square of the coarse lattice.
    void Prepare(const SceneStore::Found& scene, const Link& link);

    /// What Find is made from, with the paths' interactions.
    struct Record
    {
        Trace residual;
        Trace dominant;
        std::optional<LineOfSight> sight;
    };

    Record MakeRecord(const SceneStore::Found& scene, const Link& link);

  private:
    /// A link and where its ends stand, the upper one first.
    struct Query
    {
        Query(const SceneStore::Found& found, const Link& link, const tracer::Limits& limits);

        /// \return whether the slabs between the ends keep every path below the gain floor
        bool IsOutOfReach() const;

        /// By end, how many fine squares lie along the side of a square.
        using Spans = std::array<int, 2>;

        /// \param fine m, the side of a fine square
        Spans GetCoarseSpans(double fine) const;
        CacheKey<11> GetKey(double fine, Spans spans) const;
        std::array<tracer::Terminal, 2> Place(double fine, Spans spans) const;

        const tracer::Scene& scene;
        uint64_t sceneId;
        const Link& link;
        tracer::Limits limits; //!< at its frequency
        std::array<tracer::Spot, 2> spots;
        std::array<double, 2> heights; //!< on their own lattice
    };

    /// What holds for a square or a pair of them. The kinds share a budget, since moving nodes need
    /// it for trees, and many fixed ones for residual paths.
    struct Coarse
    {
        std::size_t GetBytes() const;

        std::variant<tracer::BeamTree, tracer::EdgeView, ResidualPaths> value;
        bool lasting{false}; //!< it goes to disk when memory is short
    };

    /// What holds for a pair of fine squares, so that a walker's next query takes one look-up.
    struct Fine
    {
        std::size_t GetBytes() const
        {
            return dominant.GetBytes();
        }

        DominantPaths dominant;
        std::shared_ptr<const ResidualPaths> residual; //!< counted with the coarse values
    };

    /// \param make returns a Coarse that holds a Value
    template <typename Value, std::size_t Words, typename Make>
    std::shared_ptr<const Value> FindCoarse(const CacheKey<Words>& key, Make make);

    /// \tparam Beams BeamTree or EdgeView
    template <typename Beams>
    std::shared_ptr<const Beams> LookFrom(const Query& query,
                                          const tracer::Spot& spot,
                                          tracer::Illumination light);

    std::shared_ptr<const ResidualPaths> FindResidualPaths(const Query& query, bool lasting);
    std::pair<Trace, tracer::Shortlist> Search(const Query& query, bool recording);
    std::pair<Trace, std::optional<LineOfSight>> Retrace(const Query& query,
                                                         const tracer::Shortlist& shortlist,
                                                         bool recording) const;

    tracer::Limits m_limits;
    double m_coarse; //!< m
    double m_fine;   //!< m
    ResidualStore m_spilled;
    LruCache<12, Coarse> m_coarseValues;
    LruCache<11, Fine> m_fineValues;
    ThrashAlarm m_treeAlarm;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LATTICE_TRACER_H
