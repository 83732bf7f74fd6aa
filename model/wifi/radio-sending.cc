// SPDX-License-Identifier: GPL-2.0-only

#include "radio.h"

#include "ns3/mobility-model.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-psdu.h"

namespace ns3::indoorchannel
{

std::size_t
Radio::GetChains()
{
    const std::size_t antennas = GetArray().GetCount();
    const std::size_t streams = m_phy->GetMaxSupportedTxSpatialStreams();
    if (m_transmitAntenna == TransmitAntenna::LAST_HEARD)
    {
        return m_beamforming || streams > 1 ? std::min(antennas, MAX_CHAINS) : antennas;
    }
    const bool all = m_beamforming || (m_transmitAntenna == TransmitAntenna::AUTOMATIC &&
                                       (streams > 1 || !m_ownAntennas));
    return std::min(all ? MAX_CHAINS : streams, antennas);
}

std::optional<std::size_t>
Radio::ChooseAntenna(Mac48Address address) const
{
    if (m_transmitAntenna == TransmitAntenna::AUTOMATIC)
    {
        return {};
    }
    const auto peer = m_heard.find(address);
    return m_transmitAntenna == TransmitAntenna::LAST_HEARD && peer != m_heard.end() ? peer->second
                                                                                     : 0;
}

IndoorLink::End
Radio::GetSendingEnd(const IndoorLink::End& node)
{
    return GetArray().GetEnd(node, m_sending);
}

IndoorLink::End
Radio::ApplyPattern(IndoorLink::End end)
{
    if (const auto model = m_pattern ? nullptr : GetAntennaModel(*m_phy))
    {
        m_pattern.emplace(model, end.antenna.GetAxis());
    }
    return {end.position, m_pattern.value_or(end.antenna)};
}

Ptr<const PairChannel>
Radio::Sound(Mac48Address address)
{
    if (address.IsGroup())
    {
        return nullptr;
    }
    auto known = m_peers.find(address);
    if (known == m_peers.end())
    {
        known = m_peers.emplace(address, FindDevice(address)).first;
    }
    const auto phy = known->second ? FindPhy(*known->second, address) : nullptr;
    const auto peer = phy ? phy->GetObject<Radio>() : nullptr;
    if (!peer || !peer->IsAlive())
    {
        return nullptr;
    }
    const double age = m_soundingAge.GetSeconds();
    const auto goBack = [age](IndoorLink::End end, const MobilityModel& mobility) {
        const Vector velocity = mobility.GetVelocity();
        end.position = end.position - Vector(velocity.x * age, velocity.y * age, velocity.z * age);
        return end;
    };
    const Span channel = GetChannelSpan(*m_phy);
    IndoorLink link = m_model->GetLink(m_phy->GetMobility(), phy->GetMobility());
    link = {goBack(ApplyPattern(link.tx), *m_phy->GetMobility()),
            goBack(peer->ApplyPattern(link.rx), *phy->GetMobility()),
            ChooseCarrier(channel, GetChannelSpan(*phy)),
            PairChannels::GetSampleTime(*m_model, link.time) - age};
    return m_soundings.Find(
        PeekPointer(peer),
        {*m_model, link, &GetArray(), GetChains(), peer->GetArray(), MakeTones(channel)});
}

// The trace source dictates that these are passed by value.
// NOLINTBEGIN(performance-unnecessary-value-param)
void
Radio::NotifyTransmission(WifiConstPsduMap psdus, WifiTxVector txVector, double /* watts */)
{
    GetArray();
    const Mac48Address addressee =
        psdus.size() == 1 ? psdus.begin()->second->GetAddr1() : Mac48Address::GetBroadcast();
    m_sending = ChooseAntenna(addressee).value_or(0);
    if (m_receiver)
    {
        m_transmission = m_transmitter.Prepare(psdus, txVector);
    }
    m_transmissionTrace(static_cast<uint32_t>(m_sending));
}

// NOLINTEND(performance-unnecessary-value-param)

} // namespace ns3::indoorchannel
