// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LAYER_OF_LOSS_H
#define INDOOR_CHANNEL_LAYER_OF_LOSS_H

#include "floor-plan.h"

namespace ns3::indoorchannel
{

/// \return whether the layer was given by its loss, and its material has not been changed since
bool IsGivenByLoss(const FloorPlan& plan, const FloorPlan::Layer& layer);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LAYER_OF_LOSS_H
