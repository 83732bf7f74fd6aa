// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DIFFUSE_SURFACES_H
#define INDOOR_CHANNEL_DIFFUSE_SURFACES_H

#include "../raytracing/em/fittings.h"
#include "../raytracing/geometry/building.h"

#include <algorithm>
#include <array>
#include <map>
#include <string>

namespace ns3::indoorchannel
{

/// What a construction does to power that comes from all directions, in both polarisations.
struct DiffuseSurface
{
    std::array<double, 2> reflected{}; //!< on its first face, and on its last
    double passed{1};
    double shadowed{0}; //!< what a wall's relief would take from rays, as a mean of its faces

    /// \param face 0 or 1
    double GetAbsorbed(int face) const
    {
        return std::max(1 - reflected[face] - passed, 0.0);
    }
};

/// A building's constructions at one frequency.
class DiffuseSurfaces
{
  public:
    /// \param wallScattering as GetWallScattering gives it
    DiffuseSurfaces(const tracer::Building& building, double frequency, double wallScattering);

    double GetWallScattering() const
    {
        return m_wallScattering;
    }

    /// \return the share of a ray's power that fittings scatter on each metre
    double GetExtinction() const
    {
        return m_fittings.extinction;
    }

    /// \return the wall, whose first face is its left one
    const DiffuseSurface& GetWall(const std::string& construction);

    /// \return all the slabs over a point between two heights, the first face being the lowest
    DiffuseSurface GetSlabs(const tracer::Vec2& point, double low, double high);

  private:
    const DiffuseSurface& Get(tracer::SurfaceId id);

    const tracer::Building& m_building;
    double m_frequency;
    double m_wallScattering;
    tracer::Fittings m_fittings;
    std::map<tracer::SurfaceId, DiffuseSurface> m_surfaces;
    std::map<std::string, DiffuseSurface> m_walls;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIFFUSE_SURFACES_H
