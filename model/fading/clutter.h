// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CLUTTER_H
#define INDOOR_CHANNEL_CLUTTER_H

// What a plan leaves out, as the diffuse field sees it. The constants are the same for all
// buildings; doc/source/validation.rst says how they were chosen.

#include "../floor-plan/floor-plan.h"

namespace ns3::indoorchannel
{

/// m that diffuse power travels before it has forgotten its direction.
constexpr double MEAN_FREE_PATH = 8;

/// s in which a room's contents alone would absorb all but 1/e. It matters only between metal.
constexpr double LONGEST_DECAY = 300e-9;

/// How widely the delays of a long link's diffuse power spread, over its straight line's delay.
constexpr double DETOUR_SPREAD = 0.4;

/// What clutter turns from vertical to horizontal polarisation or back, over what it leaves.
constexpr double CROSS_POLAR_RATIO = 1.0 / 3;

/// m in which power that fittings send along a line of sight falls to 1/e, besides their
/// extinction. From 10 to 60 m, that is what a sphere's spreading takes beyond a circle's.
constexpr double STREAMING_REACH = 30;

/// 1/m; how strongly two fittings in sight of each other are coupled.
constexpr float STREAMING_STRENGTH = 4.5;

/// What the heaviest clutter would scatter of the power that surfaces absorb from rays.
constexpr double CLUTTER_SHARE = 0.8;

/// \return the share of what a wall would pass that its studs, shelves and boards scatter
inline double
GetWallScattering(double r)
{
    // Scattered power grows as r squared (Tarng et al., 2000), and here it is half at r = 0.4.
    return r * r / (r * r + 0.4 * 0.4);
}

/// \return the share of a sender's power that clutter scatters before a surface absorbs it
inline double
GetDiffuseShare(double r)
{
    return CLUTTER_SHARE * GetWallScattering(r);
}

/**
 * \param outside r where there is no zone
 * \return GetWallScattering, averaged over the floor area
 */
double GetMeanWallScattering(const FloorPlan& plan, double outside);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CLUTTER_H
