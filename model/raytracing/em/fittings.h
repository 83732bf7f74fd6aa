// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_FITTINGS_H
#define INDOOR_CHANNEL_TRACER_FITTINGS_H

#include "../../floor-plan/floor-plan.h"

#include <algorithm>
#include <cmath>

namespace ns3::tracer
{

/// What door frames, pillars, ducts, lamps and people take from rays, and give to the diffuse
/// field.
struct Fittings
{
    double extinction; //!< the share of a ray's power that they scatter on each metre indoors
    double relief;     //!< of the walls, as for GetUnshadowedShare
};

/**
 * doc/source/validation.rst says how the constants were chosen.
 *
 * \param wallScattering the share of what they would pass that walls scatter; a half by default
 */
inline Fittings
GetFittings(const FloorPlan& plan, double wallScattering)
{
    const double amount = plan.fittings * 2 * wallScattering;
    return {amount / 30, amount * 0.2};
}

/**
 * Ribs that stand out by h, at random places a mean distance s apart, leave a reflected ray alone
 * if none lies within h tan(theta) of its point to either side. That has a chance of exp(-2 h
 * tan(theta) / s), so a wall is a mirror when seen from the front, and none when seen along its
 * length.
 *
 * \param relief 2 h / s
 * \param cosine of the angle of incidence, theta
 */
inline double
GetUnshadowedShare(double relief, double cosine)
{
    return std::exp(-relief * std::sqrt(1 - cosine * cosine) / std::max(cosine, 1e-9));
}

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_FITTINGS_H
