// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_SCENE_H
#define INDOOR_CHANNEL_TRACER_SCENE_H

#include "../em/antenna.h"
#include "../geometry/edges.h"
#include "wall-estimates.h"

#include <memory>

namespace ns3::tracer
{

/// Which reflections off slabs are followed.
enum class SlabRays
{
    NONE,
    FLOOR_IN_SIGHT, //!< the single floor ray, in line of sight
    SINGLE,         //!< one, with no other reflection on the path
    ANY,
};

/// Which paths are looked for, and how hard.
struct Limits
{
    SlabRays slabRays;
    int reflections;
    bool diffraction;
    int diffractionReflections;
    double minGain;  //!< a power ratio; may be 0
    double sampling; //!< below this share of the local power, beams are sampled; 0 keeps all
    std::size_t beams;
    bool minGainFollowsFrequency{false};

    /// \return the limits for a carrier in Hz
    Limits At(double frequency) const;
};

/// The geometry of a section, which serves every frequency.
struct Site
{
    Site(const Building& building, Section section)
        : layout(MakeLayout(building, section)),
          edges(FindEdges(layout, building.GetCatalogue()))
    {
    }

    /// \return roughly
    std::size_t GetBytes() const
    {
        return layout.facades.size() * 300;
    }

    Layout layout;
    Edges edges;
};

/// An end of a link.
struct Terminal
{
    Spot spot;
    double z;
    const Antenna* antenna;

    Vec3 GetPosition() const
    {
        return {spot.point.x(), spot.point.y(), z};
    }
};

/// A site at one frequency.
class Scene
{
  public:
    /// The building must outlive the scene.
    Scene(const Building& building,
          std::shared_ptr<const Site> site,
          std::shared_ptr<const Surfaces> materials,
          double frequency);

    Spot Locate(const Vec3& position) const
    {
        return {position.head<2>(), layout.bsp.Locate(position.head<2>())};
    }

    /**
     * \param variant 0 or 1; the two ends of a link must differ
     * \return an end moved off any wall, face or line of symmetry, by less than a micrometre
     */
    Terminal Place(const Spot& spot, double z, const Antenna& antenna, int variant) const;

    Illumination GetIllumination(const Terminal& a, const Terminal& b) const;

    const WallEstimates& GetEstimates(Illumination illumination) const
    {
        return m_estimates[(illumination.upright ? 2 : 0) + (illumination.within ? 1 : 0)];
    }

    /// \return the amplitude in free space between isotropic antennas, lambda / (4 pi d) by Friis's
    /// formula, and at most 1
    double GetSpreading(double distance) const
    {
        return 1 / std::max(2 * wavenumber * distance, 1.0);
    }

    bool IsDoor(SurfaceId id) const
    {
        return id != OPEN && surfaces[id].shutTransmission;
    }

    /// \return roughly, with the site and the surfaces, which it keeps alive
    std::size_t GetBytes() const;

    const uint64_t serial; //!< no other scene of the process has it
    const Catalogue& catalogue;
    const Layout& layout;
    const Edges& edges;
    const Surfaces& surfaces;
    const double wavenumber;                  //!< rad/m
    const CoefficientTable ground;            //!< its reflection
    const std::vector<float> mostThroughSlab; //!< power ratios, by index in Layout::slabs

  private:
    std::shared_ptr<const Site> m_site;
    std::shared_ptr<const Surfaces> m_surfaces;
    std::vector<WallEstimates> m_estimates;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_SCENE_H
