// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DIFFUSE_FIELD_H
#define INDOOR_CHANNEL_DIFFUSE_FIELD_H

#include "../cache/lru-cache.h"
#include "../cache/repeat-cache.h"
#include "../paths/link.h"
#include "diffusion-level.h"

#include <variant>

namespace ns3::indoorchannel
{

/**
 * The power that spreads from room to room and from storey to storey. It solves for each node
 * round a link's upper end, level by level down to the lower end, and keeps the solutions.
 */
class DiffuseField
{
  public:
    struct Value
    {
        double gain{0};  //!< between isotropic antennas, if all the sender's power were diffuse
        double decay{0}; //!< s, of the rooms at the ends; 0 if there are none
        double span{0};  //!< m between the ends, less what lies outside the grid
    };

    /**
     * \param wallScattering as GetWallScattering gives it
     * \param budget bytes
     */
    DiffuseField(std::shared_ptr<const FloorPlan> plan, double wallScattering, std::size_t budget);

    /// Threads may share this.
    Value Get(const Link& link);

    /// The same value, quicker for a link near an earlier one. For one thread.
    Value GetQuickly(const Link& link);

  private:
    using Stencil = DiffusionGrid::Stencil;

    /// What links between two squares are interpolated from.
    struct Corners
    {
        std::array<std::array<float, 4>, 4> fields; //!< by the upper corner, then the lower
        std::array<float, 4> upperLifetimes;
        std::array<float, 4> lowerLifetimes;
    };

    struct Solved
    {
        std::size_t GetBytes() const;

        std::variant<DiffusionLevel, DiffusionLevel::Values> value;
    };

    std::shared_ptr<const DiffusionLevel> FindLevel(double frequency, int level);

    /// \return the field on a level, of one watt at a node that is on it or above it
    std::shared_ptr<const DiffusionLevel::Values> FindField(double frequency,
                                                            int sourceLevel,
                                                            int node,
                                                            int level);
    Corners FindCorners(double frequency, const Stencil& upper, const Stencil& lower);
    static Value Interpolate(const Link& link,
                             const Corners& corners,
                             const Stencil& upper,
                             const Stencil& lower);

    tracer::Building m_building;
    DiffusionGrid m_grid;
    double m_wallScattering;
    LruCache<4, Solved> m_solved;
    RepeatCache<3, Corners> m_corners;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIFFUSE_FIELD_H
