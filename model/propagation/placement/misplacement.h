// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MISPLACEMENT_H
#define INDOOR_CHANNEL_MISPLACEMENT_H

#include "plan-space.h"

#include <string>

namespace ns3::indoorchannel
{

/**
 * \param space the building
 * \param position of a node, in the plan's coordinates
 * \param velocity a node that is crossing a wall, or a slab between storeys, is not in it
 * \return what is doubtful about the place, such as "on the floor and in a wall", or ""
 */
std::string FindMisplacement(const PlanSpace& space,
                             const Vector& position,
                             const Vector& velocity = Vector());

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MISPLACEMENT_H
