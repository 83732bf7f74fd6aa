// SPDX-License-Identifier: GPL-2.0-only

#include "backlog.h"

#include <algorithm>

namespace ns3::indoorstudy
{

Backlog::Backlog(int packetSize)
    : m_packetBits(8.0 * packetSize)
{
}

bool
Backlog::HasRoom() const
{
    constexpr double FEWEST = 2;
    return m_queued - m_settled < std::max(FEWEST, m_rate * AIRTIME / m_packetBits);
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

} // namespace ns3::indoorstudy
