// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SCATTERING_ZONES_H
#define INDOOR_CHANNEL_SCATTERING_ZONES_H

#include "../raytracing/geometry/plan-shapes.h"

#include <Eigen/Geometry>

namespace ns3::indoorchannel
{

/// The scattering factor at any place in a building.
class ScatteringZones
{
  public:
    /// The plan must outlive this.
    explicit ScatteringZones(const FloorPlan& plan);

    /// \param outside r where there is no zone
    double GetFactor(const tracer::Vec3& position, double wavelength, double outside) const;

  private:
    struct Zone
    {
        const FloorPlan::Zone* zone;
        Eigen::AlignedBox2d bounds;
        double bottom;
        double top;
        bool fillsBounds; //!< most zones are such boxes, and need no test of their outline
    };

    std::vector<Zone> m_zones; //!< the winners first
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCATTERING_ZONES_H
