// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan-position-allocator.h"

#include "internal/floor-area.h"

#include "ns3/double.h"
#include "ns3/floor-plan-file.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/integer.h"
#include "ns3/log.h"
#include "ns3/string.h"

#include <cmath>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("FloorPlanPositionAllocator");

NS_OBJECT_ENSURE_REGISTERED(FloorPlanPositionAllocator);

using indoorchannel::FloorArea;

TypeId
FloorPlanPositionAllocator::GetTypeId()
{
    using Self = FloorPlanPositionAllocator;
    static TypeId tid =
        TypeId("ns3::FloorPlanPositionAllocator")
            .SetParent<PositionAllocator>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<Self>()
            .AddAttribute("FloorPlan",
                          "The path of the floor description.",
                          StringValue(""),
                          MakeStringAccessor(&Self::SetFloorPlanPath, &Self::GetFloorPlanPath),
                          MakeStringChecker())
            .AddAttribute("Height",
                          "The height of the positions above their floor (m).",
                          DoubleValue(1.2),
                          MakeDoubleAccessor(&Self::m_height),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("Storey",
                          "An index into the plan's storeys, or -1 for all that are high enough.",
                          IntegerValue(-1),
                          MakeIntegerAccessor(&Self::m_storey),
                          MakeIntegerChecker<int32_t>(-1));
    return tid;
}

FloorPlanPositionAllocator::FloorPlanPositionAllocator()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

FloorPlanPositionAllocator::~FloorPlanPositionAllocator() = default;

void
FloorPlanPositionAllocator::SetFloorPlan(const FloorPlan& plan)
{
    plan.Check();
    m_plan = plan;
    m_floorPlanPath.clear();
    m_areas.clear();
}

void
FloorPlanPositionAllocator::SetFloorPlanPath(std::string path)
{
    if (!path.empty())
    {
        SetFloorPlan(ReadFloorPlan(path));
        m_floorPlanPath = std::move(path);
    }
}

std::string
FloorPlanPositionAllocator::GetFloorPlanPath() const
{
    return m_floorPlanPath;
}

const FloorArea&
FloorPlanPositionAllocator::GetArea(std::size_t storey, double height) const
{
    // Rounded up, so that nodes of all heights share a few areas.
    const double reach = std::max(FloorArea::HEADROOM, std::ceil(height * 20 - 1e-9) / 20);
    auto& area = m_areas[{storey, reach}];
    if (!area)
    {
        area = std::make_unique<FloorArea>(m_plan, m_plan.storeys[storey], reach);
        NS_LOG_INFO("storey " << storey << " has " << area->CountPlaces() << " places");
    }
    return *area;
}

Vector
FloorPlanPositionAllocator::GetNext() const
{
    const auto storeys = static_cast<int32_t>(m_plan.storeys.size());
    if (storeys == 0)
    {
        throw IndoorChannelError("FloorPlanPositionAllocator has no plan; set its FloorPlan "
                                 "attribute, or call SetFloorPlan");
    }
    if (m_storey >= storeys)
    {
        throw IndoorChannelError("FloorPlanPositionAllocator: Storey is " +
                                 std::to_string(m_storey) + ", but the plan's last is " +
                                 std::to_string(storeys - 1));
    }
    const auto countPlaces = [this](int32_t storey) {
        const bool wanted = m_storey < 0 || m_storey == storey;
        const bool fits = m_height <= m_plan.storeys[storey].height;
        return wanted && fits ? GetArea(storey, m_height).CountPlaces() : 0;
    };
    std::size_t places = 0;
    for (int32_t storey = 0; storey < storeys; ++storey)
    {
        places += countPlaces(storey);
    }
    if (places == 0)
    {
        throw IndoorChannelError("there is no free floor to place a node on: a storey needs an "
                                 "outline or walls round an area, and must be higher than "
                                 "FloorPlanPositionAllocator's Height");
    }
    auto place = static_cast<std::size_t>(m_uniform->GetValue(0, places));
    int32_t storey = 0;
    for (; place >= countPlaces(storey); ++storey)
    {
        place -= countPlaces(storey);
    }
    const auto centre = GetArea(storey, m_height).GetPlace(place);
    const double x = centre.x + FloorArea::CELL * m_uniform->GetValue(-0.5, 0.5);
    const double y = centre.y + FloorArea::CELL * m_uniform->GetValue(-0.5, 0.5);
    return {x, y, m_plan.storeys[storey].elevation + m_height};
}

int64_t
FloorPlanPositionAllocator::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

} // namespace ns3
