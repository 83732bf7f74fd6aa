// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_RIDGES_H
#define INDOOR_CHANNEL_TRACER_RIDGES_H

#include "../em/catalogue.h"
#include "plan-shapes.h"

#include <vector>

namespace ns3::tracer
{

/**
 * The narrow top, underside or end of a thin object. A path into the object's shadow has to pass
 * both of its rims, which are so close that they diffract as the one edge of a sheet.
 */
struct Ridge
{
    static constexpr double WIDEST = 0.25; //!< m; walls as thick are sheets too

    Vec3 corner;  //!< where the first rim starts
    Vec3 along;   //!< unit vector
    Vec3 across;  //!< unit vector from the first rim to the second
    Vec3 outward; //!< unit vector away from the object
    double length;
    double width;
    SurfaceId surface;
};

/// \return the ridges of an upright prism
std::vector<Ridge> FindRidges(const FloorPlan::Polygon& outline,
                              double bottom,
                              double top,
                              SurfaceId surface);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_RIDGES_H
