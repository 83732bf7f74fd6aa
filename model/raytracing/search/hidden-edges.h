// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_HIDDEN_EDGES_H
#define INDOOR_CHANNEL_TRACER_HIDDEN_EDGES_H

#include "shortlist.h"

#include <array>

namespace ns3::tracer
{

/// \return whether a square of a cell holds, or almost, the edge of a wall that passes little
bool HasShadowedEdge(const Scene& scene, int cell, const Vec2& lowCorner, double size, double z);

/**
 * In the shadow of a column, one corner may carry a whole link, and a step of some centimetres may
 * hide it from an end. This looks for such corners from the extremes of each end's square, and puts
 * them on the shortlist.
 *
 * \param link with all its paths
 * \param lowCorners of the squares that the source and the receiver stand for
 * \param size of their sides
 */
void AddHiddenEdges(PathCollector& link,
                    const std::array<Vec2, 2>& lowCorners,
                    double size,
                    Shortlist& shortlist);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_HIDDEN_EDGES_H
