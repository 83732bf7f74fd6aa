// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SEEN_BEFORE_H
#define INDOOR_CHANNEL_SEEN_BEFORE_H

#include <atomic>
#include <cstdint>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * Tells the keys that come again, such as a fixed link's, from those that come once, such as a
 * walker's. It forgets and is now and then wrong, so it may decide only what is kept. Threads may
 * share it.
 */
class SeenBefore
{
  public:
    /// \param capacity about how many keys it remembers
    explicit SeenBefore(std::size_t capacity)
        : m_places(capacity / 2 + 1)
    {
    }

    /// \return whether the key was noted lately
    bool Note(uint64_t keyHash)
    {
        // A place holds the tags of two keys, so that two which meet do not keep each other out.
        std::atomic<uint64_t>& place = m_places[(keyHash & LOW) * m_places.size() >> 32U];
        const uint64_t tag = keyHash >> 32U | 1U;
        const uint64_t tags = place.load(std::memory_order_relaxed);
        if ((tags & LOW) == tag || tags >> 32U == tag)
        {
            return true;
        }
        place.store(tags << 32U | tag, std::memory_order_relaxed);
        return false;
    }

  private:
    static constexpr uint64_t LOW = 0xFFFFFFFF;

    std::vector<std::atomic<uint64_t>> m_places;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SEEN_BEFORE_H
