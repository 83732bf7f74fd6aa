// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_TRACER_H
#define INDOOR_CHANNEL_LINK_TRACER_H

#include "../cache/lattice-tracer.h"
#include "../cache/parallel.h"
#include "indoor-link.h"

namespace ns3::indoorchannel
{

/// The attributes of a SiteSpecificPropagationLossModel that shape a trace.
struct TraceSettings
{
    tracer::Limits limits; //!< with no sampling, traces are exact
    double cellSize;       //!< m
    std::size_t budget;    //!< bytes, for all caches
    double wallPassage{1}; //!< as for MakeSurfaces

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

    LocalChannel GetLocalChannel(const Link& link);

    /// Caches what links near this one share, which is nothing if traces are exact.
    void Prepare(const Link& link);

    /// \return the link's paths from the sender to the receiver, strongest first
    std::vector<IndoorPath> GetPaths(const Link& link);

    /// \return the links in groups that share a source, in an order that keeps the threads busy
    std::vector<Batch> MakeBatches(const std::vector<Link>& links, unsigned threads) const;

    /// Calls use(index, paths) for each link of a batch.
    void TraceBatch(const std::vector<Link>& links,
                    const Batch& batch,
                    const std::function<void(std::size_t, const LocalChannel&)>& use);

    /// \return whether the straight line between the true positions meets nothing
    bool IsInSight(const Link& link);

  private:
    /// \param links of one batch
    std::vector<Trace> TraceExactly(const std::vector<Link>& links, bool recording);

    TraceSettings m_settings;
    SceneStore m_scenes;
    LatticeTracer m_lattice;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_TRACER_H
