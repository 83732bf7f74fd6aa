// SPDX-License-Identifier: GPL-2.0-only

#include "backlog.h"

#include <algorithm>

namespace ns3::indoorchannel
{

Backlog::Backlog(int packetSize, double airtime, unsigned fewest)
    : m_packetBits(8.0 * packetSize),
      m_airtime(airtime),
      m_fewest(fewest)
{
}

bool
Backlog::HasRoom() const
{
    return m_queued - m_settled < std::max(m_fewest, m_rate * m_airtime / m_packetBits);
}

uint32_t
Backlog::NotifyQueued()
{
    return ++m_queued;
}

void
Backlog::NotifyTransmission(double rate)
{
    m_rate = rate;
    m_transmitted = true;
}

void
Backlog::NotifyDelivery(uint32_t number)
{
    m_settled = std::max(m_settled, number);
}

void
Backlog::CheckProgress()
{
    if (!m_transmitted)
    {
        m_settled = m_queued;
    }
    m_transmitted = false;
}

} // namespace ns3::indoorchannel
