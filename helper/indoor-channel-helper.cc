// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-channel-helper.h"

#include "../model/floor-plan/find-plan.h"
#include "../model/people/occupancy.h"
#include "../model/propagation/model-access.h"
#include "../model/spectrum/matrix-channel-model.h"
#include "../model/wifi/channels/wifi-spectrum-channel.h"
#include "../model/wifi/channels/yans-loss-model.h"
#include "floor-plan-position-allocator.h"
#include "internal/set-checked.h"

#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

namespace ns3
{

namespace
{

/// Far above the streams that scripts number from 0, and below those that ns-3 assigns itself.
constexpr int64_t DEFAULT_STREAM = int64_t{1} << 40U;
constexpr int64_t CROWD_STREAMS = 2 * DEFAULT_STREAM;

constexpr uint32_t LARGEST_CROWD = 100000;
constexpr double HEADROOM = 1.7; // m; the crowd goes round whatever stands lower

} // namespace

IndoorChannelHelper::IndoorChannelHelper(const std::string& path)
    : m_model(CreateObject<SiteSpecificPropagationLossModel>())
{
    if (path.empty())
    {
        throw IndoorChannelError("IndoorChannelHelper: the path of the floor description is empty");
    }
    m_model->SetAttribute("FloorPlan", StringValue(indoorchannel::FindPlan(path)));
    AssignStreams(DEFAULT_STREAM);
}

IndoorChannelHelper::IndoorChannelHelper(const FloorPlan& plan)
    : m_model(CreateObject<SiteSpecificPropagationLossModel>())
{
    m_model->SetFloorPlan(plan);
    AssignStreams(DEFAULT_STREAM);
}

IndoorChannelHelper::IndoorChannelHelper(Ptr<SiteSpecificPropagationLossModel> model)
    : m_model(model)
{
    if (!m_model)
    {
        throw IndoorChannelError("IndoorChannelHelper: the loss model is null");
    }
}

void
IndoorChannelHelper::SetLossAttribute(const std::string& name, const AttributeValue& value)
{
    indoorchannel::SetChecked(*m_model, name, value);
}

void
IndoorChannelHelper::SetFadingAttribute(const std::string& name, const AttributeValue& value)
{
    PointerValue fading;
    m_model->GetAttribute("Fading", fading);
    if (!fading.GetObject())
    {
        throw IndoorChannelError("cannot set the fading attribute " + name +
                                 ": the loss model's Fading attribute is null");
    }
    indoorchannel::SetChecked(*fading.GetObject(), name, value);
}

void
IndoorChannelHelper::Place(const Vector& offset, double antennaHeight)
{
    SetLossAttribute("Offset", VectorValue(offset));
    SetLossAttribute("AntennaHeight", DoubleValue(antennaHeight));
}

void
IndoorChannelHelper::AddPerson(Ptr<MobilityModel> mobility, double height, double width)
{
    m_model->AddPerson({mobility, height, width});
}

std::vector<Ptr<MobilityModel>>
IndoorChannelHelper::AddCrowd(uint32_t count, Time meanSitting)
{
    if (count > LARGEST_CROWD || meanSitting.IsStrictlyNegative())
    {
        throw IndoorChannelError("a crowd has at most " + std::to_string(LARGEST_CROWD) +
                                 " people, who cannot sit for a negative time");
    }
    auto& occupancy = indoorchannel::ModelAccess::GetOccupancy(*m_model);
    const auto places =
        CreateObjectWithAttributes<FloorPlanPositionAllocator>("Height", DoubleValue(HEADROOM));
    places->SetFloorPlan(m_model->GetFloorPlan());
    ObjectFactory walk("ns3::FloorPlanWalkMobilityModel");
    walk.Set("PositionAllocator", PointerValue(places));
    std::vector<Ptr<MobilityModel>> crowd;
    while (crowd.size() < count)
    {
        const int64_t stream = CROWD_STREAMS + 4 * static_cast<int64_t>(occupancy.CountPeople());
        // Each has variables of its own, so that nobody's walk depends on how many others there
        // are.
        walk.Set("Speed", StringValue("ns3::UniformRandomVariable[Min=0.8|Max=1.4]"));
        walk.Set("Pause",
                 PointerValue(CreateObjectWithAttributes<ExponentialRandomVariable>(
                     "Mean",
                     DoubleValue(meanSitting.GetSeconds()))));
        const auto mobility = walk.Create<MobilityModel>();
        places->AssignStreams(stream);
        mobility->AssignStreams(stream + 1);
        mobility->SetPosition(places->GetNext());
        IndoorPerson person{mobility};
        person.sits = true;
        occupancy.Add(person, true);
        crowd.push_back(mobility);
    }
    return crowd;
}

Ptr<SiteSpecificPropagationLossModel>
IndoorChannelHelper::GetLossModel() const
{
    return m_model;
}

int64_t
IndoorChannelHelper::AssignStreams(int64_t stream)
{
    return m_model->AssignStreams(stream);
}

Ptr<YansWifiChannel>
IndoorChannelHelper::CreateYansWifiChannel() const
{
    return indoorchannel::YansLossModel::CreateChannel(m_model);
}

Ptr<SpectrumChannel>
IndoorChannelHelper::CreateSpectrumChannel() const
{
    const auto channel = CreateObject<indoorchannel::WifiSpectrumChannel>(m_model);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    return channel;
}

Ptr<MatrixBasedChannelModel>
IndoorChannelHelper::CreateMatrixChannelModel(double frequency) const
{
    return indoorchannel::CreateMatrixChannelModel(m_model, frequency);
}

} // namespace ns3
