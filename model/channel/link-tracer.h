// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_TRACER_H
#define INDOOR_CHANNEL_LINK_TRACER_H

#include "../tracer/beam-tree.h"
#include "../tracer/edge-view.h"
#include "local-channel.h"
#include "parallel.h"
#include "scene-store.h"

namespace ns3::indoorchannel
{

/// The attributes of a SiteSpecificPropagationLossModel that shape a trace.
struct TraceSettings
{
    tracer::Limits limits; //!< with no sampling, traces are exact
    double cellSize;       //!< m
    std::size_t budget;    //!< bytes, for all caches

    bool IsExact() const
    {
        return limits.sampling == 0;
    }
};

/**
 * Traces links. Unless traces are exact, the ends are first moved to the middle of their squares
 * on a fixed lattice, never across a wall, so that nearby links share the work. Threads may share
 * it.
 */
class LinkTracer
{
  public:
    LinkTracer(std::shared_ptr<const FloorPlan> plan, const TraceSettings& settings);

    /// \return the link's paths, from the cache if they are there
    std::shared_ptr<const LocalChannel> GetLocalChannel(const Link& link);

    /// \return the link's paths with their interactions
    Trace Record(const Link& link);

    /// \return the links in groups that share a source
    std::vector<Batch> MakeBatches(const std::vector<Link>& links) const;

    /// Calls use(index, paths) for each link of a batch.
    void TraceBatch(const std::vector<Link>& links,
                    const Batch& batch,
                    const std::function<void(std::size_t, const LocalChannel&)>& use);

    /// \return whether the straight line between the true positions meets nothing
    bool IsInSight(const Link& link);

  private:
    /// Where an end stands on the lattice.
    struct Anchor
    {
        tracer::Spot spot;   //!< the true position
        tracer::Vec2 corner; //!< of its square
        double z;
    };

    Anchor FindAnchor(const tracer::Scene& scene, const Link::End& end) const;
    Trace TraceAtAnchors(const SceneStore::Found& found, const Link& link, bool recording);

    /// \param links with one sender, of the same rank in each, and one frequency
    std::vector<Trace> TraceExactly(const std::vector<Link>& links, bool recording);

    TraceSettings m_settings;
    SceneStore m_scenes;
    LruCache<7, tracer::BeamTree> m_trees;
    LruCache<7, tracer::EdgeView> m_views;
    LruCache<11, LocalChannel> m_channels;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_TRACER_H
