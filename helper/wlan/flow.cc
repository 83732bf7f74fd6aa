// SPDX-License-Identifier: GPL-2.0-only

#include "flow.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

Flow::Flow(Ptr<NetDevice> from,
           Ptr<NetDevice> to,
           const TrafficSettings& settings,
           const FlowLoad& load)
    : from(from),
      to(to),
      m_settings(settings),
      m_load(load),
      // A steady flow's packets come at any time, and must be able to wait for its turn.
      m_backlog(settings.packetSize,
                load.airtime,
                load.mbps > 0 && !load.isCeiling ? 16
                : settings.tcp                   ? 4
                                                 : 2)
{
    const double intervals = std::ceil(settings.seconds / TrafficSettings::INTERVAL - 1e-9);
    m_tally.offered.resize(static_cast<std::size_t>(intervals));
    m_tally.delivered = m_tally.offered;
}

bool
Flow::IsMeasuring() const
{
    return Simulator::Now() >= m_start;
}

std::size_t
Flow::GetInterval() const
{
    const double intervals = (Simulator::Now() - m_start).GetSeconds() / TrafficSettings::INTERVAL;
    return std::min(static_cast<std::size_t>(intervals), m_tally.offered.size() - 1);
}

void
Flow::CountOffer()
{
    if (IsMeasuring())
    {
        ++m_tally.offered[GetInterval()];
    }
}

void
Flow::CountDelivery(int payloadBytes, const Time& sent)
{
    if (IsMeasuring())
    {
        ++m_tally.delivered[GetInterval()];
        ++m_tally.packets;
        m_tally.bits += 8 * payloadBytes;
        m_tally.delay += (Simulator::Now() - sent).GetSeconds();
        m_tally.rate += m_rate;
        m_tally.streams += m_streams;
    }
}

void
Flow::NotifyFrame(const WifiTxVector& txVector, std::size_t packets, const Time& end)
{
    m_rate = static_cast<double>(txVector.GetMode().GetDataRate(txVector));
    m_streams = txVector.GetNss();
    m_backlog.NotifyTransmission(m_rate);
    if (end >= m_start && end < m_start + Seconds(m_settings.seconds))
    {
        m_tally.framed += static_cast<double>(packets);
    }
}

} // namespace ns3::indoorchannel
