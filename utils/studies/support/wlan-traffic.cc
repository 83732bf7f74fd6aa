// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-traffic.h"

#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-psdu.h"

#include <cmath>
#include <cstring>

namespace ns3::indoorstudy
{
namespace
{

constexpr uint16_t ETHER_TYPE = 0x88b5; // set aside for experiments

double
Ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

} // namespace

WlanTraffic::WlanTraffic(const WlanOptions& options, int64_t stream)
    : m_options(options),
      m_start(Seconds(START)),
      m_end(Seconds(START + options.duration)),
      m_gap(Seconds(options.packetSize * 8e-6 / options.load) *
            (options.direction == "both" ? 2 : 1)),
      m_intervals(std::ceil(options.duration / WlanResult::INTERVAL - 1e-9)),
      m_phase(CreateObject<UniformRandomVariable>())
{
    m_phase->SetStream(stream);
}

void
WlanTraffic::Watch(Ptr<NetDevice> device)
{
    const Ptr<WifiPhy> phy = DynamicCast<WifiNetDevice>(device)->GetPhy();
    m_band = phy->GetPhyBand();
    phy->TraceConnectWithoutContext("PhyTxPsduBegin",
                                    MakeCallback(&WlanTraffic::CountFrames, this));
    device->SetReceiveCallback(MakeCallback(&WlanTraffic::Receive, this));
}

void
WlanTraffic::Add(Ptr<NetDevice> ap, Ptr<NetDevice> station)
{
    const uint64_t index = m_stations.size();
    m_stations.push_back({std::vector<uint32_t>(m_intervals), std::vector<uint32_t>(m_intervals)});
    const auto schedule = [&](Ptr<NetDevice> from, Ptr<NetDevice> to) {
        const auto sendAt = [&](double seconds) {
            const uint32_t node = from->GetNode()->GetId();
            const auto send = &WlanTraffic::Send;
            Simulator::ScheduleWithContext(node, Seconds(seconds), send, this, from, to, index);
        };
        // An early burst sets up block acknowledgement while the links are strong. Later, a fade
        // could leave it half made, which crashes ns-3.37.
        for (const double earliest : {0.5, 0.7})
        {
            const double burst = START * m_phase->GetValue(earliest, earliest + 0.1);
            for (int i = 0; i < 3; ++i)
            {
                sendAt(burst);
            }
        }
        sendAt(START + m_phase->GetValue(0, m_gap.GetSeconds()));
    };
    if (m_options.direction != "up")
    {
        schedule(ap, station);
    }
    if (m_options.direction != "down")
    {
        schedule(station, ap);
    }
}

std::size_t
WlanTraffic::GetInterval() const
{
    const double intervals = (Simulator::Now() - m_start).GetSeconds() / WlanResult::INTERVAL;
    return std::min(static_cast<std::size_t>(intervals), m_intervals - 1);
}

void
WlanTraffic::Send(Ptr<NetDevice> from, Ptr<NetDevice> to, uint64_t station)
{
    const Stamp stamp{Simulator::Now().GetTimeStep(), station};
    std::vector<uint8_t> payload(m_options.packetSize);
    std::memcpy(payload.data(), &stamp, sizeof(stamp));
    from->Send(Create<Packet>(payload.data(), payload.size()), to->GetAddress(), ETHER_TYPE);
    if (Simulator::Now() >= m_start)
    {
        ++m_stations[station].offered[GetInterval()];
        Simulator::Schedule(m_gap, &WlanTraffic::Send, this, from, to, station);
    }
}

bool
WlanTraffic::Receive(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&)
{
    Stamp stamp{};
    packet->CopyData(reinterpret_cast<uint8_t*>(&stamp), sizeof(stamp));
    if (const Time sent = TimeStep(stamp.sent); sent >= m_start)
    {
        ++m_stations.at(stamp.station).delivered[GetInterval()];
        m_delay += Simulator::Now() - sent;
    }
    return true;
}

void
WlanTraffic::CountFrames(WifiConstPsduMap psdus, WifiTxVector txVector, double /* power */)
{
    const Ptr<const WifiPsdu> psdu = psdus.begin()->second;
    const Time now = Simulator::Now();
    if (psdu->GetHeader(0).HasData() && now >= m_start &&
        now + WifiPhy::CalculateTxDuration(psdus, txVector, m_band) < m_end)
    {
        m_frames += psdu->GetNMpdus();
    }
}

WlanResult
WlanTraffic::GetResult() const
{
    const double megabits = m_options.packetSize * 8e-6;
    WlanResult result;
    result.timeline.resize(m_intervals);
    double packets = 0;
    double squares = 0;
    double busy = 0;
    double starved = 0;
    for (const auto& [offered, delivered] : m_stations)
    {
        double own = 0;
        for (std::size_t i = 0; i < m_intervals; ++i)
        {
            const double rest = m_options.duration - i * WlanResult::INTERVAL;
            result.timeline[i] += delivered[i] * megabits / std::min(WlanResult::INTERVAL, rest);
            own += delivered[i];
            busy += offered[i] > 0 ? 1 : 0;
            starved += 2 * delivered[i] < offered[i] ? 1 : 0;
        }
        packets += own;
        squares += own * own;
    }
    result.throughput = packets * megabits / m_options.duration;
    result.frameErrorRate = 1 - Ratio(packets, m_frames);
    result.delay = Ratio(m_delay.GetSeconds() * 1e3, packets);
    result.outage = Ratio(starved, busy);
    result.fairness = Ratio(packets * packets, m_stations.size() * squares);
    return result;
}

} // namespace ns3::indoorstudy
