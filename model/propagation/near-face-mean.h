// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NEAR_FACE_MEAN_H
#define INDOOR_CHANNEL_NEAR_FACE_MEAN_H

#include "../paths/link-paths.h"
#include "placement/plan-space.h"

namespace ns3::indoorchannel
{

/**
 * The local mean sums the paths' powers, because small moves of the ends scramble their phases. An
 * end on a reflecting face cannot move across it, and there a path stays in step with its image.
 *
 * \return the mean of the traced power over the moves that are left, divided by the sum of the
 * paths' powers; exactly 1 unless an end is within 0.1 m of a face, or both within 0.25 m
 */
double GetNearFaceFactor(const PlanSpace& space, const Link& link, const LinkPaths& paths);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NEAR_FACE_MEAN_H
