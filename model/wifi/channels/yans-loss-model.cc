// SPDX-License-Identifier: GPL-2.0-only

#include "yans-loss-model.h"

#include "../../propagation/link-gain.h"
#include "../../propagation/model-access.h"
#include "../../spectrum/further-losses.h"
#include "../../support/indoor-channel-error.h"
#include "../../support/text-file.h"

#include "ns3/mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-utils.h"

#include <utility>

namespace ns3::indoorchannel
{

NS_OBJECT_ENSURE_REGISTERED(YansLossModel);

/// Tells its loss model when it is gone. That cannot hold it, as it holds the loss model.
class YansLossModel::OwningChannel : public YansWifiChannel
{
  public:
    ~OwningChannel() override
    {
        loss->m_channel = nullptr;
    }

    Ptr<YansLossModel> loss;
};

TypeId
YansLossModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::indoorchannel::YansLossModel")
                            .SetParent<PropagationLossModel>()
                            .SetGroupName("IndoorChannel")
                            .HideFromDocumentation()
                            .AddAttribute("LossModel",
                                          "The model that gives the channel values.",
                                          TypeId::ATTR_GET,
                                          PointerValue(),
                                          MakePointerAccessor(&YansLossModel::m_model),
                                          MakePointerChecker<SiteSpecificPropagationLossModel>());
    return tid;
}

Ptr<YansWifiChannel>
YansLossModel::CreateChannel(Ptr<SiteSpecificPropagationLossModel> model)
{
    const auto channel = CreateObject<OwningChannel>();
    const auto loss = CreateObject<YansLossModel>();
    loss->m_model = model;
    loss->m_channel = PeekPointer(channel);
    channel->loss = loss;
    channel->SetPropagationLossModel(loss);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    loss->JoinSimulation();
    return channel;
}

Ptr<YansLossModel>
YansLossModel::Of(Ptr<Channel> channel)
{
    if (!DynamicCast<YansWifiChannel>(channel))
    {
        return nullptr;
    }
    PointerValue loss;
    channel->GetAttribute("PropagationLossModel", loss);
    return loss.Get<YansLossModel>();
}

void
YansLossModel::JoinSimulation()
{
    if (!std::exchange(m_joined, true))
    {
        Simulator::ScheduleNow(&YansLossModel::Begin, Ptr(this));
        Simulator::ScheduleDestroy(&YansLossModel::LeaveSimulation, Ptr(this), Ptr(m_channel));
    }
}

void
YansLossModel::LeaveSimulation(const Ptr<YansWifiChannel>& channel)
{
    // The channel is then as new, for a script that made it for a later simulation.
    RemovePhys(*channel);
    m_joined = false;
    m_running = false;
    m_stations.clear();
    m_transmission = {};
    m_lookAhead = {};
}

void
YansLossModel::Begin()
{
    m_running = true;
    Survey();
}

const char*
YansLossModel::FindObstacle() const
{
    if (DynamicCast<RandomPropagationDelayModel>(m_delay))
    {
        return "has a RandomPropagationDelayModel; give it a ConstantSpeedPropagationDelayModel";
    }
    return PeekPointer(Of(Ptr(m_channel))) != this || const_cast<YansLossModel*>(this)->GetNext()
               ? "has a further loss model; chain that to IndoorChannelHelper::GetLossModel instead"
               : nullptr;
}

void
YansLossModel::WarnOfObstacle()
{
    PointerValue first;
    m_channel->GetAttribute("PropagationLossModel", first);
    CheckFurtherLosses(first.Get<PropagationLossModel>());
    const std::string cause =
        std::string("the indoor Yans channel ") + std::exchange(m_obstacle, nullptr);
    for (const Station& station : m_stations)
    {
        if (station.phy && station.phy->GetNumberOfAntennas() > 1)
        {
            throw IndoorChannelError(Describe(*station.phy->GetDevice()) +
                                     " has several antennas, which cannot be served while " +
                                     cause);
        }
    }
    PrintWarning("frames are judged by their power at the carrier alone, since " + cause);
}

void
YansLossModel::Survey()
{
    if (!m_channel)
    {
        return;
    }
    PointerValue delay;
    m_channel->GetAttribute("PropagationDelayModel", delay);
    m_delay = delay.Get<PropagationDelayModel>();
    const char* obstacle = FindObstacle();
    if (m_transmission.start == Time::Min())
    {
        m_obstacle = ModelAccess::JudgesEachTone(*m_model) ? obstacle : nullptr;
    }
    m_stations.resize(m_channel->GetNDevices());
    if (!m_stations.empty())
    {
        JoinSimulation();
    }
    for (std::size_t i = 0; i < m_stations.size(); ++i)
    {
        Station& station = m_stations[i];
        const auto device = DynamicCast<WifiNetDevice>(m_channel->GetDevice(i));
        if (!station.phy && device && !GetPhys(*device).empty())
        {
            station.phy = device->GetPhy();
            WatchTransmissions(*station.phy, [self = Ptr(this), i](auto&, auto& txVector, double) {
                self->NotifyTransmission(i, txVector);
            });
        }
        if (station.phy)
        {
            station.mobility = station.phy->GetMobility();
            // Before the run, the script may still change the channel's models.
            station.radio = m_running && !obstacle ? Radio::Attach(station.phy, m_model)
                                                   : station.phy->GetObject<Radio>();
        }
        if (station.radio && DynamicCast<RandomPropagationDelayModel>(m_delay))
        {
            throw IndoorChannelError(Describe(*device) +
                                     " has diversity, which needs to know when signals arrive: "
                                     "give its channel a ConstantSpeedPropagationDelayModel");
        }
    }
}

void
YansLossModel::NotifyTransmission(std::size_t station, const WifiTxVector& txVector)
{
    if (txVector.IsMu())
    {
        throw IndoorChannelError(Describe(*m_stations[station].phy->GetDevice()) +
                                 " sent an OFDMA frame, which ns-3's YansWifiPhy cannot carry: use "
                                 "SpectrumWifiPhyHelper and CreateSpectrumChannel");
    }
    const auto modulation = txVector.GetModulationClass();
    const double width = IsDsss(modulation) ? 22 : txVector.GetChannelWidth();
    m_transmission = {station, Simulator::Now(), width, modulation, GetPunctured(txVector)};
}

bool
YansLossModel::FindSender(const Ptr<MobilityModel>& mobility, double txPowerDbm)
{
    const auto traced = [&] {
        return m_transmission.start == Simulator::Now() &&
               m_stations[m_transmission.sender].mobility == mobility;
    };
    if (!traced())
    {
        Survey();
    }
    // The first frame of a PHY that joined during the run comes before its trace is connected. So
    // does the first on a channel that waited through an earlier simulation, which ns-3 tells
    // nothing.
    for (std::size_t i = m_stations.size(); !traced() && i-- > 0;)
    {
        if (const Station& s = m_stations[i]; s.mobility == mobility && s.phy->IsStateTx())
        {
            Begin();
            m_transmission = {i, Simulator::Now(), static_cast<double>(s.phy->GetChannelWidth())};
            RecallTransmission(*s.phy,
                               DbmToW(txPowerDbm),
                               [&](auto& psdus, auto& txVector, double watts) {
                                   NotifyTransmission(i, txVector);
                                   if (s.radio)
                                   {
                                       s.radio->NotifyTransmission(psdus, txVector, watts);
                                   }
                               });
        }
    }
    return traced();
}

const YansLossModel::Station*
YansLossModel::FindReceiver(const Ptr<MobilityModel>& mobility)
{
    const auto number = m_stations[m_transmission.sender].phy->GetChannelNumber();
    for (std::size_t i = m_transmission.next; i < m_stations.size(); ++i)
    {
        const Station& station = m_stations[i];
        if (station.mobility == mobility && i != m_transmission.sender &&
            station.phy->GetChannelNumber() == number)
        {
            m_transmission.next = i + 1;
            return &station;
        }
    }
    return nullptr;
}

IndoorLink
YansLossModel::GetLink(const Station& sender, const Ptr<MobilityModel>& receiver) const
{
    IndoorLink link = m_model->GetLink(sender.mobility, receiver);
    link.frequency = sender.phy->GetFrequency() * 1e6;
    if (sender.radio)
    {
        link.tx = sender.radio->GetSendingEnd(link.tx);
    }
    return link;
}

std::vector<LookAhead::Member>
YansLossModel::ListMembers(const WifiPhy& sender) const
{
    std::vector<LookAhead::Member> members;
    for (const Station& station : m_stations)
    {
        if (station.mobility && station.phy->GetFrequency() == sender.GetFrequency())
        {
            members.push_back({PeekPointer(station.phy),
                               GetLink(station, station.mobility),
                               station.mobility->GetVelocity(),
                               station.radio});
        }
    }
    return members;
}

double
YansLossModel::DoCalcRxPower(double txPowerDbm, Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
{
    return const_cast<YansLossModel*>(this)->Deliver(txPowerDbm, a, b);
}

double
YansLossModel::Deliver(double txPowerDbm, const Ptr<MobilityModel>& a, const Ptr<MobilityModel>& b)
{
    if (!FindSender(a, txPowerDbm))
    {
        return m_model->CalcRxPower(txPowerDbm, a, b); // the caller is not the channel
    }
    if (m_transmission.next == 0)
    {
        if (m_obstacle)
        {
            WarnOfObstacle();
        }
        CheckFurtherLosses(m_model->GetNext());
        WifiPhy& phy = *m_stations[m_transmission.sender].phy;
        m_transmission.duration = phy.GetDelayUntilIdle();
        m_lookAhead.Trace(*m_model, phy, [&] { return ListMembers(phy); });
    }
    const Station* receiver = FindReceiver(b);
    if (!receiver)
    {
        Survey();
        receiver = FindReceiver(b);
    }
    const Station& sender = m_stations[m_transmission.sender];
    if (receiver && receiver->phy->GetFrequency() != sender.phy->GetFrequency())
    {
        // The channel compares only numbers, and those of 2.4 and 5 GHz recur at 6 GHz.
        return txPowerDbm + IndoorGainToDb(0);
    }
    txPowerDbm += sender.radio ? RatioToDb(sender.radio->GetBackOff()) : 0;
    if (receiver && receiver->radio)
    {
        return Combine(txPowerDbm, *receiver);
    }
    const double gainDb = IndoorGainToDb(std::norm(m_model->GetChannel(GetLink(sender, b))));
    return ApplyChained(*m_model, txPowerDbm + gainDb, a, b);
}

Ptr<const Emission>
YansLossModel::GetEmission(const WifiPhy& receiver)
{
    const bool perTone = ModelAccess::JudgesEachTone(*m_model);
    // Yans takes every frame to lie on the receiver's own primary channel.
    const Span channel = GetChannelSpan(receiver);
    const Span band = perTone ? GetPrimarySpan(receiver, m_transmission.width) : channel;
    const WifiModulationClass modulation =
        perTone ? m_transmission.modulation : WIFI_MOD_CLASS_DSSS;
    const auto punctured = perTone ? m_transmission.punctured : std::vector<bool>();
    auto& emission = m_emissions
        [{perTone, channel.low, channel.high, band.low, band.high, modulation, punctured}];
    if (!emission)
    {
        emission = SpreadOverTones(Create<Passband>(channel, perTone), band, modulation, punctured);
    }
    return emission;
}

double
YansLossModel::Combine(double txPowerDbm, const Station& receiver)
{
    const Station& sender = m_stations[m_transmission.sender];
    Radio& radio = *receiver.radio;
    Signal arrival;
    Branches& branches = arrival.branches;
    branches.sent = GetEmission(*receiver.phy);
    const double rxGainDb = receiver.phy->GetRxGain();
    branches.scale = DbmToW(txPowerDbm + rxGainDb);
    IndoorLink link = m_model->GetLink(sender.mobility, receiver.mobility);
    link.frequency = sender.phy->GetFrequency() * 1e6;
    radio.Measure(std::move(link), PeekPointer(sender.radio), PeekPointer(sender.phy), arrival);

    const double gain = std::max(branches.GetChainPower() / branches.scale, NO_GAIN);
    const double powerDbm = ApplyChained(*m_model,
                                         txPowerDbm + IndoorGainToDb(gain),
                                         sender.mobility,
                                         receiver.mobility);
    if (PassesYansSensitivity(*receiver.phy, powerDbm, m_transmission.width))
    {
        arrival.delivered = DbmToW(powerDbm + rxGainDb);
        branches.scale = arrival.delivered / gain;
        arrival.start =
            m_transmission.start + m_delay->GetDelay(sender.mobility, receiver.mobility);
        arrival.end = arrival.start + m_transmission.duration;
        arrival.sender = sender.phy;
        arrival.node = sender.phy->GetDevice()->GetNode()->GetId();
        radio.Hear(std::move(arrival));
    }
    return powerDbm;
}

int64_t
YansLossModel::DoAssignStreams(int64_t stream)
{
    return m_model->AssignStreams(stream);
}

} // namespace ns3::indoorchannel
