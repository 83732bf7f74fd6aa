// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_THRASH_ALARM_H
#define INDOOR_CHANNEL_THRASH_ALARM_H

#include "cache-key.h"
#include "seen-before.h"

#include <mutex>
#include <optional>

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
        if (m_made++ % WINDOW == 0)
        {
            m_made = 1;
            m_distinct = 0;
            m_seen.emplace(4 * WINDOW);
        }
        m_distinct += m_seen->Note(KeyHash()(MakeKey(keyHash))) ? 0 : 1;
        const bool rings = !m_rung && m_made > GRACE + 3 * m_distinct;
        m_rung = m_rung || rings;
        return rings;
    }

  private:
    // Over a long run, walkers come back to squares that were rightly forgotten.
    static constexpr std::size_t WINDOW = 8192;
    static constexpr std::size_t GRACE = 500;

    std::mutex m_mutex;
    std::optional<SeenBefore> m_seen; //!< in this window
    std::size_t m_distinct{0};
    std::size_t m_made{0};
    bool m_rung{false};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_THRASH_ALARM_H
