// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_PLAN_SHAPES_H
#define INDOOR_CHANNEL_TRACER_PLAN_SHAPES_H

#include "../../floor-plan/floor-plan.h"
#include "../vectors.h"

#include <vector>

namespace ns3::tracer
{

inline Vec2
ToVec2(const FloorPlan::Point& point)
{
    return {point.x, point.y};
}

/// \return whether the point is inside the polygon or on its border
bool Covers(const FloorPlan::Polygon& polygon, const Vec2& point);

/// \return m, from inside or outside
double DistanceToBorder(const FloorPlan::Polygon& polygon, const Vec2& point);

/// A straight piece of a wall or of an outline.
struct Stroke
{
    Vec2 from;
    Vec2 to;
    int owner; //!< the caller's index of what it is a piece of
};

/**
 * Makes near misses exact, so that nothing leaks: ends within JOIN_DISTANCE of each other become
 * one point, and an end that close to another stroke is moved onto it.
 *
 * \return the strokes in the same order, some in several pieces, and without those of no length
 */
std::vector<Stroke> JoinStrokes(const std::vector<Stroke>& strokes);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_PLAN_SHAPES_H
