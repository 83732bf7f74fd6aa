// SPDX-License-Identifier: GPL-2.0-only

#include "multi-wall-propagation-loss-model.h"

#include "../../floor-plan/floor-plan-file.h"
#include "../../support/ns3-compat.h"
#include "../../support/text.h"
#include "../placement/node-watch.h"
#include "distance-loss.h"
#include "obstacles.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/string.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("MultiWallPropagationLossModel");
NS_OBJECT_ENSURE_REGISTERED(MultiWallPropagationLossModel);

TypeId
MultiWallPropagationLossModel::GetTypeId()
{
    using Self = MultiWallPropagationLossModel;
    using Traced = SiteSpecificPropagationLossModel;
    static TypeId tid =
        TypeId("ns3::MultiWallPropagationLossModel")
            .SetParent<PropagationLossModel>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<Self>()
            .AddAttribute("FloorPlan",
                          "The path of a floor description.",
                          StringValue(""),
                          MakeStringAccessor(&Self::SetFloorPlanPath, &Self::GetFloorPlanPath),
                          MakeStringChecker())
            .AddAttribute("Frequency",
                          "The carrier, in Hz. It sets the loss of the first metre.",
                          DoubleValue(5.18e9),
                          MakeDoubleAccessor(&Self::m_frequency),
                          MakeDoubleChecker<double>(1e7))
            .AddAttribute("Exponent",
                          "The exponent of the distance law beyond 1 m.",
                          DoubleValue(2),
                          MakeDoubleAccessor(&Self::m_exponent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("WallLoss",
                          "The loss of a wall, in dB; by default double plasterboard's.",
                          DoubleValue(3.8),
                          MakeDoubleAccessor(&Self::m_wallLoss),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("FloorLoss",
                          "The loss of a floor or ceiling, in dB.",
                          DoubleValue(12.9),
                          MakeDoubleAccessor(&Self::m_floorLoss),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("PlacementCheck",
                          "What happens when a node is on or under a floor, above a ceiling, in a "
                          "wall or an object, or outside the building.",
                          EnumValue(Traced::PLACEMENT_WARN),
                          indoorchannel::MakeEnumMemberAccessor(&Self::m_placementCheck),
                          MakeEnumChecker(Traced::PLACEMENT_WARN,
                                          "warn",
                                          Traced::PLACEMENT_OFF,
                                          "off",
                                          Traced::PLACEMENT_ERROR,
                                          "error"));
    return tid;
}

MultiWallPropagationLossModel::MultiWallPropagationLossModel()
    : m_watch(std::make_shared<std::unique_ptr<indoorchannel::NodeWatch>>())
{
}

MultiWallPropagationLossModel::~MultiWallPropagationLossModel() = default;

void
MultiWallPropagationLossModel::DoDispose()
{
    m_watch->reset();
    PropagationLossModel::DoDispose();
}

void
MultiWallPropagationLossModel::SetFloorPlan(const FloorPlan& plan)
{
    plan.Check();
    m_plan = std::make_shared<FloorPlan>(plan);
    m_watch->reset();
    m_floorPlanPath.clear();
}

void
MultiWallPropagationLossModel::SetFloorPlanPath(std::string path)
{
    if (!path.empty())
    {
        SetFloorPlan(ReadFloorPlan(path));
        m_floorPlanPath = std::move(path);
    }
}

std::string
MultiWallPropagationLossModel::GetFloorPlanPath() const
{
    return m_floorPlanPath;
}

const FloorPlan&
MultiWallPropagationLossModel::GetPlan() const
{
    if (!m_plan)
    {
        throw IndoorChannelError("MultiWallPropagationLossModel has no floor plan; set its "
                                 "FloorPlan attribute or call SetFloorPlan first");
    }
    return *m_plan;
}

void
MultiWallPropagationLossModel::SetConstructionLoss(const std::string& construction, double loss)
{
    using namespace indoorchannel;
    if (GetPlan().constructions.count(construction) == 0)
    {
        std::vector<std::string> known;
        for (const auto& entry : GetPlan().constructions)
        {
            known.push_back(entry.first);
        }
        throw IndoorChannelError("the floor plan has no construction " + Quote(construction) +
                                 SuggestName(construction, known));
    }
    if (!(loss >= 0) || !std::isfinite(loss))
    {
        throw IndoorChannelError("the loss of " + Quote(construction) + " must be 0 dB or more");
    }
    m_losses[construction] = loss;
}

std::vector<MultiWallPropagationLossModel::Obstacle>
MultiWallPropagationLossModel::GetObstacles(const Vector& a, const Vector& b) const
{
    return indoorchannel::FindObstacles(GetPlan(), a, b);
}

double
MultiWallPropagationLossModel::DoCalcRxPower(double txPowerDbm,
                                             Ptr<MobilityModel> a,
                                             Ptr<MobilityModel> b) const
{
    const double distance = a->GetDistanceFrom(b);
    double loss = indoorchannel::DistanceLoss(distance, m_frequency, m_exponent);
    const auto obstacles = GetObstacles(a->GetPosition(), b->GetPosition());
    if (m_placementCheck != SiteSpecificPropagationLossModel::PLACEMENT_OFF)
    {
        if (!*m_watch)
        {
            indoorchannel::NodeWatch::Start(
                m_watch,
                m_plan,
                "Move it; if it is meant, set ns3::MultiWallPropagationLossModel::PlacementCheck "
                "to off.");
        }
        const bool refuse = m_placementCheck == SiteSpecificPropagationLossModel::PLACEMENT_ERROR;
        for (const auto& end : {a, b})
        {
            (*m_watch)->CheckPlace((*m_watch)->Find(*end), end->GetPosition(), refuse);
        }
    }
    for (const Obstacle& obstacle : obstacles)
    {
        const auto own = m_losses.find(obstacle.construction);
        const double usual = obstacle.slab ? m_floorLoss : m_wallLoss;
        loss += own == m_losses.end() ? usual : own->second;
    }
    NS_LOG_DEBUG(distance << " m and " << obstacles.size() << " obstacles: " << loss << " dB");
    return txPowerDbm - loss;
}

int64_t
MultiWallPropagationLossModel::DoAssignStreams(int64_t /* stream */)
{
    return 0;
}

} // namespace ns3
