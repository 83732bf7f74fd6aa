// SPDX-License-Identifier: GPL-2.0-only

#ifndef FLOOR_PLAN_GENERATORS_H
#define FLOOR_PLAN_GENERATORS_H

#include "ns3/floor-plan.h"
#include "ns3/vector.h"

#include <cstdint>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Equal rooms with plasterboard partitions and a door to each neighbour, inside concrete walls with
 * windows. Like all generated plans, it starts at the origin and names its constructions as
 * FloorPlanFromBuildings does.
 *
 * \param roomsX rooms along x
 * \param roomsY rooms along y
 * \param room a room's size in m; z is from one floor to the next
 * \param storeys how many
 * \return the plan
 * \throws IndoorChannelError if a count is 0 or a size is under 0.5 m
 */
FloorPlan MakeRoomGridPlan(uint32_t roomsX,
                           uint32_t roomsY,
                           const Vector& room = Vector(5, 5, 3),
                           uint32_t storeys = 1);

/**
 * \ingroup indoor-channel
 *
 * A corridor along x, a zone of light clutter, with a row of offices and their doors on each side.
 *
 * \param roomsPerSide offices in each row
 * \param room an office's size in m; z is from one floor to the next
 * \param corridorWidth m
 * \param storeys how many
 * \return the plan
 * \throws IndoorChannelError if a count is 0 or a size is under 0.5 m
 */
FloorPlan MakeOfficePlan(uint32_t roomsPerSide,
                         const Vector& room = Vector(4, 5, 3),
                         double corridorWidth = 2.5,
                         uint32_t storeys = 1);

/**
 * \ingroup indoor-channel
 *
 * The block of flats of the 802.11ax residential scenario: two rows of flats of 10 x 10 x 3 m. The
 * scenario names no materials; here the flats have 12 cm brick walls between them, and no doors.
 *
 * \param flatsPerRow along x
 * \param storeys how many
 * \return the plan
 * \throws IndoorChannelError if a count is 0
 */
FloorPlan MakeTgaxResidentialPlan(uint32_t flatsPerRow = 10, uint32_t storeys = 5);

/**
 * \ingroup indoor-channel
 *
 * The floor of the 802.11ax enterprise scenario: two rows of four offices of 20 x 20 x 3 m. Here
 * they have 10 cm concrete walls with doors between them, and the cubicles are heavy clutter.
 *
 * \return the plan
 */
FloorPlan MakeTgaxEnterprisePlan();

} // namespace ns3

#endif // FLOOR_PLAN_GENERATORS_H
