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

    /// \return the share that the slabs pass above a node (side 1) or below it (-1); 1 for side 0
    float GetPassed(int node, int side) const
    {
        return side == 0 ? 1 : (side > 0 ? m_passedAbove : m_passedBelow)[node];
    }

    std::size_t GetBytes() const;

  private:
    struct Factors;

    /// \param watts released at each node
    Values Solve(const Eigen::VectorXd& watts) const;

    double m_nodeArea; //!< m^2
    Values m_passedAbove;
    Values m_passedBelow;
    std::shared_ptr<const Factors> m_factors;
    Values m_lifetimes;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIFFUSION_LEVEL_H
