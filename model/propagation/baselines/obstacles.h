// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_OBSTACLES_H
#define INDOOR_CHANNEL_OBSTACLES_H

#include "multi-wall-propagation-loss-model.h"

namespace ns3::indoorchannel
{

using Obstacles = std::vector<MultiWallPropagationLossModel::Obstacle>;

/// \return what the straight line between two points crosses; the same from either end
Obstacles FindObstacles(const FloorPlan& plan, Vector a, Vector b);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_OBSTACLES_H
