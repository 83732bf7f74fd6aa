// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_TRACER_H
#define INDOOR_CHANNEL_LINK_TRACER_H

#include "../cache/parallel.h"
#include "lattice-tracer.h"

namespace ns3::indoorchannel
{

/// The attributes of a SiteSpecificPropagationLossModel that shape a trace.
struct TraceSettings
{
    tracer::Limits limits;      //!< with no sampling, traces are exact
    double cellSize;            //!< m
    std::size_t budget;         //!< bytes, for all caches
    double wallPassage{1};      //!< as for MakeSurfaces
    bool keepsVertices{false};  //!< whether every set of paths has its course, as with doors
    bool searchesWidely{false}; //!< as for Lattice

    bool IsExact() const
    {
        return limits.sampling == 0;
    }
};

/// Traces links, exactly or on the lattice. Threads may share it.
class LinkTracer
{
  public:
    LinkTracer(std::shared_ptr<const FloorPlan> plan, const TraceSettings& settings);

    /// \param reported whether the sets of paths must have their records, which no cache keeps
    LinkPaths Find(const Link& link, bool reported = false);

    /**
     * Caches what links near this one share, which is nothing if traces are exact.
     *
     * \param lasting whether the link may be asked for much later, as a walker's is not
     */
    void Prepare(const Link& link, bool lasting);

    /// \return the links in groups that share a source, in an order that keeps the threads busy
    std::vector<Batch> MakeBatches(const std::vector<Link>& links, unsigned threads) const;

    /// Calls use(index, paths) for each link of a batch.
    void TraceBatch(const std::vector<Link>& links,
                    const Batch& batch,
                    const std::function<void(std::size_t, const LinkPaths&)>& use);

    /// The straight line between a link's true positions.
    struct Straight
    {
        float amplitude; //!< that it leaves a vertical field, with no spreading
        std::vector<tracer::Interaction> interactions;
    };

    /// \return nothing if a metal slab is in the way
    std::optional<Straight> TraceStraight(const Link& link);

    SceneStore::Found FindScene(const Link& link)
    {
        return m_scenes.Find(link, m_settings.IsExact());
    }

    const Doors& GetDoors() const
    {
        return m_doors;
    }

    const TraceCounts& GetCounts() const
    {
        return m_lattice.GetCounts();
    }

  private:
    /// \param links of one batch
    std::vector<LinkPaths> TraceExactly(const std::vector<Link>& links, bool reported);

    TraceSettings m_settings;
    Doors m_doors;
    bool m_keepsVertices;
    SceneStore m_scenes;
    LatticeTracer m_lattice;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_TRACER_H
