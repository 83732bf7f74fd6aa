// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-spectrum-channel.h"

#include "../support/describe-device.h"
#include "../support/indoor-channel-error.h"
#include "band-response.h"
#include "further-losses.h"

#include "ns3/pointer.h"
#include "ns3/simulator.h"
#if INDOOR_CHANNEL_NS3_MINOR >= 39
#include "ns3/spectrum-transmit-filter.h"
#endif
#if INDOOR_CHANNEL_NS3_MINOR >= 46
#include "ns3/wraparound-model.h"
#endif

#include <utility>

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
            AttenuateByChained(*m_channel.m_model,
                               params->txPhy->GetMobility(),
                               indoorchannel::GetMobility(*m_phy),
                               *params->psd);
            m_channel.Deliver(params, m_phy);
        }
    }

    Ptr<SpectrumPhy> GetPhy() const
    {
        return m_phy;
    }

  private:
    IndoorSpectrumChannel& m_channel;
    Ptr<SpectrumPhy> m_phy;
};

#if INDOOR_CHANNEL_NS3_MINOR >= 39
/// Shows the script's filters, such as WifiBandwidthFilter, the receiver behind a stand-in.
class IndoorSpectrumChannel::Filter : public SpectrumTransmitFilter
{
  public:
    explicit Filter(Ptr<SpectrumTransmitFilter> filters)
        : m_filters(filters)
    {
    }

  private:
    bool DoFilter(Ptr<const SpectrumSignalParameters> params,
                  Ptr<const SpectrumPhy> standIn) override
    {
        return m_filters->Filter(params, static_cast<const StandIn&>(*standIn).GetPhy());
    }

    int64_t DoAssignStreams(int64_t /* stream */) INDOOR_CHANNEL_OVERRIDE_FROM_41
    {
        return 0;
    }

    Ptr<SpectrumTransmitFilter> m_filters;
};
#endif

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
    // Simulator::Destroy disposes of all channels, those that wait for a later simulation too.
    m_awaitsSimulation = !m_used;
    if (m_used)
    {
        Release();
    }
}

void
IndoorSpectrumChannel::Release()
{
    m_model = nullptr;
    m_standIns.clear();
    m_patterns.clear();
    MultiModelSpectrumChannel::DoDispose();
}

void
IndoorSpectrumChannel::JoinSimulation()
{
    if (!m_model)
    {
        throw IndoorChannelError("a spectrum channel is used again after Simulator::Destroy: call "
                                 "CreateSpectrumChannel for each simulation");
    }
    m_used = true;
    if (std::exchange(m_awaitsSimulation, false))
    {
        Simulator::ScheduleDestroy(&IndoorSpectrumChannel::Release, Ptr(this));
    }
}

Ptr<SiteSpecificPropagationLossModel>
IndoorSpectrumChannel::GetModel() const
{
    return m_model;
}

void
IndoorSpectrumChannel::AddRx(Ptr<SpectrumPhy> phy)
{
    JoinSimulation();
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
IndoorSpectrumChannel::StartTx(Ptr<SpectrumSignalParameters> params)
{
    JoinSimulation();
#if INDOOR_CHANNEL_NS3_MINOR >= 46
    if (GetObject<WraparoundModel>())
    {
        throw IndoorChannelError("a channel from IndoorChannelHelper traces between the nodes' own "
                                 "places in one building, and cannot wrap round: remove its "
                                 "WraparoundModel");
    }
#endif
    CheckFurtherLosses(m_propagationLoss);
    CheckFurtherLosses(m_spectrumPropagationLoss);
    CheckFurtherLosses(m_model->GetNext());
    GetMobility(*params->txPhy);
    if (params->txAntenna)
    {
        params = params->Copy();
        params->txAntenna = nullptr;
    }
#if INDOOR_CHANNEL_NS3_MINOR >= 39
    // Only for the call, since helpers look through the channel's filters for their own.
    const Ptr<SpectrumTransmitFilter> filters = m_filter;
    m_filter = filters ? CreateObject<Filter>(filters) : nullptr;
    MultiModelSpectrumChannel::StartTx(params);
    m_filter = filters;
#else
    MultiModelSpectrumChannel::StartTx(params);
#endif
}

std::vector<Ptr<SpectrumPhy>>
IndoorSpectrumChannel::GetReceivers() const
{
    std::vector<Ptr<SpectrumPhy>> receivers;
    for (const auto& [receiver, standIn] : m_standIns)
    {
        receivers.push_back(receiver);
    }
    return receivers;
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
    return link;
}

void
IndoorSpectrumChannel::Deliver(const Ptr<SpectrumSignalParameters>& params,
                               const Ptr<SpectrumPhy>& receiver)
{
    const IndoorLink link = GetLink(*params->txPhy, *receiver);
    SpectrumValue& psd = *params->psd;
    Attenuate(*m_model, link, psd, {0, psd.GetValuesN()});
    receiver->StartRx(params);
}

} // namespace ns3::indoorchannel
