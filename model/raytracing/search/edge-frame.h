// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_EDGE_FRAME_H
#define INDOOR_CHANNEL_TRACER_EDGE_FRAME_H

#include "../em/field.h"
#include "../vectors.h"

#include <Eigen/Geometry>

namespace ns3::tracer
{

/// A ray that meets an edge, in axes in which that edge is upright.
struct EdgeFrame
{
    /// \param x and y unit vectors across the edge, at right angles
    EdgeFrame(const Heading& heading, const Vec3& x, const Vec3& y)
        : along(heading.Forward().dot(x.cross(y))),
          across(heading.Forward().dot(x), heading.Forward().dot(y))
    {
        const Vec2 h = Left(across).normalized();
        const Vec3 edgeH = h.x() * x + h.y() * y;
        cosine = static_cast<float>(edgeH.dot(heading.Horizontal()));
        sine = static_cast<float>(edgeH.dot(heading.Vertical()));
    }

    /// \param sense 1 from the ray's h and v to the edge's, -1 back
    Field Rotate(Field field, float sense) const
    {
        return field * cosine + Swapped(field) * ComplexPair{1, 1, -1, -1} * (sense * sine);
    }

    double along; //!< the ray's direction along the edge
    Vec2 across;  //!< and along x and y
    float cosine;
    float sine;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_EDGE_FRAME_H
