// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_EDGE_PASSAGE_H
#define INDOOR_CHANNEL_TRACER_EDGE_PASSAGE_H

#include "../em/wedge.h"
#include "path-collector.h"

namespace ns3::tracer
{

/// Where a path meets a horizontal edge: both legs make the same angle with it (Keller's law).
struct KellerPoint
{
    /// \param from and to the ends or their images, in the plan view
    KellerPoint(const Portal& portal,
                const Vec2& from,
                const Vec2& to,
                const VerticalPath& up,
                const VerticalPath& down);

    double along;   //!< the portal
    double before;  //!< the first leg's length
    double after;   //!< the second's
    double stretch; //!< 1 / sin(beta), with beta the angle between a leg and the edge
    double cosTurn; //!< of the angle by which a path with no reflection turns, across the edge
};

/// Carries a field along one leg, round an edge and along another leg.
class EdgePassage
{
  public:
    explicit EdgePassage(PathCollector& link)
        : m_link(link),
          m_scene(link.scene)
    {
    }

    /// Adds the path by a vertical edge, if there is one at the vertical path's height.
    void AddVertical(int index, const VerticalPath& vertical);

    /// Adds the path by a horizontal edge, with a vertical path for each leg.
    void AddHorizontal(int index, const VerticalPath& up, const VerticalPath& down);

    PlanPath in;  //!< from the source to the edge
    PlanPath out; //!< from the edge to the receiver

  private:
    void AddFace(Wedge& wedge, double angle, SurfaceId counterClockwise, bool reflects) const;
    void Note(std::vector<Interaction>* record, double z) const;
    void Finish(const Heading& departure,
                const Ray& ray,
                double length,
                int edge,
                int slabReflections);

    PathCollector& m_link;
    const Scene& m_scene;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_EDGE_PASSAGE_H
