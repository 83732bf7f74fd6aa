// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-channel-helper.h"

#include "../model/wifi/channels/wifi-spectrum-channel.h"
#include "../model/wifi/channels/yans-loss-model.h"
#include "internal/set-checked.h"

#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

namespace ns3
{

namespace
{

/// Far above the streams that scripts number from 0, and below those that ns-3 assigns itself.
constexpr int64_t DEFAULT_STREAM = int64_t{1} << 40U;

} // namespace

IndoorChannelHelper::IndoorChannelHelper(const std::string& path)
    : m_model(CreateObject<SiteSpecificPropagationLossModel>())
{
    if (path.empty())
    {
        throw IndoorChannelError("IndoorChannelHelper: the path of the floor description is empty");
    }
    m_model->SetAttribute("FloorPlan", StringValue(path));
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

} // namespace ns3
