// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_EDGE_VIEW_H
#define INDOOR_CHANNEL_TRACER_EDGE_VIEW_H

#include "../geometry/beam.h"
#include "scene.h"

namespace ns3::tracer
{

/// How one end of a link reaches the edges: through walls, and with a few reflections if allowed.
struct EdgeView
{
    /// A beam that reaches an edge.
    struct Leg
    {
        int edge;
        int beam;
        double start; //!< of the stretch that it covers, for a horizontal edge
        double end;   //!< likewise
    };

    /// \param limits its minGain is for isotropic antennas
    EdgeView(const Scene& scene, const Limits& limits, const Spot& end, Illumination light);

    std::size_t GetBytes() const
    {
        return beams.capacity() * sizeof(Beam) +
               (vertical.capacity() + horizontal.capacity()) * sizeof(Leg);
    }

    std::vector<Beam> beams;
    std::vector<Leg> vertical;   //!< in the order of the edges
    std::vector<Leg> horizontal; //!< likewise
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_EDGE_VIEW_H
