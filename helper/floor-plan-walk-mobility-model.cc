// SPDX-License-Identifier: GPL-2.0-only

#include "../model/support/ns3-compat.h"
#include "floor-plan-position-allocator.h"
#include "internal/floor-area.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cmath>
#include <deque>
#include <sstream>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("FloorPlanWalkMobilityModel");

/**
 * \ingroup indoor-channel
 *
 * Random waypoints in a building: the node walks to a place on its storey, through doors and round
 * objects, pauses, and picks the next. It adds no method to MobilityModel, whose virtual methods
 * differ between releases, so it has no header: create it by its TypeId.
 */
class FloorPlanWalkMobilityModel : public MobilityModel
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// \return a model at the same position and velocity
    Ptr<MobilityModel> Copy() const INDOOR_CHANNEL_OVERRIDE_FROM_46;

  private:
    void DoInitialize() override;
    void DoDispose() override;
    Vector DoGetPosition() const override;
    void DoSetPosition(const Vector& position) override;
    Vector DoGetVelocity() const override;
    int64_t DoAssignStreams(int64_t stream) override;

    /// Picks a destination and sets off.
    void BeginWalk();

    /// Leaves the route's first corner for the next or, if it is the last, pauses.
    void BeginLeg();

    /// Moves in a straight line from now on.
    void SetCourse(const Vector& position, const Vector& velocity);

    Ptr<FloorPlanPositionAllocator> m_building; //!< knows where one can walk
    Ptr<RandomVariableStream> m_speed;          //!< m/s
    Ptr<RandomVariableStream> m_pause;          //!< s
    Ptr<UniformRandomVariable> m_choice{CreateObject<UniformRandomVariable>()}; //!< of destination

    std::deque<Vector> m_route; //!< the corners ahead
    double m_walkSpeed{0};      //!< on this route, m/s
    Vector m_position;          //!< at m_since
    Vector m_velocity;          //!< m/s
    int64_t m_since{0};         //!< in time steps, which are cheaper than seconds
    double m_timeStep{0};       //!< s
    EventId m_event;            //!< the next change of course
};

NS_OBJECT_ENSURE_REGISTERED(FloorPlanWalkMobilityModel);

TypeId
FloorPlanWalkMobilityModel::GetTypeId()
{
    using Self = FloorPlanWalkMobilityModel;
    static TypeId tid = TypeId("ns3::FloorPlanWalkMobilityModel")
                            .SetParent<MobilityModel>()
                            .SetGroupName("IndoorChannel")
                            .AddConstructor<Self>()
                            .AddAttribute("PositionAllocator",
                                          "The FloorPlanPositionAllocator that holds the plan.",
                                          PointerValue(),
                                          MakePointerAccessor(&Self::m_building),
                                          MakePointerChecker<FloorPlanPositionAllocator>())
                            .AddAttribute("Speed",
                                          "The speed of each walk (m/s).",
                                          StringValue("ns3::ConstantRandomVariable[Constant=1.0]"),
                                          MakePointerAccessor(&Self::m_speed),
                                          MakePointerChecker<RandomVariableStream>())
                            .AddAttribute("Pause",
                                          "The pause after each walk (s).",
                                          StringValue("ns3::ConstantRandomVariable[Constant=2.0]"),
                                          MakePointerAccessor(&Self::m_pause),
                                          MakePointerChecker<RandomVariableStream>());
    return tid;
}

Ptr<MobilityModel>
FloorPlanWalkMobilityModel::Copy() const
{
    const auto copy = CreateObject<ConstantVelocityMobilityModel>();
    copy->SetPosition(GetPosition());
    copy->SetVelocity(m_velocity);
    return copy;
}

void
FloorPlanWalkMobilityModel::DoInitialize()
{
    DoSetPosition(DoGetPosition());
    MobilityModel::DoInitialize();
}

void
FloorPlanWalkMobilityModel::DoDispose()
{
    m_event.Cancel();
    m_building = nullptr;
    MobilityModel::DoDispose();
}

Vector
FloorPlanWalkMobilityModel::DoGetPosition() const
{
    const double elapsed = (Simulator::Now().GetTimeStep() - m_since) * m_timeStep;
    return {m_position.x + m_velocity.x * elapsed,
            m_position.y + m_velocity.y * elapsed,
            m_position.z};
}

void
FloorPlanWalkMobilityModel::DoSetPosition(const Vector& position)
{
    m_event.Cancel();
    m_event = Simulator::ScheduleNow(&FloorPlanWalkMobilityModel::BeginWalk, this);
    SetCourse(position, Vector());
}

Vector
FloorPlanWalkMobilityModel::DoGetVelocity() const
{
    return m_velocity;
}

int64_t
FloorPlanWalkMobilityModel::DoAssignStreams(int64_t stream)
{
    m_speed->SetStream(stream);
    m_pause->SetStream(stream + 1);
    m_choice->SetStream(stream + 2);
    return 3;
}

void
FloorPlanWalkMobilityModel::BeginWalk()
{
    if (!m_building)
    {
        throw IndoorChannelError("FloorPlanWalkMobilityModel has no plan; set its "
                                 "PositionAllocator attribute to a FloorPlanPositionAllocator");
    }
    m_walkSpeed = m_speed->GetValue();
    if (!std::isfinite(m_walkSpeed) || m_walkSpeed < 1e-6)
    {
        throw IndoorChannelError("FloorPlanWalkMobilityModel: Speed gave " +
                                 std::to_string(m_walkSpeed) + " m/s; it must be positive");
    }
    std::vector<FloorPlan::Point> corners;
    const auto& storeys = m_building->m_plan.storeys;
    for (std::size_t i = 0; i < storeys.size() && corners.empty(); ++i)
    {
        const double height = m_position.z - storeys[i].elevation;
        if (height >= 0 && height <= storeys[i].height)
        {
            corners = m_building->GetArea(i, height).FindRoute({m_position.x, m_position.y},
                                                               m_choice->GetValue());
        }
    }
    if (corners.empty())
    {
        std::ostringstream message;
        message << "FloorPlanWalkMobilityModel: the position " << m_position << " is not on the "
                << "free floor of any storey; place the node with the FloorPlanPositionAllocator";
        throw IndoorChannelError(message.str());
    }
    m_route.clear();
    for (const auto& [x, y] : corners)
    {
        m_route.emplace_back(x, y, m_position.z);
    }
    NS_LOG_INFO("from " << m_position << " to " << m_route.back());
    BeginLeg();
}

void
FloorPlanWalkMobilityModel::BeginLeg()
{
    const Vector here = m_route.front();
    m_route.pop_front();
    // Each event is scheduled first, so that a CourseChange sink may call SetPosition.
    if (m_route.empty())
    {
        // Time must pass even for a node that has nowhere to go.
        const double least = m_velocity.GetLength() > 0 ? 0 : 0.1;
        const Time pause = Seconds(std::max(m_pause->GetValue(), least));
        m_event = Simulator::Schedule(pause, &FloorPlanWalkMobilityModel::BeginWalk, this);
        SetCourse(here, Vector());
        return;
    }
    const Vector leg = m_route.front() - here;
    const double seconds = leg.GetLength() / m_walkSpeed;
    m_event = Simulator::Schedule(Seconds(seconds), &FloorPlanWalkMobilityModel::BeginLeg, this);
    SetCourse(here, Vector(leg.x / seconds, leg.y / seconds, 0));
}

void
FloorPlanWalkMobilityModel::SetCourse(const Vector& position, const Vector& velocity)
{
    m_position = position;
    m_velocity = velocity;
    m_since = Simulator::Now().GetTimeStep();
    m_timeStep = 1.0 / Seconds(1).GetTimeStep();
    NotifyCourseChange();
}

} // namespace ns3
