// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_THRASH_ALARM_H
#define INDOOR_CHANNEL_THRASH_ALARM_H

#include <cstdint>
#include <mutex>
#include <unordered_set>

namespace ns3::indoorchannel
{

/// Notices that a cache is too small, from the values that are made for it. Threads may share it.
class ThrashAlarm
{
  public:
    /// \return true, once only, when most of the values made lately had been made before
    bool NoteMade(uint64_t keyHash)
    {
        const std::lock_guard lock(m_mutex);
        if (m_made == WINDOW)
        {
            m_made = 0;
            m_distinct.clear();
        }
        ++m_made;
        m_distinct.insert(keyHash);
        const bool rings = !m_rung && m_made > GRACE + 3 * m_distinct.size();
        m_rung = m_rung || rings;
        return rings;
    }

  private:
    // Over a long run, walkers come back to squares that were rightly forgotten.
    static constexpr std::size_t WINDOW = 8192;
    static constexpr std::size_t GRACE = 500;

    std::mutex m_mutex;
    std::unordered_set<uint64_t> m_distinct;
    std::size_t m_made{0};
    bool m_rung{false};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_THRASH_ALARM_H
