// SPDX-License-Identifier: GPL-2.0-only

#include "site-specific-spectrum-propagation-loss-model.h"

#include "../support/indoor-channel-error.h"
#include "band-response.h"

#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-signal-parameters.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("SiteSpecificSpectrumPropagationLossModel");

NS_OBJECT_ENSURE_REGISTERED(SiteSpecificSpectrumPropagationLossModel);

TypeId
SiteSpecificSpectrumPropagationLossModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SiteSpecificSpectrumPropagationLossModel")
            .SetParent<SpectrumPropagationLossModel>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<SiteSpecificSpectrumPropagationLossModel>()
            .AddAttribute("LossModel",
                          "The model of the building; if null, one with default attributes. Its "
                          "Frequency is not used: each signal has its own.",
                          PointerValue(),
                          MakePointerAccessor(&SiteSpecificSpectrumPropagationLossModel::m_model),
                          MakePointerChecker<SiteSpecificPropagationLossModel>());
    return tid;
}

Ptr<SiteSpecificPropagationLossModel>
SiteSpecificSpectrumPropagationLossModel::GetLossModel() const
{
    if (!m_model)
    {
        m_model = CreateObject<SiteSpecificPropagationLossModel>();
    }
    return m_model;
}

void
SiteSpecificSpectrumPropagationLossModel::SetAntenna(Ptr<const Node> node,
                                                     const IndoorAntenna& antenna)
{
    if (!node)
    {
        throw IndoorChannelError("SetAntenna: the node is null");
    }
    m_antennas[node->GetId()] = antenna;
}

void
SiteSpecificSpectrumPropagationLossModel::DoDispose()
{
    m_model = nullptr;
    m_antennas.clear();
    SpectrumPropagationLossModel::DoDispose();
}

void
SiteSpecificSpectrumPropagationLossModel::FindAntenna(const MobilityModel& mobility,
                                                      IndoorLink::End& end) const
{
    if (const auto node = m_antennas.empty() ? nullptr : mobility.GetObject<Node>())
    {
        if (const auto found = m_antennas.find(node->GetId()); found != m_antennas.end())
        {
            end.antenna = found->second;
        }
    }
}

Ptr<SpectrumValue>
SiteSpecificSpectrumPropagationLossModel::DoCalcRxPowerSpectralDensity(
    Ptr<const SpectrumValue> txPsd,
    Ptr<const MobilityModel> a,
    Ptr<const MobilityModel> b) const
{
    NS_LOG_FUNCTION(this << a << b);
    if (!a || !b)
    {
        throw IndoorChannelError("a PHY on the spectrum channel has no position: call its "
                                 "SetMobility, or install a mobility model on its node");
    }
    const auto model = GetLossModel();
    IndoorLink link = model->GetLink(a, b);
    link.frequency = 0;
    FindAntenna(*a, link.tx);
    FindAntenna(*b, link.rx);
    const auto psd = txPsd->Copy();
    indoorchannel::Attenuate(*model, link, *psd, {0, psd->GetValuesN()});
    indoorchannel::AttenuateByChained(*model,
                                      ConstCast<MobilityModel>(a),
                                      ConstCast<MobilityModel>(b),
                                      *psd);
    return psd;
}

Ptr<SpectrumValue>
SiteSpecificSpectrumPropagationLossModel::DoCalcRxPowerSpectralDensity(
    Ptr<const SpectrumSignalParameters> params,
    Ptr<const MobilityModel> a,
    Ptr<const MobilityModel> b) const
{
    return DoCalcRxPowerSpectralDensity(Ptr<const SpectrumValue>(params->psd), a, b);
}

int64_t
SiteSpecificSpectrumPropagationLossModel::DoAssignStreams(int64_t stream)
{
    return GetLossModel()->AssignStreams(stream);
}

} // namespace ns3
