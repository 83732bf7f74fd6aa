// SPDX-License-Identifier: GPL-2.0-only

#ifndef MULTI_WALL_PROPAGATION_LOSS_MODEL_H
#define MULTI_WALL_PROPAGATION_LOSS_MODEL_H

#include "ns3/floor-plan.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/vector.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Hashemi's path-loss model 3: a distance law, plus a loss for each wall and slab that the straight
 * line between the ends crosses. It is a baseline, with no antennas and no fading. Methods throw
 * IndoorChannelError on bad input.
 */
class MultiWallPropagationLossModel : public PropagationLossModel
{
  public:
    /// Something that a straight line crosses.
    struct Obstacle
    {
        std::string construction; //!< where the line meets it, so a door's on a door
        bool slab;                //!< a floor or ceiling, and not a wall or an object's face
    };

    /// \return the object TypeId
    static TypeId GetTypeId();

    MultiWallPropagationLossModel();
    ~MultiWallPropagationLossModel() override;

    /// \param plan replaces the plan that the FloorPlan attribute names
    void SetFloorPlan(const FloorPlan& plan);

    /**
     * \param construction one of the plan's
     * \param loss dB for each crossing, in place of WallLoss or FloorLoss
     */
    void SetConstructionLoss(const std::string& construction, double loss);

    /**
     * \param a one end
     * \param b the other
     * \return what stands between them, in no particular order; openings are left out
     */
    std::vector<Obstacle> GetObstacles(const Vector& a, const Vector& b) const;

  private:
    void DoDispose() override;
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    int64_t DoAssignStreams(int64_t stream) override;

    /// \param path the floor description to read
    void SetFloorPlanPath(std::string path);

    /// \return the floor description that was read
    std::string GetFloorPlanPath() const;

    /// \return the plan in use
    const FloorPlan& GetPlan() const;

    std::string m_floorPlanPath;             //!< empty for a plan set from C++
    std::shared_ptr<const FloorPlan> m_plan; //!< the building
    double m_frequency{0};                   //!< Hz
    double m_exponent{0};                    //!< of the distance law beyond 1 m
    double m_wallLoss{0};                    //!< dB
    double m_floorLoss{0};                   //!< dB
    std::map<std::string, double> m_losses;  //!< dB, by construction

    /// What happens to a misplaced node.
    SiteSpecificPropagationLossModel::PlacementCheck m_placementCheck{};

    /// This simulation's nodes. The holder is shared with the event that empties it.
    std::shared_ptr<std::unique_ptr<indoorchannel::NodeWatch>> m_watch;
};

} // namespace ns3

#endif // MULTI_WALL_PROPAGATION_LOSS_MODEL_H
