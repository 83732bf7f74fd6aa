// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-channel-helper.h"

#include "../model/wifi/wifi-spectrum-channel.h"
#include "../model/wifi/yans-loss-model.h"

#include "ns3/indoor-channel-error.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

namespace ns3
{

namespace
{

/// SetAttribute, with a message that says what is allowed.
void
Set(Object& object, const std::string& name, const AttributeValue& value)
{
    const TypeId type = object.GetInstanceTypeId();
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute))
    {
        std::string names;
        for (TypeId t = type; t != Object::GetTypeId(); t = t.GetParent())
        {
            for (std::size_t i = 0; i < t.GetAttributeN(); ++i)
            {
                names += (names.empty() ? "" : ", ") + t.GetAttribute(i).name;
            }
        }
        throw IndoorChannelError(type.GetName() + " has no attribute \"" + name + "\"; it has " +
                                 names);
    }
    if (!object.SetAttributeFailSafe(name, value))
    {
        throw IndoorChannelError(type.GetName() + "::" + name +
                                 " cannot take this value; it takes " +
                                 attribute.checker->GetValueTypeName() + " " +
                                 attribute.checker->GetUnderlyingTypeInformation());
    }
}

} // namespace

IndoorChannelHelper::IndoorChannelHelper(const std::string& path)
    : m_model(CreateObject<SiteSpecificPropagationLossModel>())
{
    if (path.empty())
    {
        throw IndoorChannelError("IndoorChannelHelper: the path of the floor description is empty");
    }
    m_model->SetAttribute("FloorPlan", StringValue(path));
}

IndoorChannelHelper::IndoorChannelHelper(const FloorPlan& plan)
    : m_model(CreateObject<SiteSpecificPropagationLossModel>())
{
    m_model->SetFloorPlan(plan);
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
    Set(*m_model, name, value);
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
    Set(*fading.GetObject(), name, value);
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
