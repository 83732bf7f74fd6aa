// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_PLAN_PATH_H
#define INDOOR_CHANNEL_TRACER_PLAN_PATH_H

#include "beam.h"

namespace ns3::tracer
{

/// A place where a path in the plan view meets a side that matters.
struct Hit
{
    double distance; //!< from the path's start
    Vec2 point;
    const Profile* profile; //!< as the ray sees it
    const Contents* beyond; //!< what the path runs through from here on
    float cosine;           //!< the wall's normal along the ray
    float sine;             //!< and along h
    bool reflects;
};

/// A path in the plan view. Which wall bands it meets depends on its route; see Route.
struct PlanPath
{
    Vec2 start;
    Vec2 end;
    Vec2 departure; //!< direction of travel at the start
    Vec2 arrival;   //!< and at the end
    double length;
    int reflections;
    const Contents* contents; //!< at the start
    std::vector<Hit> hits;

    /// Becomes the path from a beam's source to a point that the beam covers.
    void Unfold(const Layout& layout, const std::vector<Beam>& beams, int index, const Vec2& point);

    /// Becomes the straight path between two points.
    void Walk(const Layout& layout, const Spot& from, const Vec2& to);

    /// Swaps the start and the end.
    void Reverse();

    Vec2 GetPoint(double distance) const;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_PLAN_PATH_H
