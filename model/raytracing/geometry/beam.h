// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BEAM_H
#define INDOOR_CHANNEL_TRACER_BEAM_H

#include "layout.h"

#include <array>

namespace ns3::tracer
{

/// In the plan view, the rays that reach a cell by one sequence of portals.
struct Beam
{
    Vec2 image; //!< the source, mirrored in each wall that reflected the rays
    Vec2 right; //!< unit vector along the clockwise boundary
    Vec2 left;  //!< and along the other
    int parent; //!< the beam that it came from, or -1 in the source's cell
    /// The portal by which it enters its cell. In the source's cell, the one that its right side
    /// hits.
    unsigned portal : 24;
    unsigned reflections : 7;
    unsigned reflected : 1; //!< whether the last step was a reflection
    float gain;             //!< the estimated product of its walls' power ratios
    float weight;           //!< how many beams of its strength it stands for

    /// \param point one in the beam's cell
    bool Covers(const Vec2& point) const
    {
        const Vec2 way = point - image;
        return Cross(right, way) >= 0 && Cross(way, left) > 0;
    }
};

/// The part of a beam that leaves its cell through one portal.
struct Exit
{
    int portal;
    Vec2 right;
    Vec2 left;
    double depth;    //!< of the image, in front of the portal
    double cosRight; //!< of the right boundary's angle of incidence
    double cosLeft;  //!< likewise

    /// \return how far along the portal the right and the left boundary meet it
    std::pair<double, double> GetWindow(const Portal& on, const Vec2& image) const
    {
        const double foot = on.tangent.dot(image - on.from);
        return {foot + depth * on.tangent.dot(right) / cosRight,
                foot + depth * on.tangent.dot(left) / cosLeft};
    }
};

/// Calls visit(Exit) for each portal that the beam leaves its cell through, from right to left.
template <typename Visit>
void
ForEachExit(const BspTree& bsp, const Beam& beam, Visit&& visit)
{
    // A boundary that passes a corner closer than this passes through it.
    constexpr double SLIVER = 1e-11;
    const Portal* portals = bsp.GetPortals().data();
    const Cell& cell = bsp.GetCells()[portals[beam.portal].cell];
    int index = static_cast<int>(beam.portal) - (beam.parent < 0 ? 1 : 0);
    Vec2 right = beam.right;
    for (int remaining = cell.endPortal - cell.firstPortal; remaining > 0; --remaining)
    {
        index = index + 1 == cell.endPortal ? cell.firstPortal : index + 1;
        const Portal& portal = portals[index];
        const Vec2 corner = portal.to - beam.image;
        const double depth = Cross(corner, portal.tangent);
        if (Cross(right, corner) <= SLIVER || depth <= 0)
        {
            continue;
        }
        const bool last = Cross(corner, beam.left) <= SLIVER;
        const Vec2 left = last ? beam.left : Vec2(corner * (1 / corner.norm()));
        if (portal.twin >= 0)
        {
            visit(Exit{index,
                       right,
                       left,
                       depth,
                       std::max(Cross(right, portal.tangent), 1e-12),
                       std::max(Cross(left, portal.tangent), 1e-12)});
        }
        if (last)
        {
            return;
        }
        right = left;
    }
}

/// \return the beam that goes on into the next cell, with its parent's gain and weight
inline Beam
Transmit(const Beam& beam, int index, const Exit& exit, const Portal& portal)
{
    Beam next = beam;
    next.right = exit.right;
    next.left = exit.left;
    next.parent = index;
    next.portal = portal.twin;
    next.reflected = 0;
    return next;
}

/// \return the beam that comes back into the cell, with its parent's gain and weight
inline Beam
Reflect(const Beam& beam, int index, const Exit& exit, const Portal& portal)
{
    const Vec2 normal = portal.Inward();
    Beam next = beam;
    next.image = beam.image - 2 * exit.depth * normal;
    next.right = Mirror(exit.left, normal);
    next.left = Mirror(exit.right, normal);
    next.parent = index;
    next.portal = exit.portal;
    next.reflections = beam.reflections + 1;
    next.reflected = 1;
    return next;
}

/// \return beams that cover all directions, each narrow enough to have one angle of incidence
std::array<Beam, 16> MakeRootBeams(const BspTree& bsp, const Spot& source);

/// \throws IndoorChannelError saying which settings make a trace smaller
[[noreturn]] void RefuseLargeTrace(const std::string& excess);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BEAM_H
