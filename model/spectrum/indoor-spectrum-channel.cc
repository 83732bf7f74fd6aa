// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-spectrum-channel.h"

#include "../indoor-channel-error.h"
#include "../site-specific-spectrum-propagation-loss-model.h"
#include "../wifi/radio.h"
#include "../wifi/spectrum-reception.h"
#include "band-response.h"

#include "ns3/pointer.h"

namespace ns3::indoorchannel
{

NS_OBJECT_ENSURE_REGISTERED(IndoorSpectrumChannel);

namespace
{

/// ns-3's channels deliver a signal without loss if an end has no position.
Ptr<MobilityModel>
GetMobility(const SpectrumPhy& phy)
{
    if (const auto mobility = phy.GetMobility())
    {
        return mobility;
    }
    const auto device = phy.GetDevice();
    throw IndoorChannelError(
        (device && device->GetNode() ? Describe(*device) : "a PHY on the spectrum channel") +
        " has no position: install a mobility model on its node, or call its SetMobility");
}

} // namespace

/// Shows the base class a receiver without its antenna, and passes its signals to Deliver.
class IndoorSpectrumChannel::StandIn : public SpectrumPhyWithoutAntenna
{
  public:
    StandIn(IndoorSpectrumChannel& channel, Ptr<SpectrumPhy> phy)
        : m_channel(channel),
          m_phy(phy)
    {
    }

    void SetDevice(Ptr<NetDevice> device) override
    {
        m_phy->SetDevice(device);
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return m_phy->GetDevice();
    }

    void SetMobility(Ptr<MobilityModel> mobility) override
    {
        m_phy->SetMobility(mobility);
    }

    Ptr<MobilityModel> GetMobility() const override
    {
        return m_phy->GetMobility();
    }

    void SetChannel(Ptr<SpectrumChannel> channel) override
    {
        m_phy->SetChannel(channel);
    }

    Ptr<const SpectrumModel> GetRxSpectrumModel() const override
    {
        return m_phy->GetRxSpectrumModel();
    }

    void StartRx(Ptr<SpectrumSignalParameters> params) override
    {
        if (params->txPhy != m_phy)
        {
            m_channel.Deliver(params, m_phy);
        }
    }

  private:
    IndoorSpectrumChannel& m_channel;
    Ptr<SpectrumPhy> m_phy;
};

TypeId
IndoorSpectrumChannel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::indoorchannel::IndoorSpectrumChannel")
                            .SetParent<MultiModelSpectrumChannel>()
                            .SetGroupName("IndoorChannel")
                            .HideFromDocumentation()
                            .AddAttribute("LossModel",
                                          "The model that gives the channel values.",
                                          TypeId::ATTR_GET,
                                          PointerValue(),
                                          MakePointerAccessor(&IndoorSpectrumChannel::m_model),
                                          MakePointerChecker<SiteSpecificPropagationLossModel>());
    return tid;
}

IndoorSpectrumChannel::IndoorSpectrumChannel(Ptr<SiteSpecificPropagationLossModel> model)
    : m_model(model)
{
}

void
IndoorSpectrumChannel::DoDispose()
{
    m_model = nullptr;
    m_standIns.clear();
    m_patterns.clear();
    MultiModelSpectrumChannel::DoDispose();
}

Ptr<SiteSpecificPropagationLossModel>
IndoorSpectrumChannel::GetModel() const
{
    return m_model;
}

void
IndoorSpectrumChannel::AddRx(Ptr<SpectrumPhy> phy)
{
    Ptr<SpectrumPhy>& standIn = m_standIns[phy];
    if (!standIn)
    {
        standIn = CreateObject<StandIn>(*this, phy);
    }
    MultiModelSpectrumChannel::AddRx(standIn);
}

void
IndoorSpectrumChannel::RemoveRx(Ptr<SpectrumPhy> phy)
{
    // The base class calls this with a stand-in, to move it to another spectrum model.
    const auto found = m_standIns.find(phy);
    RemoveRxFrom<MultiModelSpectrumChannel>(*this, found == m_standIns.end() ? phy : found->second);
    m_standIns.erase(phy);
}

int64_t
IndoorSpectrumChannel::DoAssignStreams(int64_t stream)
{
    return m_model->AssignStreams(stream);
}

void
IndoorSpectrumChannel::CheckLossModels() const
{
    bool twice =
        bool(DynamicCast<SiteSpecificSpectrumPropagationLossModel>(m_spectrumPropagationLoss));
    for (auto loss = m_propagationLoss; loss; loss = loss->GetNext())
    {
        twice = twice || DynamicCast<SiteSpecificPropagationLossModel>(loss);
    }
    if (twice)
    {
        throw IndoorChannelError("a channel from CreateSpectrumChannel already holds the "
                                 "building's loss: do not add a site-specific model to it");
    }
}

void
IndoorSpectrumChannel::StartTx(Ptr<SpectrumSignalParameters> params)
{
    CheckLossModels();
    GetMobility(*params->txPhy);
    TraceAhead(*params);
    if (params->txAntenna)
    {
        params = params->Copy();
        params->txAntenna = nullptr;
    }
    MultiModelSpectrumChannel::StartTx(params);
}

void
IndoorSpectrumChannel::TraceAhead(const SpectrumSignalParameters& params)
{
    const auto sender = GetWifiPhy(*params.txPhy);
    if (!sender || !m_lookAhead.IsDue(*sender))
    {
        return;
    }
    std::vector<LookAhead::Member> members;
    for (const auto& [receiver, standIn] : m_standIns)
    {
        const auto phy = GetWifiPhy(*receiver);
        if (phy && phy->GetFrequency() == sender->GetFrequency())
        {
            members.push_back({PeekPointer(phy),
                               GetLink(*receiver, *receiver),
                               GetMobility(*receiver)->GetVelocity(),
                               phy->GetObject<Radio>()});
        }
    }
    m_lookAhead.Trace(*m_model, *sender, members);
}

void
IndoorSpectrumChannel::FindPattern(const SpectrumPhy& phy, IndoorLink::End& end)
{
    if (const auto pattern = GetAntennaModel(phy))
    {
        end.antenna = m_patterns.try_emplace(pattern, pattern, end.antenna.GetAxis()).first->second;
    }
}

IndoorLink
IndoorSpectrumChannel::GetLink(const SpectrumPhy& sender, const SpectrumPhy& receiver)
{
    IndoorLink link = m_model->GetLink(GetMobility(sender), GetMobility(receiver));
    FindPattern(sender, link.tx);
    FindPattern(receiver, link.rx);
    link.frequency = 0;
    if (const auto phy = GetWifiPhy(sender))
    {
        // Frames of any width then share the paths traced for the operating channel.
        link.frequency = phy->GetFrequency() * 1e6;
        if (const auto radio = phy->GetObject<Radio>())
        {
            link.tx = radio->GetSendingEnd(link.tx);
        }
    }
    return link;
}

void
IndoorSpectrumChannel::Deliver(const Ptr<SpectrumSignalParameters>& params,
                               const Ptr<SpectrumPhy>& receiver)
{
    const IndoorLink link = GetLink(*params->txPhy, *receiver);
    SpectrumValue& psd = *params->psd;
    AttenuateByChained(*m_model, params->txPhy->GetMobility(), receiver->GetMobility(), psd);
    if (const auto phy = GetWifiPhy(*receiver))
    {
        DeliverToWifi(*m_model, link, params, *receiver, *phy);
        return;
    }
    Attenuate(*m_model, link, psd, {0, psd.GetValuesN()});
    receiver->StartRx(params);
}

} // namespace ns3::indoorchannel
