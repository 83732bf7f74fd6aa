// SPDX-License-Identifier: GPL-2.0-only

#include "yans-loss-model.h"

#include "../propagation/link-gain.h"
#include "../support/indoor-channel-error.h"

#include "ns3/mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-psdu.h"
#include "ns3/wifi-utils.h"

namespace ns3::indoorchannel
{

NS_OBJECT_ENSURE_REGISTERED(YansLossModel);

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
    const auto channel = CreateObject<YansWifiChannel>();
    const auto loss = CreateObject<YansLossModel>();
    loss->m_model = model;
    loss->m_channel = channel;
    channel->SetPropagationLossModel(loss);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    Simulator::ScheduleNow(&YansLossModel::Survey, loss);
    Simulator::ScheduleDestroy(&YansLossModel::Detach, loss);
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

Ptr<SiteSpecificPropagationLossModel>
YansLossModel::GetModel() const
{
    return m_model;
}

void
YansLossModel::Detach()
{
    m_channel = nullptr;
    m_stations.clear();
    m_transmission = {};
    m_lookAhead = {};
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
    m_stations.resize(m_channel->GetNDevices());
    for (std::size_t i = 0; i < m_stations.size(); ++i)
    {
        Station& station = m_stations[i];
        const auto device = DynamicCast<WifiNetDevice>(m_channel->GetDevice(i));
        if (!station.phy && device && !GetPhys(*device).empty())
        {
            station.phy = device->GetPhy();
            station.phy->TraceConnectWithoutContext(
                "PhyTxPsduBegin",
                MakeBoundCallback(&YansLossModel::NotifyTransmission, Ptr(this), i));
        }
        if (station.phy)
        {
            station.mobility = station.phy->GetMobility();
            station.radio = station.phy->GetObject<Radio>();
        }
        if (station.radio && DynamicCast<RandomPropagationDelayModel>(m_delay))
        {
            throw IndoorChannelError(Describe(*device) +
                                     " has diversity, which needs to know when signals arrive: "
                                     "give its channel a ConstantSpeedPropagationDelayModel");
        }
    }
}

// The trace source dictates that these are passed by value.
// NOLINTBEGIN(performance-unnecessary-value-param)
void
YansLossModel::NotifyTransmission(Ptr<YansLossModel> self,
                                  std::size_t station,
                                  WifiConstPsduMap /* psdus */,
                                  WifiTxVector txVector,
                                  double /* watts */)
{
    const auto modulation = txVector.GetModulationClass();
    const bool dsss = modulation == WIFI_MOD_CLASS_DSSS || modulation == WIFI_MOD_CLASS_HR_DSSS;
    const double width = dsss ? 22 : txVector.GetChannelWidth();
    self->m_transmission = {station, Simulator::Now(), width, txVector.IsMu(), 0};
}

// NOLINTEND(performance-unnecessary-value-param)

bool
YansLossModel::FindSender(const Ptr<MobilityModel>& mobility)
{
    const Time now = Simulator::Now();
    const auto traced = [&] {
        return m_transmission.start == now &&
               m_stations[m_transmission.sender].mobility == mobility;
    };
    if (traced())
    {
        return true;
    }
    Survey();
    if (traced())
    {
        return true;
    }
    // The first frame of a PHY that joined during the run comes before its trace is connected.
    for (std::size_t i = m_stations.size(); i-- > 0;)
    {
        if (const Station& s = m_stations[i]; s.mobility == mobility && s.phy->IsStateTx())
        {
            m_transmission = {i, now, static_cast<double>(s.phy->GetChannelWidth()), false, 0};
            return true;
        }
    }
    return false;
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

void
YansLossModel::TraceAhead()
{
    const WifiPhy& sender = *m_stations[m_transmission.sender].phy;
    if (!m_lookAhead.IsDue(sender))
    {
        return;
    }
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
    m_lookAhead.Trace(*m_model, sender, members);
}

double
YansLossModel::DoCalcRxPower(double txPowerDbm, Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
{
    return const_cast<YansLossModel*>(this)->Deliver(txPowerDbm, a, b);
}

double
YansLossModel::Deliver(double txPowerDbm, const Ptr<MobilityModel>& a, const Ptr<MobilityModel>& b)
{
    if (!FindSender(a))
    {
        return m_model->CalcRxPower(txPowerDbm, a, b); // the caller is not the channel
    }
    if (m_transmission.next == 0)
    {
        TraceAhead();
    }
    const Station* receiver = FindReceiver(b);
    if (!receiver)
    {
        Survey();
        receiver = FindReceiver(b);
    }
    const IndoorLink link = GetLink(m_stations[m_transmission.sender], b);
    if (receiver && receiver->phy->GetFrequency() * 1e6 != link.frequency)
    {
        // The channel compares only numbers, and those of 2.4 and 5 GHz recur at 6 GHz.
        return txPowerDbm + IndoorGainToDb(0);
    }
    if (receiver && receiver->radio)
    {
        return Combine(txPowerDbm, link, *receiver);
    }
    const double gainDb = IndoorGainToDb(std::norm(m_model->GetChannel(link)));
    return ApplyChained(*m_model, txPowerDbm + gainDb, a, b);
}

double
YansLossModel::Combine(double txPowerDbm, IndoorLink link, const Station& receiver)
{
    const Station& sender = m_stations[m_transmission.sender];
    if (m_transmission.multiUser)
    {
        throw IndoorChannelError(Describe(*sender.phy->GetDevice()) +
                                 " sent an OFDMA frame, which Yans cannot carry: use "
                                 "SpectrumWifiPhyHelper and CreateSpectrumChannel");
    }
    Radio& radio = *receiver.radio;
    Arrival arrival;
    Branches& branches = arrival.branches;
    const IndoorLink::End node = link.rx;
    branches.channel.resize(radio.GetAntennaCount());
    for (std::size_t antenna = 0; antenna < branches.channel.size(); ++antenna)
    {
        link.rx = radio.GetEnd(node, antenna);
        branches.channel[antenna] = m_model->GetChannel(link);
    }
    const double rxGainDb = receiver.phy->GetRxGain();
    branches.power = {DbmToW(txPowerDbm + rxGainDb)};
    radio.Select(arrival);

    const double gain = branches.GetMatchedGain(0);
    const double powerDbm = ApplyChained(*m_model,
                                         txPowerDbm + IndoorGainToDb(gain),
                                         sender.mobility,
                                         receiver.mobility);
    branches.power[0] = DbmToW(powerDbm + rxGainDb) / gain;
    arrival.start = m_transmission.start + m_delay->GetDelay(sender.mobility, receiver.mobility);
    arrival.end = arrival.start + sender.phy->GetDelayUntilIdle();
    arrival.sender = sender.phy->GetDevice();
    arrival.counted = PassesYansSensitivity(*receiver.phy, powerDbm, m_transmission.width);
    radio.Hear(std::move(arrival));
    return powerDbm;
}

int64_t
YansLossModel::DoAssignStreams(int64_t stream)
{
    return m_model->AssignStreams(stream);
}

} // namespace ns3::indoorchannel
