// SPDX-License-Identifier: GPL-2.0-only

#ifndef FLOOR_PLAN_POSITION_ALLOCATOR_H
#define FLOOR_PLAN_POSITION_ALLOCATOR_H

#include "ns3/floor-plan.h"
#include "ns3/position-allocator.h"

#include <map>
#include <memory>
#include <string>
#include <utility>

namespace ns3
{

namespace indoorchannel
{
class FloorArea;
}

/**
 * \ingroup indoor-channel
 *
 * Draws positions uniformly over the floor of a building, a quarter of a metre or more from its
 * walls and objects. GetNext throws IndoorChannelError if there is no such place.
 *
 * It is also the PositionAllocator attribute of FloorPlanWalkMobilityModel.
 */
class FloorPlanPositionAllocator : public PositionAllocator
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    FloorPlanPositionAllocator();
    ~FloorPlanPositionAllocator() override;

    /// \param plan replaces the plan that the FloorPlan attribute names
    void SetFloorPlan(const FloorPlan& plan);

    /// \return a position, drawn uniformly over the floor
    Vector GetNext() const override;

    /**
     * \param stream the first random stream to use
     * \return how many it used
     */
    int64_t AssignStreams(int64_t stream) override;

  private:
    friend class FloorPlanWalkMobilityModel;

    /// \param path the floor description to read
    void SetFloorPlanPath(std::string path);

    /// \return the floor description that was read
    std::string GetFloorPlanPath() const;

    /**
     * \param storey an index into the plan's storeys
     * \param height of a node above its floor
     * \return where that node can be
     */
    const indoorchannel::FloorArea& GetArea(std::size_t storey, double height) const;

    std::string m_floorPlanPath;          //!< empty for a plan set from C++
    FloorPlan m_plan;                     //!< the building
    double m_height{0};                   //!< m above the floor
    int32_t m_storey{-1};                 //!< -1 for all
    Ptr<UniformRandomVariable> m_uniform; //!< the only source of randomness

    /// By storey and the headroom needed; built on first use.
    mutable std::map<std::pair<std::size_t, double>, std::unique_ptr<indoorchannel::FloorArea>>
        m_areas;
};

} // namespace ns3

#endif // FLOOR_PLAN_POSITION_ALLOCATOR_H
