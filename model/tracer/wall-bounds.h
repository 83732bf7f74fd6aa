// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_WALL_BOUNDS_H
#define INDOOR_CHANNEL_TRACER_WALL_BOUNDS_H

#include "beam.h"
#include "scene.h"

namespace ns3::tracer
{

/**
 * Power ratios that no ray of a beam can exceed. A steep ray grazes every wall, so the bounds are
 * kept apart by elevation: steep rays pay at the slabs instead.
 */
class WallBounds
{
  public:
    static constexpr int ELEVATIONS = 12;
    using Bound = Eigen::Array<float, ELEVATIONS, 1>; //!< by range of elevation

    /// For rays that stay between two heights.
    WallBounds(const Scene& scene, const Limits& limits, double low, double high);

    /// Gives the bounds for the part of a facade that an exit covers.
    void Get(const Beam& beam, const Exit& exit, Bound& reflected, Bound& transmitted) const;

    /**
     * \param walls the product of the bounds so far
     * \param length of the path in the plan view, at least
     * \param slabReflections how many more the limit allows
     * \return whether a path can still keep a power ratio of `needed`, spreading included
     */
    bool CanReach(const Bound& walls, double length, int slabReflections, double needed) const;

    const Bound& GetSlabLoss(int reflections) const
    {
        return m_slabLoss[reflections];
    }

    /// \param slope vertical travel per distance in the plan view
    static int FindElevation(double slope);

  private:
    static constexpr int AZIMUTHS = 64;

    struct Entry
    {
        Bound reflected{Bound::Zero()};
        Bound transmitted{Bound::Zero()};
    };

    static std::vector<Entry> Tabulate(const Surface& surface);

    const Layout& m_layout;
    double m_height;
    std::vector<Entry> m_entries;  //!< by profile, then by cosine in the plan view
    std::vector<Bound> m_slabLoss; //!< by number of reflections
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_WALL_BOUNDS_H
