// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_EDGES_H
#define INDOOR_CHANNEL_TRACER_EDGES_H

#include "layout.h"

namespace ns3::tracer
{

/// An upright line where walls end, meet or change: a corner, a joint or a door frame.
struct VerticalEdge
{
    /// A wall that leaves the edge.
    struct Arm
    {
        double angle; //!< of its direction in the plan view
        int profile;  //!< as seen from its counter-clockwise side
    };

    Vec2 point;
    std::vector<Arm> arms;
};

/// A level line where a wall's bands meet: the top of a partition or object, a lintel or a sill.
struct HorizontalEdge
{
    int portal;
    double start; //!< along the portal
    double end;   //!< likewise
    double z;
    SurfaceId below;   //!< as seen from the portal's cell
    SurfaceId above;   //!< likewise
    SurfaceId nearLid; //!< an object's top or underside at z, in the portal's cell
    SurfaceId farLid;  //!< the same in the cell behind
};

/// The lines that diffract.
struct Edges
{
    std::vector<VerticalEdge> vertical;
    std::vector<HorizontalEdge> horizontal;
    std::vector<std::vector<int>> verticalOfCell;   //!< those on each cell's border
    std::vector<std::vector<int>> horizontalOfCell; //!< likewise

    int GetCount() const
    {
        return static_cast<int>(vertical.size() + horizontal.size());
    }
};

Edges FindEdges(const Layout& layout, const Catalogue& catalogue);

/// \return whether two walls, leaving a point at these angles, are in line
inline bool
AreInLine(double angle, double otherAngle)
{
    return std::abs(std::abs(angle - otherAngle) - M_PI) < 1e-7;
}

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_EDGES_H
