// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DIFFUSION_LEVEL_H
#define INDOOR_CHANNEL_DIFFUSION_LEVEL_H

#include "diffuse-surfaces.h"
#include "diffusion-grid.h"

#include <memory>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * The steady diffusion equation on one level at one frequency, factorised. Its unknown is the
 * energy density times the speed of light, in W/m^2. Threads may share it.
 */
class DiffusionLevel
{
  public:
    using Values = std::vector<float>; //!< by node

    DiffusionLevel(const FloorPlan& plan,
                   const DiffusionGrid& grid,
                   int level,
                   DiffuseSurfaces surfaces);

    /// \return the field of one watt that is released at a node
    Values Spread(int node) const;

    /// \return the field of what comes through the slabs from the field of the level above
    Values SpreadFromAbove(const Values& above) const;

    /// \return s; how long power that is released at a node stays on the level, on average
    float GetLifetime(int node) const
    {
        return m_lifetimes[node];
    }

    /**
     * \param side 1 for an end beyond the slabs above the node, -1 for one beyond those below, or 0
     * \return the factor that an end there puts on its links' power: what those slabs pass, and its
     * half of what fittings add to GetDiffuseShare
     */
    float GetWeight(int node, int side) const
    {
        return m_boosts[node] * (side == 0 ? 1 : (side > 0 ? m_passedAbove : m_passedBelow)[node]);
    }

    std::size_t GetBytes() const;

  private:
    struct Factors;
    struct Streaming;

    double m_nodeArea; //!< m^2
    Values m_passedAbove;
    Values m_passedBelow;
    std::shared_ptr<const Factors> m_own;     //!< for power that is released on this level
    std::shared_ptr<const Factors> m_passing; //!< for that from above, which holds its own returns
    std::shared_ptr<const Streaming> m_streaming; //!< null without fittings
    Values m_lifetimes;
    Values m_boosts;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIFFUSION_LEVEL_H
