// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_WALL_ESTIMATES_H
#define INDOOR_CHANNEL_TRACER_WALL_ESTIMATES_H

#include "../geometry/layout.h"

#include <array>

namespace ns3::tracer
{

/// Power ratios of a wall.
struct WallEstimate
{
    float reflected;
    float transmitted;
};

/// What is known of a link's rays before they are traced.
struct Illumination
{
    bool upright{true};   //!< both antennas are near vertical, so walls see mostly s and slabs p
    bool within{true};    //!< both ends lie within the heights that the layout spans
    bool outdoors{false}; //!< an end is; otherwise a beam that leaves the building is of no use

    /// \return the share of a ray's power that is expected to be polarised vertically
    float GetVerticalShare() const
    {
        return upright ? 0.9F : 0.5F;
    }
};

/**
 * What each profile does to a typical ray, averaged over heights and elevations. It decides where
 * effort goes and never enters a result, but it is zero only where no ray can pass.
 */
class WallEstimates
{
  public:
    WallEstimates(const Layout& layout, const Surfaces& surfaces, Illumination illumination);

    /// \param cosine of the angle of incidence in the plan view
    const WallEstimate& Get(int profile, double cosine) const
    {
        return m_estimates[profile][std::min(static_cast<int>(cosine * BINS), BINS - 1)];
    }

  private:
    static constexpr int BINS = 32;

    std::vector<std::array<WallEstimate, BINS>> m_estimates; //!< by profile
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_WALL_ESTIMATES_H
