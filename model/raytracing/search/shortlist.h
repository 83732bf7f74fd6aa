// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_SHORTLIST_H
#define INDOOR_CHANNEL_TRACER_SHORTLIST_H

#include "beam-tree.h"
#include "path-collector.h"

namespace ns3::tracer
{

/**
 * The few paths that carry most of a link's power, or would if its ends moved a little. A step of
 * some centimetres can take such a path from a wall to a door, and the link's power with it. So
 * they are traced again for each position, which needs no search.
 */
class Shortlist
{
  public:
    Shortlist() = default;

    /// Picks specular paths, for ends up to `reach` metres from the source and the receiver.
    Shortlist(const Layout& layout, const BeamTree& sourceTree, const Spot& receiver, double reach);

    /// Adds the strongest diffracted paths of a list, and marks them there.
    void AddEdges(PathList& list);

    /// \return up to how many slab reflections a plan path's vertical paths are listed, or -1
    int FindSlabReflections(const Layout& layout, const PlanPath& plan) const;

    /**
     * Adds the listed paths that exist between a link's ends, and the shadow boundaries that the
     * strong ones can reach.
     *
     * \param reach m along each axis that the ends may move
     * \return as FindLineOfSight, if the direct path is listed
     */
    std::optional<double> Retrace(PathCollector& link, double reach) const;

    std::size_t GetBytes() const
    {
        return m_mirrors.capacity() * sizeof(Mirrors) + m_edges.capacity() * sizeof(int);
    }

    /// Passes its members to an archive, which may read or write them.
    template <typename Archive>
    void Serialize(Archive& archive)
    {
        archive(m_mirrors, m_edges);
    }

  private:
    void RetraceEdges(const VerticalPath& straight, PathCollector& link) const;

    std::vector<Mirrors> m_mirrors; //!< the most promising first
    std::vector<int> m_edges;       //!< as in Path::edge
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_SHORTLIST_H
