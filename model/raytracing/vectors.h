// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_VECTORS_H
#define INDOOR_CHANNEL_TRACER_VECTORS_H

// "Tarng 1997" in the tracer's comments is Tarng, Chang and Hsu, "Three-dimensional modeling of
// 900-MHz and 2.44-GHz radio propagation in corridors", IEEE Trans. Veh. Technol. 46(2). Lengths
// are in metres and angles in radians.

#include "invariant.h"

#include <Eigen/Core>
#include <cmath>

namespace ns3::tracer
{

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;

constexpr double SPEED_OF_LIGHT = 299792458; // m/s
constexpr double JOIN_DISTANCE = 1e-3;       // m; ends this close are one joint
constexpr double ROUNDING = 1e-8;            // m; joined geometry this close is the same

/// \return |a| |b| times the sine of the angle from a to b, counter-clockwise
inline double
Cross(const Vec2& a, const Vec2& b)
{
    return a.x() * b.y() - a.y() * b.x();
}

/// \return the vector turned a quarter turn counter-clockwise
inline Vec2
Left(const Vec2& a)
{
    return {-a.y(), a.x()};
}

/// \return the direction after a reflection off a line with the given unit normal
inline Vec2
Mirror(const Vec2& direction, const Vec2& normal)
{
    return direction - 2 * direction.dot(normal) * normal;
}

inline double
AngleOf(const Vec2& direction)
{
    return std::atan2(direction.y(), direction.x());
}

inline double
Square(double x)
{
    return x * x;
}

/// Where a ray points. Its field has the components h, along Horizontal(), and v, along Vertical().
struct Heading
{
    Vec2 plan;           //!< unit vector in the plan view
    double cosElevation; //!< not negative
    double sinElevation; //!< positive upwards

    Vec3 Forward() const
    {
        return {cosElevation * plan.x(), cosElevation * plan.y(), sinElevation};
    }

    Vec3 Horizontal() const
    {
        return {-plan.y(), plan.x(), 0};
    }

    Vec3 Vertical() const
    {
        return {-sinElevation * plan.x(), -sinElevation * plan.y(), cosElevation};
    }
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_VECTORS_H
