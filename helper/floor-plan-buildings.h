// SPDX-License-Identifier: GPL-2.0-only

#ifndef FLOOR_PLAN_BUILDINGS_H
#define FLOOR_PLAN_BUILDINGS_H

#include "ns3/building-container.h"
#include "ns3/floor-plan.h"

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Describes buildings as a floor plan, with their floors, rooms and type of external wall. Every
 * room gets a door to each neighbour. The constructions are named "external-wood",
 * "external-concrete", "external-stone", "partition", "slab", "door" and "window", and may be
 * replaced in the result.
 *
 * \param buildings by default all that exist
 * \return their floor plan
 * \throws IndoorChannelError if there is none, if one is too small for its floors, or two overlap
 */
FloorPlan FloorPlanFromBuildings(
    const BuildingContainer& buildings = BuildingContainer::GetGlobal());

/**
 * \ingroup indoor-channel
 *
 * Creates the Buildings that MobilityBuildingInfo and the buildings module's position allocators
 * need. A Building is a box of equal floors and equal rooms, so storeys of one size and spacing
 * share one, the box bounds their outline, and rooms count only where walls form a regular grid.
 *
 * \param plan a valid floor plan
 * \return the new buildings, lowest first
 * \throws IndoorChannelError if a storey has neither an outline nor walls around an area
 */
BuildingContainer CreateBuildings(const FloorPlan& plan);

} // namespace ns3

#endif // FLOOR_PLAN_BUILDINGS_H
